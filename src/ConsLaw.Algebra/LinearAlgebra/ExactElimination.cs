namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Gaussian elimination over an exact field, with pivots chosen to keep the rows short and their entries small.
/// </summary>
internal static class ExactElimination
{
    /// <summary>
    /// Each pivot's column and its row at that time, which holds no earlier pivot's column. Their number is the
    /// rank, and for a square matrix of full rank the product of their entries is the determinant up to sign.
    /// </summary>
    /// <param name="rows">The matrix.</param>
    /// <param name="mayPivot">Whether a non-zero entry, in a column, may be a pivot; by default all may.</param>
    public static List<(int Column, SparseVector<T> Row)> Pivots<T>(
        IEnumerable<SparseVector<T>> rows,
        Func<int, T, bool>? mayPivot = null
    )
        where T : struct, IOrderedField<T>
    {
        List<(SparseVector<T> Row, long Cost)> pending = [.. rows.Where(row => !row.IsZero).Select(Costed)];
        var pivots = new List<(int, SparseVector<T>)>();
        while (true)
        {
            Budget.Spend(1000 + (60L * pending.Sum(other => other.Row.Count)));
            Dictionary<int, int> counts = pending
                .SelectMany(other => other.Row.Indices)
                .CountBy(column => column)
                .ToDictionary();
            (SparseVector<T>? row, int column, T pivot) = pending
                .OrderBy(other => other.Cost)
                .SelectMany(other =>
                    other
                        .Row.Entries.OrderBy(entry => entry.Value.Size * counts[entry.Index])
                        .Select(entry => (other.Row, entry.Index, entry.Value))
                )
                .FirstOrDefault(entry => mayPivot?.Invoke(entry.Index, entry.Value) ?? true);
            if (row is null)
                return pivots;
            pivots.Add((column, row));
            pending =
            [
                .. pending
                    .Where(other => !ReferenceEquals(other.Row, row))
                    .Select(other =>
                        other.Row[column] is { IsZero: false } factor
                            ? Costed(other.Row.AddMultiple(-factor / pivot, row))
                            : other
                    )
                    .Where(other => !other.Row.IsZero),
            ];
        }

        static (SparseVector<T> Row, long Cost) Costed(SparseVector<T> row) => (row, row.Count * row.Size());
    }

    /// <summary>
    /// Fills in the pivots' columns so that every row vanishes, given the values of the other columns.
    /// </summary>
    public static void BackSubstitute<T>(List<(int Column, SparseVector<T> Row)> pivots, T[] values)
        where T : struct, IOrderedField<T>
    {
        foreach ((int column, SparseVector<T> row) in Enumerable.Reverse(pivots))
            values[column] =
                -row
                    .Entries.Where(entry => entry.Index != column)
                    .Aggregate(default(T), (sum, entry) => sum + (entry.Value * values[entry.Index])) / row[column];
    }
}
