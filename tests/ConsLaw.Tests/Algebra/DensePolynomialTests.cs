using static ConsLaw.Tests.Support.RandomAlgebra;

namespace ConsLaw.Tests.Algebra;

public class DensePolynomialTests
{
    private static readonly PrimeField Field = PrimeField.Sequence().First();

    [Fact]
    public void ArithmeticCommutesWithEvaluation() => ForSeeds(200, random =>
        {
            DensePolynomial a = Next(random, random.Next(-1, 8)),
                b = Next(random, random.Next(-1, 8));
            uint point = Field.RandomUnit(random).Value;
            Residue At(DensePolynomial polynomial) => Field.Element(polynomial.Evaluate(point));
            Assert.Equal((At(a) + At(b), At(a) - At(b), At(a) * At(b)), (At(a + b), At(a - b), At(a * b)));
        });

    [Fact]
    public void DivisionAndGcdRecoverWhatWasPlanted() => ForSeeds(200, random =>
        {
            DensePolynomial divisor = Next(random, random.Next(0, 6)),
                quotient = Next(random, random.Next(-1, 6)),
                remainder = Next(random, divisor.Degree - 1);
            (DensePolynomial Quotient, DensePolynomial Remainder) found = ((divisor * quotient) + remainder).DivRem(
                divisor
            );
            Assert.True((found.Quotient - quotient).IsZero && (found.Remainder - remainder).IsZero);
            Assert.True(
                (DensePolynomial.Gcd(divisor * quotient, divisor * (quotient + Next(random, 0))) - divisor.Monic).IsZero
            );
            Assert.Throws<DivideByZeroException>(() => divisor.DivRem(Next(random, -1)));
        });

    [Fact]
    public void LongSumsOfTheLargestResiduesDoNotOverflow()
    {
        const int Length = 3 * PrimeField.ProductsPerReduction;
        var minusOnes = new DensePolynomial(Field, [.. Enumerable.Repeat(Field.Prime - 1, Length)]);

        DensePolynomial square = minusOnes * minusOnes;
        (DensePolynomial quotient, DensePolynomial remainder) = square.DivRem(minusOnes);

        Assert.All(Enumerable.Range(0, Length), exponent => Assert.Equal((uint)exponent + 1, square[exponent]));
        Assert.True((quotient - minusOnes).IsZero && remainder.IsZero);
    }

    [Fact]
    public void InterpolationRecoversWhatWasPlanted() => ForSeeds(30, random =>
        {
            DensePolynomial planted = Next(random, random.Next(-1, 70));
            int count = planted.Degree + random.Next(1, 3);
            uint[] values = [.. Enumerable.Range(0, count).Select(node => planted.Evaluate((uint)node))];
            Assert.True((DensePolynomial.Through(Field, values) - planted).IsZero);
        });

    [Fact]
    public void WeightsAreRecoveredFromPowerSums() => ForSeeds(30, random =>
        {
            int count = random.Next(0, 20);
            uint[] nodes = Units(random, count),
                weights = Units(random, count);
            uint[] sums =
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(i =>
                        nodes
                            .Zip(weights, (node, weight) => Field.Multiply(weight, Field.Pow(node, (ulong)i)))
                            .Aggregate(Field.Add)
                    ),
            ];
            Assert.Equal(weights, DensePolynomial.WeightsOfPowerSums(Field, nodes, sums));
        });

    private static uint[] Units(SeededRandom random, int count) =>
        Array.ConvertAll(Field.RandomPoint(count, random), residue => residue.Value);

    private static DensePolynomial Next(SeededRandom random, int degree) => new(Field, Units(random, degree + 1));
}
