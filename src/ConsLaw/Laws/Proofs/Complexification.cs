namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Functions of n complex variables as functions of 2n real ones, so that real arithmetic can enclose complex
/// equilibria. Variable j becomes x_j + i·x_(n+j), and the numbers of the parameters go up by n.
/// </summary>
internal static class Complexification
{
    /// <summary>The real parts of the functions, then their imaginary parts.</summary>
    public static FractionSum[] Of(IEnumerable<FractionSum> functions, int n)
    {
        Parts[] parts = [.. functions.Select(function => Of(function, n))];
        return [.. parts.Select(part => part.Real), .. parts.Select(part => part.Imaginary)];
    }

    /// <summary>The same for linear laws, whose parts are linear laws again.</summary>
    public static Polynomial[] OfLaws(IEnumerable<Polynomial> laws, int n) =>
        [.. Of(laws.Select(law => (FractionSum)law), n).Select(part => part.AsPolynomial!)];

    private static Parts Of(FractionSum function, int n) => Sum(function.Fractions.Select(fraction => Of(fraction, n)));

    private static Parts Of(Fraction fraction, int n)
    {
        Parts value = Of(fraction.Numerator, n);
        foreach ((Polynomial factor, int multiplicity) in fraction.Denominator.Factors)
            value = value.TimesPower(Of(factor, n), -multiplicity);
        return value;
    }

    private static Parts Of(Polynomial polynomial, int n) => Sum(polynomial.Select(term => Of(term, n)));

    private static Parts Of(Term<Rational> term, int n)
    {
        var value = new Parts(new Polynomial(term.Coefficient), FractionSum.Zero);
        foreach ((int symbol, int exponent) in term.Monomial.Powers)
            value = value.TimesPower(OfSymbol(symbol, n), exponent);
        return value;
    }

    private static Parts OfSymbol(int symbol, int n)
    {
        bool isVariable = symbol < n;
        return isVariable ? new(Symbol(symbol), Symbol(n + symbol)) : new(Symbol(n + symbol), FractionSum.Zero);
    }

    private static FractionSum Symbol(int number) => new Polynomial(1, Monomial.Of(number));

    private static Parts Sum(IEnumerable<Parts> terms)
    {
        Parts[] all = [.. terms];
        return new(FractionSum.Sum(all.Select(term => term.Real)), FractionSum.Sum(all.Select(term => term.Imaginary)));
    }

    private sealed record Parts(FractionSum Real, FractionSum Imaginary)
    {
        public Parts TimesPower(Parts factor, int exponent)
        {
            if (exponent < 0)
                factor = factor.Inverse();
            Parts product = this;
            for (int i = 0; i < Math.Abs(exponent); i++)
                product = product.Times(factor);
            return product;
        }

        private Parts Times(Parts other)
        {
            FractionSum real = (Real * other.Real) - (Imaginary * other.Imaginary);
            FractionSum imaginary = (Real * other.Imaginary) + (Imaginary * other.Real);
            return new(real, imaginary);
        }

        // 1/z is the conjugate of z over |z|².
        private Parts Inverse()
        {
            FractionSum scale = ((Real * Real) + (Imaginary * Imaginary)).Inverse();
            return new(Real * scale, -Imaginary * scale);
        }
    }
}
