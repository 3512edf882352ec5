namespace ConsLaw.Algebra.Real;

/// <summary>
/// A real algebraic number: the only root, in a closed interval, of a square-free polynomial in one symbol.
/// If the ends differ, the polynomial has opposite signs at them.
/// </summary>
internal sealed record RealRoot(Polynomial Polynomial, int Symbol, Rational Lower, Rational Upper)
{
    public bool IsRational => Lower == Upper;

    /// <summary>
    /// All real roots of a non-zero polynomial in one symbol, ascending. The rational ones come out exactly.
    /// </summary>
    public static List<RealRoot> Of(Polynomial polynomial, int symbol)
    {
        Polynomial squareFree = polynomial
            .DivideExactly(PolynomialGcd.Of(polynomial, polynomial.Derivative(symbol)))
            .PrimitivePart();
        if (squareFree.Degree <= 1)
            return squareFree.Degree == 1 && -ValueAt(squareFree, 0) / squareFree.LeadingCoefficient is var only
                ? [new(squareFree, symbol, only, only)]
                : [];

        // Sturm's sequence counts the roots in (a, b], and Cauchy's bound holds them all.
        List<Polynomial> sturm = [squareFree, squareFree.Derivative(symbol)];
        while (sturm[^2].DivRem(sturm[^1]).Remainder is { IsZero: false } remainder)
            sturm.Add(remainder * -remainder.Content().Abs.Inverse);
        int Changes(Rational at) =>
            sturm.Select(member => ValueAt(member, at).Sign).Where(sign => sign != 0).ToArray() is var signs
                ? signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second)
                : 0;
        Rational bound = ((Rational)2).Pow(
            (int)Math.Max(squareFree.Max(term => term.Coefficient.Size) - squareFree.LeadingCoefficient.Size, 0) + 2
        );
        var roots = new List<RealRoot>();
        var pending = new Stack<(Rational Lower, Rational Upper, int Before, int After)>([
            (-bound, bound, Changes(-bound), Changes(bound)),
        ]);
        while (pending.TryPop(out (Rational Lower, Rational Upper, int Before, int After) range))
        {
            if (range.Before - range.After == 1 && !ValueAt(squareFree, range.Lower).IsZero)
            {
                roots.Add(
                    new RealRoot(
                        squareFree,
                        symbol,
                        ValueAt(squareFree, range.Upper).IsZero ? range.Upper : range.Lower,
                        range.Upper
                    ).ExactIfRational()
                );
            }
            else if (range.Before > range.After)
            {
                Rational middle = (range.Lower + range.Upper) / 2;
                int changes = Changes(middle);
                pending.Push((middle, range.Upper, changes, range.After));
                pending.Push((range.Lower, middle, range.Before, changes));
            }
        }

        return roots;
    }

    /// <summary>The same number, in the half of the interval that holds it.</summary>
    public RealRoot Bisect()
    {
        Rational middle = (Lower + Upper) / 2;
        return (ValueAt(Polynomial, middle).Sign * ValueAt(Polynomial, Upper).Sign) switch
        {
            0 => this with { Lower = middle, Upper = middle },
            > 0 => this with { Upper = middle },
            _ => this with { Lower = middle },
        };
    }

    private static Rational ValueAt(Polynomial polynomial, Rational at)
    {
        (Rational value, int degree) = (0, polynomial.Degree);
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
            (value, degree) = (value.TimesPower(at, degree - monomial.Degree) + coefficient, monomial.Degree);
        return value.TimesPower(at, degree);
    }

    // A rational root is a multiple of one over the leading coefficient, and a short interval holds at most one.
    private RealRoot ExactIfRational()
    {
        (RealRoot narrow, Rational lead) = (this, Polynomial.LeadingCoefficient);
        while ((narrow.Upper - narrow.Lower) * lead >= 1)
            narrow = narrow.Bisect();
        Rational scaled = (narrow.Upper.Sign > 0 ? narrow.Upper : narrow.Lower) * lead,
            candidate = (Rational)(scaled.Numerator / scaled.Denominator) / lead;
        return candidate >= Lower && candidate <= Upper && ValueAt(Polynomial, candidate).IsZero
            ? this with
            {
                Lower = candidate,
                Upper = candidate,
            }
            : this;
    }
}
