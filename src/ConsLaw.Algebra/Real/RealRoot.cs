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
        if (squareFree.Degree > 1)
            return Isolate(squareFree, symbol);
        if (squareFree.Degree == 0)
            return [];
        Rational only = -ValueAt(squareFree, 0) / squareFree.LeadingCoefficient;
        return [new(squareFree, symbol, only, only)];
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

    // Sturm's sequence counts the roots in (a, b] as the changes of sign that are lost between the ends.
    private static List<RealRoot> Isolate(Polynomial squareFree, int symbol)
    {
        List<Polynomial> sturm = [squareFree, squareFree.Derivative(symbol)];
        while (sturm[^2].DivRem(sturm[^1]).Remainder is { IsZero: false } remainder)
            sturm.Add(remainder * -remainder.Content().Abs.Inverse);

        Rational bound = CauchyBound(squareFree);
        var roots = new List<RealRoot>();
        var pending = new Stack<(Rational Lower, Rational Upper, int Before, int After)>();
        pending.Push((-bound, bound, SignChanges(sturm, -bound), SignChanges(sturm, bound)));
        while (pending.Count > 0)
        {
            (Rational lower, Rational upper, int before, int after) = pending.Pop();
            if (before - after == 1 && !ValueAt(squareFree, lower).IsZero)
            {
                bool isAtUpper = ValueAt(squareFree, upper).IsZero;
                roots.Add(new RealRoot(squareFree, symbol, isAtUpper ? upper : lower, upper).ExactIfRational());
            }
            else if (before > after)
            {
                Rational middle = (lower + upper) / 2;
                int changes = SignChanges(sturm, middle);
                pending.Push((middle, upper, changes, after));
                pending.Push((lower, middle, before, changes));
            }
        }

        return roots;
    }

    /// <summary>A power of two above 1 + max |a_i / a_n|, and so above the magnitude of every root.</summary>
    private static Rational CauchyBound(Polynomial primitive)
    {
        long excessBits = primitive.Max(term => term.Coefficient.Size) - primitive.LeadingCoefficient.Size;
        return ((Rational)2).Pow((int)Math.Max(excessBits, 0) + 2);
    }

    private static int SignChanges(List<Polynomial> sequence, Rational at)
    {
        int[] signs = [.. sequence.Select(member => ValueAt(member, at).Sign).Where(sign => sign != 0)];
        return signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    private static Rational ValueAt(Polynomial polynomial, Rational at)
    {
        (Rational value, int degree) = (0, polynomial.Degree);
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            value = value.TimesPower(at, degree - monomial.Degree) + coefficient;
            degree = monomial.Degree;
        }

        return value.TimesPower(at, degree);
    }

    // A rational root is a multiple of one over the leading coefficient, and a short interval holds at most one.
    private RealRoot ExactIfRational()
    {
        (RealRoot narrow, Rational lead) = (this, Polynomial.LeadingCoefficient);
        while ((narrow.Upper - narrow.Lower) * lead >= 1)
            narrow = narrow.Bisect();
        Rational scaled = (narrow.Upper.Sign > 0 ? narrow.Upper : narrow.Lower) * lead;
        Rational candidate = (Rational)(scaled.Numerator / scaled.Denominator) / lead;
        bool isRoot = candidate >= Lower && candidate <= Upper && ValueAt(Polynomial, candidate).IsZero;
        return isRoot ? new(Polynomial, Symbol, candidate, candidate) : this;
    }
}
