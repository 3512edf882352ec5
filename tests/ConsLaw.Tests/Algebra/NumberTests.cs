using System.Globalization;
using System.Numerics;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;

namespace ConsLaw.Tests.Algebra;

public class NumberTests
{
    [Fact]
    public void IntegersAgreeWithBigIntegerAndHaveOneRepresentation() => ForSeeds(2000, random =>
        {
            BigInteger a = random.NextBigInteger(),
                b = random.NextBigInteger();
            Integer x = (Integer)a,
                y = (Integer)b;
            Assert.Equal(
                ((Integer)(a + b), (Integer)(a - b), (Integer)(a * b), (Integer)(-a)),
                (x + y, x - y, x * y, -x)
            );
            Assert.True(b.IsZero || ((Integer)(a / b), (Integer)(a % b)) == (x / y, x % y));
            Assert.Equal(BigInteger.GreatestCommonDivisor(a, b), (BigInteger)Integer.Gcd(x, y));
            Assert.Equal((x * y).Abs, Integer.Gcd(x, y) * Integer.Lcm(x, y));
            Assert.Equal(
                (a.Sign, a.IsZero, a.IsOne, a < b, a == b, BigInteger.Abs(a).GetBitLength()),
                (x.Sign, x.IsZero, x.IsOne, x < y, x == y, x.BitLength)
            );
            Assert.Equal(
                (a.ToString(CultureInfo.InvariantCulture), (uint)(((a % 1009) + 1009) % 1009)),
                (x.ToString(), x.Mod(1009))
            );
            Assert.Equal(a >= int.MinValue && a <= int.MaxValue, x.TryGetInt32(out _));
            Assert.Equal(x.GetHashCode(), (x + y - y).GetHashCode());
        });

    [Fact]
    public void ExtremeLongsAndBinomialsAreExact()
    {
        Assert.Equal("9223372036854775808", (-(Integer)long.MinValue).ToString());
        Assert.Equal("100891344545564193334812497256", Integer.Binomial(100, 50).ToString());
        Assert.Equal(
            [1, 1, 0, 0],
            new[] { Integer.Binomial(0, 0), Integer.Binomial(5, 5), Integer.Binomial(3, 4), Integer.Binomial(3, -1) }
        );
    }

    [Fact]
    public void RationalsAgreeWithCrossMultiplication() => ForSeeds(1000, random =>
        {
            Integer a = (Integer)random.NextBigInteger(),
                b = (Integer)random.NextBigInteger(),
                c = (Integer)random.NextBigInteger(),
                d = (Integer)random.NextBigInteger();
            if (b.IsZero || d.IsZero)
                return;
            Rational x = new(a, b),
                y = new(c, d);
            Assert.True(
                x.Denominator.Sign > 0
                    && Integer.Gcd(x.Numerator, x.Denominator).IsOne
                    && x.Numerator * b == a * x.Denominator
            );
            Assert.Equal(
                (
                    new Rational((a * d) + (c * b), b * d),
                    new Rational((a * d) - (c * b), b * d),
                    new Rational(a * c, b * d)
                ),
                (x + y, x - y, x * y)
            );
            Assert.True(c.IsZero || (x / y == new Rational(a * d, b * c) && y.Pow(-2) * y * y == 1));
            Assert.Equal((x - y).Sign, Math.Sign(x.CompareTo(y)));
            Rational divisor = Rational.Gcd(x, y);
            Assert.True(
                divisor.IsZero
                    ? x.IsZero && y.IsZero
                    : (x / divisor).IsInteger && (y / divisor).IsInteger && Rational.Gcd(x / divisor, y / divisor).IsOne
            );
            Assert.True(Rational.TryParse(x.ToString(), out Rational parsed) && parsed == x);
        });

    [Theory]
    [InlineData("-12", "-12")]
    [InlineData("0.1", "1/10")]
    [InlineData("+1.5e-3", "3/2000")]
    [InlineData(".5E+1", "5")]
    [InlineData("7.", "7")]
    [InlineData(" 2 / -0.6 ", "-10/3")]
    [InlineData("-0.0", "0")]
    [InlineData("9999999999999999999", "9999999999999999999")]
    [InlineData("", null)]
    [InlineData(".", null)]
    [InlineData("1e", null)]
    [InlineData("1.2.3", null)]
    [InlineData("--1", null)]
    [InlineData("1/0", null)]
    [InlineData("1/2/3", null)]
    [InlineData("1e1001", null)]
    [InlineData("NaN", null)]
    public void NumbersAreReadExactly(string text, string? expected) =>
        Assert.Equal(expected, Rational.TryParse(text, out Rational value) ? value.ToString() : null);

    [Fact]
    public void HugeTermsStillGiveADouble()
    {
        Integer huge = ((Integer)10).Pow(400);
        Assert.Equal(-1 / 3.0, new Rational(-huge - 1, huge * 3).ToDouble(), 1e-15);
    }

    [Fact]
    public void DivisionByZeroThrows()
    {
        PrimeField field = new(7);
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
        Assert.Throws<DivideByZeroException>(() => Rational.One / 0);
        Assert.Throws<DivideByZeroException>(() => field.One / default(Residue));
        Assert.Throws<DivideByZeroException>(() => field.Image(new Rational(1, 14)));
    }

    [Fact]
    public void TheWorkingPrimesAreAllThePrimesBelowTheBound()
    {
        IEnumerable<int> byTrial = Enumerable
            .Range(1, 600)
            .Select(i => (1 << 29) - i)
            .Where(n => Enumerable.Range(2, 23170).All(d => n % d != 0));
        Assert.Equal(byTrial.Take(20), PrimeField.Sequence().Take(20).Select(field => (int)field.Prime));
    }

    [Fact]
    public void ReductionModuloAPrimeIsAHomomorphism() => ForSeeds(1000, random =>
        {
            PrimeField field = PrimeField.Sequence().ElementAt(random.Next(0, 2));
            Rational x = random.NextRational() * (Integer)random.NextBigInteger(),
                y = random.NextRational();
            Residue a = field.Image(x),
                b = field.Image(y);
            Assert.Equal(
                (field.Image(x + y), field.Image(x - y), field.Image(x * y), field.Image(x / y), field.Image(x * -3)),
                (a + b, a - b, a * b, a / b, a * -3)
            );
            Assert.Equal(field.Image(x * y.Pow(-5)), a.TimesPower(b, -5));
            Assert.Equal((1u, a), (field.Pow(b.Value, field.Prime - 1), a + default(Residue)));
            foreach (
                ulong bits in (ulong[])[random.NextBits(), ulong.MaxValue, ulong.MaxValue / field.Prime * field.Prime]
            )
                Assert.Equal(bits % field.Prime, field.Reduce(bits));
        });

    [Theory]
    [InlineData(2u)]
    [InlineData(3u)]
    [InlineData(65_537u)]
    [InlineData(402_653_189u)]
    [InlineData(536_870_909u)]
    public void ReductionIsTheRemainderBesideEveryMultiple(uint prime) => ForSeeds(2000, random =>
        {
            ulong multiple = (random.NextBits() >> random.Next(0, 63)) / prime * prime;
            foreach (ulong value in (ulong[])[multiple - 1, multiple, multiple + 1, ~multiple])
                Assert.Equal(value % prime, new PrimeField(prime).Reduce(value));
        });

    [Fact]
    public void FractionsAreReconstructedFromEnoughResidues() => ForSeeds(300, random =>
        {
            Rational value = new((Integer)random.NextBigInteger(), ((Integer)random.NextBigInteger()).Abs + 1);
            (Integer residue, Integer modulus) = (0, 1);
            foreach (
                PrimeField field in PrimeField
                    .Sequence()
                    .Where(field => value.Denominator.Mod(field.Prime) != 0)
                    .Take(10)
            )
                (residue, modulus) = (
                    Reconstruction.ChineseRemainder(residue, modulus, field.Image(value), field),
                    modulus * field.Prime
                );
            Assert.Equal(value, Reconstruction.Fraction(residue, modulus));
        });

    [Fact]
    public void AResidueOfNoSmallFractionIsRefused() => Assert.Null(Reconstruction.Fraction(10, 101));
}
