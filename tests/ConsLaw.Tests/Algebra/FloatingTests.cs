namespace ConsLaw.Tests.Algebra;

public class FloatingTests
{
    [Fact]
    public void IntervalsHoldTheExactResult()
    {
        var random = new SeededRandom(1);
        for (int trial = 0; trial < 300; trial++)
        {
            (Rational exact, Interval enclosure) = (1, 1);
            for (int step = 0; step < 8; step++)
            {
                Rational operand =
                    new Rational(random.Next(1, 1 << 30), random.Next(1, 1 << 30))
                    * ((Rational)10).Pow(random.Next(-20, 20))
                    * ((2 * random.Next(0, 1)) - 1);
                (exact, enclosure) = random.Next(0, 3) switch
                {
                    0 => (exact + operand, enclosure + Interval.Of(operand)),
                    1 => (exact - operand, enclosure - Interval.Of(operand)),
                    2 => (exact * operand, enclosure * Interval.Of(operand)),
                    _ => (exact / operand, enclosure / Interval.Of(operand)),
                };
                Assert.True(Exactly(enclosure.Low) <= exact && exact <= Exactly(enclosure.High));
            }
        }
    }

    [Fact]
    public void WhatIsUndefinedStaysUndefined()
    {
        Interval pole = (Interval)1 / new Interval(-1, 1),
            huge = Interval.Of(((Rational)10).Pow(400));

        Assert.All([pole, pole * 0, 0 * pole, pole + 0, huge, huge * 0, huge - huge, (Interval)1 / 0], value =>
            Assert.False(value.IsFinite)
        );
        Assert.False(pole.ExcludesZero);
        Assert.False(((Interval)1 / double.PositiveInfinity).IsFinite);
        Assert.False(Interval.Hull(1, pole).IsFinite || Interval.Hull(pole, 1).IsFinite);
        Assert.False(pole.IsPositive || new Interval(1, double.PositiveInfinity).IsPositive);
        Assert.Equal(double.MaxValue, ((Interval)double.MaxValue).Middle);
        Assert.True(Interval.Of(((Rational)10).Pow(-400)) is { Low: <= 0, High: > 0 });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(9)]
    [InlineData(30)]
    public void EigenvectorsAndLyapunovMatricesSolveTheirEquations(int size)
    {
        var random = new SeededRandom((ulong)size);
        var matrix = new RealMatrix(size, size, (row, column) =>
            random.NextDouble() - 0.5 - (row == column ? Math.Sqrt(size) : 0)
        );

        Eigensystem spectrum = Eigensystem.Of(matrix)!;
        RealMatrix form = LyapunovEquation.Solve(matrix)!,
            factor = form.CholeskyFactor();

        AssertClose(matrix * spectrum.Vectors, spectrum.Vectors * spectrum.Blocks());
        AssertClose(spectrum.Vectors * spectrum.Vectors.Inverse(), RealMatrix.Identity(size));
        AssertClose(RealMatrix.Combination(-1, matrix.Transpose * form, -1, form * matrix), RealMatrix.Identity(size));
        AssertClose(factor.Transpose * factor, form);
        Assert.Null(LyapunovEquation.Solve(-matrix));

        static void AssertClose(RealMatrix left, RealMatrix right) =>
            Assert.InRange(RealMatrix.Combination(1, left, -1, right).Norm, 0, 1e-6);
    }

    private static Rational Exactly(double value) =>
        value == 0 ? 0 : ((Rational)2).Pow(Math.ILogB(value) - 52) * (long)Math.ScaleB(value, 52 - Math.ILogB(value));
}
