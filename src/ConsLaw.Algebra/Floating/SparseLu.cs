namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Factors a sparse matrix again and again as its values change. The <see cref="LuPattern"/> is kept for as long as its
/// pivots will do, and then neither factoring nor solving allocates.
/// </summary>
/// <param name="matrix">The matrix.</param>
/// <param name="threshold">
/// As a share of the largest entry left in its row, what a pivot must exceed. With 0, the pivots stay on the diagonal
/// unless one vanishes, so that the scales of the unknowns do not matter.
/// </param>
internal sealed class SparseLu(SparseMatrix matrix, double threshold)
{
    // A new pivot passes the threshold by this factor, so that it lasts.
    private const double Margin = 100;

    private readonly int[] order = MinimumDegree.Order(matrix);
    private readonly double[] work = new double[matrix.Size];

    // L has a unit diagonal. In its place the factors hold the reciprocals of the pivots.
    private LuPattern? pattern;
    private int[] diagonal = [];

    /// <summary>The number of entries in the factors, which is the work of a solution.</summary>
    public int EntryCount => pattern?.Factors.Values.Length ?? 0;

    /// <summary>The number of multiplications in the last factoring.</summary>
    public long Multiplications { get; private set; }

    /// <summary>Factors the matrix as it is now. False if it is singular or not finite.</summary>
    public bool TryFactor()
    {
        if (pattern is not null && TryKeptPivots())
            return true;
        if (LuPattern.Of(matrix, order, Margin * threshold) is not { } found)
            return false;
        Adopt(found);
        return TryKeptPivots();
    }

    /// <summary>
    /// Eliminates along the diagonal, which the pattern must have. Each row whose pivot is not positive is listed, and
    /// is left out of the rest with its column. No solution may follow.
    /// </summary>
    public void FindPivotsNotPositive(List<int> rows)
    {
        if (pattern is null)
        {
            SparseMatrix identity = matrix.Blank();
            for (int row = 0; row < matrix.Size; row++)
                identity[row, row] = 1;
            Adopt(LuPattern.Of(identity, order, threshold: 0)!);
        }

        for (int step = 0; step < order.Length; step++)
        {
            ref double pivot = ref Eliminate(step);
            if (pivot <= 0)
                rows.Add(order[step]);
            pivot = pivot > 0 ? 1 / pivot : 0;
        }
    }

    /// <summary>Replaces b with the solution of A·x = b, for the matrix as it was factored.</summary>
    public void Solve(Span<double> vector)
    {
        (int[] rows, int[] stepOfColumn, SparseMatrix factors) = pattern!;
        (int[] starts, int[] columns, double[] values) = (factors.Starts, factors.Columns, factors.Values);
        double[] solution = work;
        Budget.Spend(values.Length + (4L * rows.Length));
        for (int step = 0; step < rows.Length; step++)
        {
            double sum = vector[rows[step]];
            for (int entry = starts[step], end = diagonal[step]; entry < end; entry++)
                sum -= values[entry] * solution[columns[entry]];
            solution[step] = sum;
        }

        for (int step = rows.Length - 1; step >= 0; step--)
        {
            double sum = solution[step];
            for (int entry = starts[step + 1] - 1, pivot = diagonal[step]; entry > pivot; entry--)
                sum -= values[entry] * solution[columns[entry]];
            solution[step] = sum * values[diagonal[step]];
        }

        for (int column = 0; column < stepOfColumn.Length; column++)
            vector[column] = solution[stepOfColumn[column]];
    }

    private void Adopt(LuPattern found)
    {
        pattern = found;
        diagonal = [.. order.Select((_, step) => found.Factors.IndexOf(step, step))];
    }

    private bool TryKeptPivots()
    {
        Multiplications = 0;
        for (int step = 0; step < order.Length; step++)
        {
            ref double pivot = ref Eliminate(step);
            double least = threshold > 0 ? threshold * LargestInU(step) : 0;
            if (!(Math.Abs(pivot) > least) || double.IsInfinity(pivot))
                return false;
            pivot = 1 / pivot;
        }

        return true;
    }

    private double LargestInU(int step)
    {
        double largest = 0;
        for (int entry = diagonal[step]; entry < pattern!.Factors.Starts[step + 1]; entry++)
            largest = Math.Max(largest, Math.Abs(pattern.Factors.Values[entry]));
        return largest;
    }

    // Computes this row of the factors from the earlier ones, and returns its pivot.
    private ref double Eliminate(int step)
    {
        (int[] rows, int[] stepOfColumn, SparseMatrix factors) = pattern!;
        (int[] starts, int[] columns, double[] values) = (factors.Starts, factors.Columns, factors.Values);
        double[] row = work;
        for (int entry = starts[step]; entry < starts[step + 1]; entry++)
            row[columns[entry]] = 0;
        for (int entry = matrix.Starts[rows[step]]; entry < matrix.Starts[rows[step] + 1]; entry++)
            row[stepOfColumn[matrix.Columns[entry]]] = matrix.Values[entry];

        long scattered = 0;
        for (int entry = starts[step]; entry < diagonal[step]; entry++)
        {
            int earlier = columns[entry];
            double multiplier = values[entry] = row[earlier] * values[diagonal[earlier]];
            if (multiplier == 0)
                continue;

            (int first, int end) = (diagonal[earlier] + 1, starts[earlier + 1]);
            Multiplications += end - first;
            if (end - first >= LuPattern.LongRow && end - first == row.Length - earlier - 1)
            {
                RealMatrix.AddMultiple(row.AsSpan(earlier + 1), -multiplier, values.AsSpan(first..end));
                continue;
            }

            scattered += end - first;
            for (int other = first; other < end; other++)
                row[columns[other]] -= multiplier * values[other];
        }

        for (int entry = diagonal[step]; entry < starts[step + 1]; entry++)
            values[entry] = row[columns[entry]];
        Budget.Spend(10 + scattered + (3L * (starts[step + 1] - starts[step])));
        return ref values[diagonal[step]];
    }
}
