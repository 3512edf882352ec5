namespace ConsLaw.Tests.Algebra;

public class SparseLuTests
{
    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(7, 2, true)]
    [InlineData(80, 2, true)]
    [InlineData(80, 10, true)]
    [InlineData(150, 8, true)]
    [InlineData(7, 2, false)]
    [InlineData(80, 2, false)]
    [InlineData(80, 10, false)]
    public void SolutionsAreThoseOfDenseEliminationAsTheValuesChange(int size, int entriesPerRow, bool isDiagonalStrong)
    {
        var random = new Random(size + entriesPerRow);

        // Each round has its strong entries on one of two permutations, so that the kept pivots stop being good.
        int[][] strong =
        [
            [.. Enumerable.Range(0, size)],
            [.. Enumerable.Range(0, size)],
        ];
        if (!isDiagonalStrong)
            Array.ForEach(strong, random.Shuffle);
        int[] Columns(int row) =>
            [.. random.GetItems(strong[0], entriesPerRow).Union([strong[0][row], strong[1][row]]).Order()];
        var matrix = SparseMatrix.WithPattern([.. Enumerable.Range(0, size).Select(Columns)]);
        var factors = new SparseLu(matrix, isDiagonalStrong ? 0 : 1e-3);

        for (int round = 0; round < 6; round++)
        {
            var dense = new RealMatrix(size, size);
            for (int row = 0; row < size; row++)
            {
                foreach (int column in matrix.ColumnsOf(row))
                {
                    double value =
                        column == strong[round % 2][row] ? entriesPerRow + 2 : random.Next(-1, 2) * random.NextDouble();
                    dense[row][column] = matrix[row, column] = value;
                }
            }

            double[] vector = [.. Enumerable.Range(0, size).Select(_ => random.NextDouble())];
            double[] expected = dense.Solve(vector);
            Assert.True(factors.TryFactor());
            factors.Solve(vector);
            Assert.All(expected.Zip(vector), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
        }
    }

    [Theory]
    [InlineData(4)]
    [InlineData(double.NaN)]
    public void ASingularOrUndefinedMatrixIsNotFactored(double last)
    {
        var matrix = SparseMatrix.WithPattern([
            [0, 1],
            [0, 1],
        ]);
        new[] { 1, 2, 2, last }.CopyTo(matrix.Values, 0);

        Assert.False(new SparseLu(matrix, 0).TryFactor());
    }

    [Fact]
    public void AHubCausesNoFillIn()
    {
        const int Size = 500;
        int[] all = [.. Enumerable.Range(0, Size)];
        var matrix = SparseMatrix.WithPattern([.. all.Select(row => row == 0 ? all : [0, row])]);
        Array.Fill(matrix.Values, 1);
        var factors = new SparseLu(matrix, 0);

        Assert.True(factors.TryFactor());
        Assert.Equal(matrix.Values.Length, factors.EntryCount);
    }
}
