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
        Parts[] parts =
        [
            .. functions.Select(function =>
                Sum(
                    function.Fractions.Select(fraction =>
                        fraction.Denominator.Factors.Aggregate(Of(fraction.Numerator, n), (value, factor) =>
                            value.TimesPower(Of(factor.Base, n), -factor.Multiplicity)
                        )
                    )
                )
            ),
        ];
        return [.. parts.Select(part => part.Real), .. parts.Select(part => part.Imaginary)];
    }

    /// <summary>The same for linear laws, whose parts are linear laws again.</summary>
    public static Polynomial[] OfLaws(IEnumerable<Polynomial> laws, int n) =>
        [.. Of(laws.Select(law => (FractionSum)law), n).Select(part => part.AsPolynomial!)];

    private static Parts Of(Polynomial polynomial, int n) =>
        Sum(
            polynomial.Select(term =>
                term.Monomial.Powers.ToArray()
                    .Aggregate(new Parts(new Polynomial(term.Coefficient), FractionSum.Zero), (value, power) =>
                        value.TimesPower(
                            power.Symbol < n
                                ? new(Symbol(power.Symbol), Symbol(n + power.Symbol))
                                : new(Symbol(n + power.Symbol), FractionSum.Zero),
                            power.Exponent
                        )
                    )
            )
        );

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
            if (
                exponent < 0
                && ((factor.Real * factor.Real) + (factor.Imaginary * factor.Imaginary)).Inverse() is var scale
            )
                factor = new(factor.Real * scale, -factor.Imaginary * scale);
            return Enumerable
                .Repeat(factor, Math.Abs(exponent))
                .Aggregate(this, (a, b) =>
                    new(
                        (a.Real * b.Real) - (a.Imaginary * b.Imaginary),
                        (a.Real * b.Imaginary) + (a.Imaginary * b.Real)
                    )
                );
        }
    }
}
