namespace ConsLaw.Algebra.Polynomials;

/// <summary>Greatest common divisors in Q[symbols]. No exponent may be negative.</summary>
internal static class PolynomialGcd
{
    /// <summary>The greatest common divisor, with coprime integer coefficients, the first one positive; zero for two zeros.</summary>
    public static Polynomial Of(Polynomial left, Polynomial right)
    {
        if (left.IsZero || right.IsZero)
            return (left + right).PrimitivePart();
        if (left.Count == 1 || right.Count == 1)
            return new(1, Monomial.Gcd(left.MonomialContent(), right.MonomialContent()));

        // Euclid's algorithm in one symbol, with contents taken recursively.
        int symbol = Math.Min(left.Symbols()[0], right.Symbols()[0]);
        Polynomial leftContent = ContentIn(left), rightContent = ContentIn(right);
        (left, right) = (left.DivideExactly(leftContent), right.DivideExactly(rightContent));
        while (!right.IsZero)
        {
            (Monomial power, Polynomial lead) = right.Collect(other => other == symbol)[0];
            while (!left.IsZero && left.Collect(other => other == symbol)[0] is var top && power.Divides(top.Monomial))
                left = (left * lead) - (right * top.Coefficient * (top.Monomial / power));
            (left, right) = (right, left.IsZero ? left : left.DivideExactly(ContentIn(left)).PrimitivePart());
        }

        return (left * Of(leftContent, rightContent)).PrimitivePart();

        Polynomial ContentIn(Polynomial polynomial) => Of(polynomial.Collect(other => other == symbol).Select(part => part.Coefficient));
    }

    /// <summary>The greatest common divisor of any number of polynomials, normalised in the same way.</summary>
    public static Polynomial Of(IEnumerable<Polynomial> polynomials)
    {
        Polynomial divisor = Polynomial.Zero;
        foreach (Polynomial polynomial in polynomials.OrderBy(polynomial => polynomial.Count))
        {
            if ((divisor = Of(divisor, polynomial)) is { IsZero: false, IsConstant: true })
                break;
        }

        return divisor;
    }
}
