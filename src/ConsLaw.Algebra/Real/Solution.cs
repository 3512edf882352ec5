namespace ConsLaw.Algebra.Real;

/// <summary>
/// The equation <c>Symbol = Numerator / Denominator</c>, in lowest terms. A constant denominator is 1.
/// </summary>
internal sealed record Solution(int Symbol, Polynomial Numerator, Polynomial Denominator)
{
    /// <summary>The primitive polynomial that it sets to zero.</summary>
    public Polynomial Equation => ((Denominator * Monomial.Of(Symbol)) - Numerator).PrimitivePart();

    public static Solution Of(int symbol, Polynomial numerator, Polynomial denominator)
    {
        Polynomial common =
            (denominator.IsConstant ? new(1) : PolynomialGcd.Of(numerator, denominator)) * denominator.Content();
        return new(symbol, numerator.DivideExactly(common), denominator.DivideExactly(common));
    }

    /// <summary>
    /// Puts the value into all entries, and multiplies them by one power of the denominator. If none holds the symbol,
    /// the same array comes back.
    /// </summary>
    public Polynomial[] Apply(Polynomial[] vector)
    {
        int degree = 0;
        foreach (Polynomial entry in vector)
            degree = Math.Max(degree, entry.DegreeIn(Symbol));
        return degree == 0 ? vector : Array.ConvertAll(vector, entry => Apply(entry, degree));
    }

    private Polynomial Apply(Polynomial polynomial, int degree)
    {
        if (Denominator.IsConstant)
        {
            if (polynomial.DegreeIn(Symbol) == 0)
                return polynomial;
            if (Numerator.IsZero)
                return polynomial.Restrict(monomial => monomial[Symbol] == 0);
            return polynomial.Substitute(symbol => symbol == Symbol ? Numerator : null);
        }

        var sum = new PolynomialBuilder<Rational>();
        foreach ((Monomial power, Polynomial coefficient) in polynomial.Collect(symbol => symbol == Symbol))
            sum.AddProduct(coefficient, Pow(Numerator, power.Degree) * Pow(Denominator, degree - power.Degree));
        return sum.ToPolynomial();

        static Polynomial Pow(Polynomial value, int exponent) => exponent == 0 ? new(1) : value.Pow(exponent);
    }
}
