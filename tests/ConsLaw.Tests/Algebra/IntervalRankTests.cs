using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Algebra;

public class IntervalRankTests
{
    private const int Matrices = 300;
    private const int LargestSize = 12;
    private const int WidestScale = 40;

    [Fact]
    public void APlantedRankIsReachedAndNeverPassed() => RandomAlgebra.ForSeeds(Matrices, random =>
        {
            int rank = random.Next(1, LargestSize / 2);
            Interval[][] rows = Planted(random, rank, widestScale: 0);

            int[]? chosen = IntervalRank.IndependentRows(rows, rank);

            Assert.Equal(rank, chosen?.Distinct().Count());
            Assert.Null(IntervalRank.IndependentRows(rows, rank + 1));
        });

    [Fact]
    public void NoScalingOfRowsAndColumnsFeignsARank() => RandomAlgebra.ForSeeds(Matrices, random =>
        {
            int rank = random.Next(1, LargestSize / 2);
            Assert.Null(IntervalRank.IndependentRows(Planted(random, rank, WidestScale), rank + 1));
        });

    [Fact]
    public void IntervalsThatHoldASingularMatrixProveNothing()
    {
        // A row is chosen only if what is new in it is several times its uncertainty.
        Assert.NotNull(
            IntervalRank.IndependentRows(
                [
                    [1, 1],
                    [1, new(1.00099, 1.00101)],
                ],
                2
            )
        );
        Assert.Null(
            IntervalRank.IndependentRows(
                [
                    [1, 1],
                    [1, new(1, 1.002)],
                ],
                2
            )
        );
        Assert.Null(
            IntervalRank.IndependentRows(
                [
                    [new(0, 1)],
                ],
                1
            )
        );
    }

    [Fact]
    public void AnUndefinedRowIsPassedOver()
    {
        Interval[][] rows =
        [
            [Interval.Undefined, 1],
            [1, 0],
            [0, 1],
        ];

        Assert.Equal([1, 2], IntervalRank.IndependentRows(rows, 2)!.Order());
        Assert.Null(IntervalRank.IndependentRows(rows[..2], 2));
    }

    // The product of two random factors, in exact arithmetic, with each row and column scaled by a power of ten.
    private static Interval[][] Planted(SeededRandom random, int rank, int widestScale)
    {
        const int LargestEntry = 1000;
        Rational[][] left = Factor();
        Rational[][] right = Factor();
        return [.. left.Select(row => right.Select(column => Interval.Of(Dot(row, column))).ToArray())];

        Rational[][] Factor() => [.. Enumerable.Range(0, random.Next(rank, LargestSize)).Select(_ => Vector())];

        Rational[] Vector()
        {
            Rational scale = ((Rational)10).Pow(random.Next(-widestScale, widestScale));
            return [.. Enumerable.Range(0, rank).Select(_ => scale * random.NextNonZero(LargestEntry) / 7)];
        }

        static Rational Dot(Rational[] row, Rational[] column) =>
            row.Zip(column, (a, b) => a * b).Aggregate((sum, term) => sum + term);
    }
}
