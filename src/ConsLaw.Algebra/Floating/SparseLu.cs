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
    private Func<int, double, double>? invertIfGood;
    private bool arePivotsGood;

    /// <summary>The number of entries in the factors, which is the work of a solution.</summary>
    public int EntryCount => pattern?.Factors.Values.Length ?? 0;

    /// <summary>How many solutions cost as many multiplications as one factoring.</summary>
    public double SolutionsPerFactoring { get; private set; }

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

        Factor(
            (step, pivot) =>
            {
                if (pivot <= 0)
                    rows.Add(order[step]);
                return pivot > 0 ? 1 / pivot : 0;
            }
        );
    }

    /// <summary>Replaces b with the solution of A·x = b, for the matrix as it was factored.</summary>
    public void Solve(Span<double> vector)
    {
        (int[] rows, int[] stepOfColumn, SparseMatrix factors, int corner) = pattern!;
        (int[] starts, int[] columns, double[] values) = (factors.Starts, factors.Columns, factors.Values);
        (double[] solution, int sparseSteps) = (work, rows.Length - corner);
        Budget.Spend(values.Length + (4L * rows.Length));
        for (int step = 0; step < rows.Length; step++)
        {
            double sum = vector[rows[step]];
            int end = step < sparseSteps ? diagonal[step] : starts[step + 1] - corner;
            for (int entry = starts[step]; entry < end; entry++)
                sum -= values[entry] * solution[columns[entry]];
            solution[step] = sum;
        }

        new DenseCorner(factors, corner).Solve(solution.AsSpan(sparseSteps));
        for (int step = sparseSteps - 1; step >= 0; step--)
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

        // Each entry of L takes a row of U.
        (int[] starts, int[] columns) = (found.Factors.Starts, found.Factors.Columns);
        long multiplications = 0;
        for (int step = 0; step < order.Length; step++)
        {
            for (int entry = starts[step]; entry < diagonal[step]; entry++)
                multiplications += starts[columns[entry] + 1] - diagonal[columns[entry]];
        }

        SolutionsPerFactoring = (double)multiplications / Math.Max(EntryCount, 1);
    }

    private bool TryKeptPivots()
    {
        arePivotsGood = true;
        Factor(invertIfGood ??= InvertIfGood);
        return arePivotsGood;
    }

    private double InvertIfGood(int step, double pivot)
    {
        double least = threshold > 0 ? threshold * LargestInU(step) : 0;
        arePivotsGood &= Math.Abs(pivot) > least && double.IsFinite(pivot);
        return arePivotsGood ? 1 / pivot : 0;
    }

    // Each step and its pivot go to the function. If that answers 0, the step is left out.
    private void Factor(Func<int, double, double> invert)
    {
        (double[] values, int sparseSteps) = (pattern!.Factors.Values, order.Length - pattern.Corner);
        long price = 0;
        for (int step = 0; step < sparseSteps; step++)
        {
            price += Eliminate(step, end: diagonal[step]);
            values[diagonal[step]] = invert(step, values[diagonal[step]]);
        }

        Budget.Spend(price);
        for (int step = sparseSteps; step < order.Length; step++)
            Budget.Spend(Eliminate(step, end: pattern.Factors.Starts[step + 1] - pattern.Corner));
        new DenseCorner(pattern.Factors, pattern.Corner).Factor(invert);
    }

    private double LargestInU(int step)
    {
        double largest = 0;
        for (int entry = diagonal[step]; entry < pattern!.Factors.Starts[step + 1]; entry++)
            largest = Math.Max(largest, Math.Abs(pattern.Factors.Values[entry]));
        return largest;
    }

    // Fills this row of the factors, subtracting the rows of its entries up to the end. Returns the price of that.
    private long Eliminate(int step, int end)
    {
        (int[] rows, int[] stepOfColumn, SparseMatrix factors, _) = pattern!;
        (int[] starts, int[] columns, double[] values) = (factors.Starts, factors.Columns, factors.Values);
        double[] row = work;
        for (int entry = starts[step]; entry < starts[step + 1]; entry++)
            row[columns[entry]] = 0;
        for (int entry = matrix.Starts[rows[step]]; entry < matrix.Starts[rows[step] + 1]; entry++)
            row[stepOfColumn[matrix.Columns[entry]]] = matrix.Values[entry];

        long price = 10 + (3L * (starts[step + 1] - starts[step]));
        for (int entry = starts[step]; entry < end; entry++)
        {
            int earlier = columns[entry];
            double multiplier = values[entry] = row[earlier] * values[diagonal[earlier]];
            if (multiplier == 0)
                continue;

            Range inU = (diagonal[earlier] + 1)..starts[earlier + 1];
            ReadOnlySpan<int> places = columns.AsSpan(inU);
            ReadOnlySpan<double> source = values.AsSpan(inU.Start.Value, places.Length);
            for (int i = 0; i < places.Length; i++)
                row[places[i]] -= multiplier * source[i];
            price += places.Length;
        }

        for (int entry = end; entry < starts[step + 1]; entry++)
            values[entry] = row[columns[entry]];
        return price;
    }
}
