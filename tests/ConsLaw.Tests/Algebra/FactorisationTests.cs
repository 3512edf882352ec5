using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Algebra;

public sealed class FactorisationTests
{
    [Theory]
    [InlineData("6", "")]
    [InlineData("-2*a^3*b/3", "a^3; b^1")]
    [InlineData("a^4 + 1", "a^4 + 1^1")]
    [InlineData("a^4 + 4*b^4", "a^2 - 2*a*b + 2*b^2^1; a^2 + 2*a*b + 2*b^2^1")]
    [InlineData("a^8 - 40*a^6 + 352*a^4 - 960*a^2 + 576", "a^8 - 40*a^6 + 352*a^4 - 960*a^2 + 576^1")]
    [InlineData("(a - b)^3*(2*a*c + 1)^2*(c + 1)", "a - b^3; c + 1^1; 2*a*c + 1^2")]
    [InlineData("a^3 + b^3 + c^3 - 3*a*b*c", "a + b + c^1; a^2 - a*b - a*c + b^2 - b*c + c^2^1")]
    public void KnownFactors(string polynomial, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                Factorisation
                    .Of(Letters.Parse(polynomial))
                    .Select(part => $"{Letters.Text(part.Factor)}^{part.Multiplicity}")
            )
        );

    [Fact]
    public void ASpecialisationWithFalseFactorsIsRecombined()
    {
        // The polynomial in b vanishes at the three points that are tried, where the first factor becomes (a - 1)(a + 1).
        var points = new SeededRandom(0);
        Polynomial vanishing = Enumerable
            .Range(2, 3)
            .Select(i => Letters.Parse($"b - ({points.Next(-10 * i, 10 * i)})"))
            .Aggregate((a, b) => a * b);
        Polynomial first = Letters.Parse("a^2 - 1") + vanishing,
            second = Letters.Parse("a + b^2");
        Assert.Equal([(first, 1)], Factorisation.Of(first));
        Assert.Equal([(second, 1), (first, 1)], Factorisation.Of(first * second));
    }

    [Theory]
    [InlineData(1, 5, 7)]
    [InlineData(2, 4, 4)]
    [InlineData(4, 4, 3)]
    [InlineData(12, 5, 3)]
    public void SingularFindsTheSameFactors(int symbols, int terms, int degree)
    {
        var oracle = new SingularOracle();
        RandomAlgebra.ForSeeds(15, random =>
        {
            Polynomial product = Enumerable
                .Range(0, random.Next(1, 3))
                .Select(_ => random.NextPolynomial(symbols, terms, degree).Pow(random.Next(0, 5) == 0 ? 2 : 1))
                .Aggregate((a, b) => a * b);
            Check(product * Monomial.Of(0));
        });
        Check(Letters.Parse("a^60 - 1"));
        Check(Letters.Parse("(123456789123456789*a^3 + 10^30*a - 7)*(10^20*a^2 - 3)"));
        oracle.Check();

        void Check(Polynomial polynomial)
        {
            List<(Polynomial Factor, int Multiplicity)> factors = Factorisation.Of(polynomial);
            Assert.Equal(
                polynomial.PrimitivePart(),
                factors.Select(part => part.Factor.Pow(part.Multiplicity)).Aggregate((a, b) => a * b)
            );
            oracle.Claim(
                $"{polynomial.GetHashCode()}",
                $"0,({SingularOracle.Names(Enumerable.Range(0, symbols))}),dp",
                $"same(factorize({SingularOracle.Text(polynomial)}, 1), {SingularOracle.Ideal(factors.Select(part => part.Factor))})"
            );
        }
    }
}
