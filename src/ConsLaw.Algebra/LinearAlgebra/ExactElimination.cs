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
            if (ChoosePivot(pending, mayPivot) is not var (row, column))
                return pivots;
            pivots.Add((column, row));
            var rest = new List<(SparseVector<T> Row, long Cost)>(pending.Count);
            foreach ((SparseVector<T> other, long cost) in pending.Where(other => other.Row != row))
            {
                SparseVector<T> reduced = other.Eliminate(column, row);
                if (!reduced.IsZero)
                    rest.Add(reduced == other ? (other, cost) : Costed(reduced));
            }

            pending = rest;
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
        {
            T sum = default;
            foreach ((int other, T entry) in row.Entries.Where(entry => entry.Index != column))
                sum += entry * values[other];
            values[column] = -sum / row[column];
        }
    }

    /// <summary>
    /// In the cheapest row that has one, the allowed entry that is smallest and in the shortest column.
    /// </summary>
    private static (SparseVector<T> Row, int Column)? ChoosePivot<T>(
        List<(SparseVector<T> Row, long Cost)> rows,
        Func<int, T, bool>? mayPivot
    )
        where T : struct, IOrderedField<T>
    {
        Dictionary<int, int> heights = rows.SelectMany(row => row.Row.Indices).CountBy(column => column).ToDictionary();
        foreach ((SparseVector<T> row, _) in rows.OrderBy(row => row.Cost))
        {
            foreach ((int column, T value) in row.Entries.OrderBy(entry => entry.Value.Size * heights[entry.Index]))
            {
                if (mayPivot is null || mayPivot(column, value))
                    return (row, column);
            }
        }

        return null;
    }
}
