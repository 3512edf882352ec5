using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;
using static ConsLaw.Tests.Support.Spaces;

namespace ConsLaw.Tests.Algebra;

public class PolynomialGcdTests
{
    private static readonly Polynomial X = Symbol(0),
        Y = Symbol(1),
        Z = Symbol(2),
        One = Constant(1);

    [Fact]
    public void TheResultIsPrimitiveAndStartsPositive()
    {
        Assert.Equal(Polynomial.Zero, PolynomialGcd.Of(Polynomial.Zero, Polynomial.Zero));
        Assert.Equal(X - Y, PolynomialGcd.Of(Polynomial.Zero, (Y - X) * new Rational(2, 3)));
        Assert.Equal(One, PolynomialGcd.Of(Constant(4), Constant(6)));
        Assert.Equal(X * Y, PolynomialGcd.Of(X * X * Y * Z, (X * Y * Y) + (X * Y)));
        Assert.Equal(X * (X - Y), PolynomialGcd.Of(((Y * Y) - (X * X)) * X * Z, (X - Y).Pow(2) * X * X));
        Assert.Equal(X + One, PolynomialGcd.Of([(X + One) * (Y + Z), (X * X) - One, (X + One).Pow(3)]));
        Assert.Equal(Symbol(0, 600) - One, PolynomialGcd.Of(Symbol(0, 3000) - One, Symbol(0, 4200) - One));
    }

    [Theory]
    [InlineData(1, 4, 6, 100)]
    [InlineData(2, 4, 4, 200)]
    [InlineData(4, 5, 4, 200)]
    [InlineData(10, 12, 5, 20)]
    [InlineData(35, 40, 5, 1)]
    public void PlantedFactorsAreFound(int symbols, int terms, int degree, int seeds) => ForSeeds(seeds, random =>
        {
            Polynomial Next() =>
                random.NextPolynomial(symbols, terms, degree).Renumber(symbol => 5000 - (140 * (symbols - symbol)));
            Polynomial common = Next(),
                cofactor = Next();
            Assert.Equal(
                common.PrimitivePart(),
                PolynomialGcd.Of(common * cofactor, common * ((cofactor * random.NextPolynomial(1, 1, 0)) + One))
            );
        });

    [Fact]
    public void LargeCoefficientsAndSharedLeadingCoefficientsAreRecovered() => ForSeeds(30, random =>
        {
            Polynomial common =
                random.NextPolynomial(3, 6, 4).Map(value => value * ((Integer)random.NextBigInteger()).Pow(2))
                + Symbol(2, 5);
            Polynomial cofactor = (X + Y) * (Y + Z) * (X + Z + One) * random.NextPolynomial(3, 2, 2);
            Assert.Equal(
                common.PrimitivePart(),
                PolynomialGcd.Of(common * (cofactor + Constant(2)), common * (cofactor + One))
            );
        });

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 4)]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    public void UnluckyPrimesChangeNothing(int skipped, int count)
    {
        Polynomial primes = Constant(
            PrimeField
                .Sequence()
                .Skip(skipped)
                .Take(count)
                .Aggregate(Rational.One, (product, field) => product * (Integer)field.Prime)
        );
        Polynomial[] factors =
        [
            X + Y + One,
            (primes * X * Y) + One,
            X + (primes * Y) + Z,
            (primes * X * X * Y * Y) + X + Y,
            X + Y + primes,
            One,
        ];
        foreach (Polynomial common in factors)
        {
            Assert.Equal(common, PolynomialGcd.Of(common * (X + Y + Z), common * (X + Y + Z + primes)));
            Assert.Equal(
                common,
                PolynomialGcd.Of(common * ((primes * X * Y) + Z), common * ((primes * X * Y) + Z + One))
            );
        }
    }

    [Fact]
    public void AnUnluckyPointChangesNothing()
    {
        Residue[] point = PrimeField.Sequence().First().RandomPoint(2, new SeededRandom(0));
        Polynomial vanishing = (X - Constant(point[0].Value)) * (Y - Constant(point[1].Value));
        Assert.Equal(vanishing + One, PolynomialGcd.Of((vanishing + One) * (X + Y), (vanishing + One) * (X - Y)));
        Assert.Equal(One, PolynomialGcd.Of(X + Y, X + Y + vanishing));
    }

    [Fact]
    public void ItAgreesWithSingular()
    {
        var random = new SeededRandom(5);
        var script = new System.Text.StringBuilder("ring r = 0, (s0, s1, s2, s3, s4), dp;\n");
        for (int i = 0; i < 150; i++)
        {
            int symbols = random.Next(2, 5);
            Polynomial[] pool =
            [
                .. Enumerable.Range(0, 4).Select(_ => random.NextPolynomial(symbols, random.Next(2, 4), 3)),
            ];
            Polynomial Product() =>
                Enumerable
                    .Range(0, 4)
                    .Aggregate(One, (product, _) => product * pool[random.Next(0, 3)])
                    .PrimitivePart();
            Polynomial left = Product(),
                right = Product();
            script.AppendLine(
                FormattableString.Invariant(
                    $"simplify(gcd(poly({left}), poly({right})), 1) == simplify(poly({PolynomialGcd.Of(left, right)}), 1);"
                )
            );
        }

        Assert.Equal(
            Enumerable.Repeat("1", 150),
            Outside.Run("Singular", ["-q"], script + "quit;\n").Split('\n', StringSplitOptions.RemoveEmptyEntries)
        );
    }
}
