namespace ConsLaw.Algebra.Floating;

/// <summary>A square matrix of intervals: the set of real matrices with their entries in them.</summary>
internal sealed class IntervalMatrix
{
    private readonly Interval[] cells;

    public IntervalMatrix(int size, Func<int, int, Interval> entry)
    {
        Budget.Spend(10L * size * size);
        (Size, cells) = (size, new Interval[size * size]);
        for (int i = 0; i < cells.Length; i++)
            cells[i] = entry(i / size, i % size);
    }

    public int Size { get; }

    public IntervalMatrix Transpose => new(Size, (row, column) => this[column, row]);

    /// <summary>An upper bound on the Frobenius norm, and so on the spectral norm.</summary>
    public double Norm => Interval.Norm(cells);

    public RealMatrix Middle => new(Size, Size, (row, column) => this[row, column].Middle);

    public Interval this[int row, int column] => cells[(row * Size) + column];

    public static implicit operator IntervalMatrix(RealMatrix matrix) =>
        new(matrix.RowCount, (row, column) => matrix[row][column]);

    public static IntervalMatrix operator -(IntervalMatrix matrix) =>
        new(matrix.Size, (row, column) => -matrix[row, column]);

    public static IntervalMatrix operator -(IntervalMatrix left, IntervalMatrix right) =>
        new(left.Size, (row, column) => left[row, column] - right[row, column]);

    public static IntervalMatrix operator *(IntervalMatrix left, IntervalMatrix right)
    {
        int[][] nonZero =
        [
            .. Enumerable
                .Range(0, right.Size)
                .Select(column => Enumerable.Range(0, right.Size).Where(row => !right[row, column].IsZero).ToArray()),
        ];
        return new(left.Size, (row, column) =>
        {
            Budget.Spend(15L * nonZero[column].Length);
            Interval sum = default;
            foreach (int k in nonZero[column])
                sum += left[row, k] * right[k, column];
            return sum;
        });
    }

    /// <summary>
    /// An upper bound on ‖I − guess·A‖ for every A in the set. If it is below 1, each A is invertible.
    /// </summary>
    public double InverseError(RealMatrix guess) => ((IntervalMatrix)RealMatrix.Identity(Size) - (guess * this)).Norm;

    public Interval[] Times(Interval[] vector)
    {
        var product = new Interval[Size];
        for (int row = 0; row < Size; row++)
        {
            for (int column = 0; column < Size; column++)
                product[row] += this[row, column] * vector[column];
        }

        return product;
    }
}
