using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// Columns in which every kernel vector is zero, at every point. Deleting them takes no arithmetic, and so lets no
/// entry swell.
/// </summary>
internal static class DeadColumns
{
    // A matrix with no more rows than this is quickly eliminated as it is.
    private const int FewRows = 40;

    private const long StepsToIndexEntry = 50;

    /// <summary>
    /// The rows on the columns that survive. At every point the rank is theirs plus the number of those killed.
    /// </summary>
    public static List<PolynomialRow> Prune(List<PolynomialRow> rows, Constraints where, out List<int> killed)
    {
        var choice = new PivotChoice(where);
        killed = [];
        rows = BySingletons(rows, choice, killed);

        // Rows count as short up to this length, which grows by half whenever they kill nothing.
        int length = 2;
        while (rows.Count > FewRows && rows.Exists(row => row.Count > length))
        {
            List<PolynomialRow> units = ByShortRows(rows.FindAll(row => row.Count <= length), where, choice);
            if (units.Count > 0)
                rows = BySingletons([.. units, .. rows], choice, killed);
            else
                length += (length + 1) / 2;
        }

        return rows;
    }

    // The unit rows that some rows span. A pivot's column is dead if all others in its row are.
    private static List<PolynomialRow> ByShortRows(List<PolynomialRow> rows, Constraints where, PivotChoice choice)
    {
        var elimination = new SafeElimination(rows, where, choice.IsSafe);
        Budget.TryWithin(Effort.Cases.ShortRowsPerEntry * rows.Sum(static row => (long)row.Count), elimination.Run);
        var dead = new SortedSet<int>();
        foreach ((int column, PolynomialRow row) in Enumerable.Reverse(elimination.Pivots))
        {
            if (Array.TrueForAll(row.Indices, other => other == column || dead.Contains(other)))
                dead.Add(column);
        }

        return [.. dead.Select(static column => new PolynomialRow([column], [new(1)]))];
    }

    // A row whose only entry vanishes nowhere kills its column, which may leave more such rows.
    private static List<PolynomialRow> BySingletons(List<PolynomialRow> rows, PivotChoice choice, List<int> killed)
    {
        // A dead column has no list of rows, and a row's length counts only its living entries.
        List<int>?[] rowsOfColumn = RowsByColumn(rows);
        int[] lengths = [.. rows.Select(static row => row.Count)];
        var singletons = new Queue<int>(Enumerable.Range(0, rows.Count).Where(i => lengths[i] == 1));
        while (singletons.TryDequeue(out int i))
        {
            if (lengths[i] != 1)
                continue;
            int at = Array.FindIndex(rows[i].Indices, IsAlive);
            if (choice.IsSafe(rows[i].Values[at]))
                Kill(rows[i].Indices[at]);
        }

        return [.. Enumerable.Range(0, rows.Count).Where(i => lengths[i] > 0).Select(LivingPart)];

        bool IsAlive(int column) => rowsOfColumn[column] is not null;

        void Kill(int column)
        {
            killed.Add(column);
            foreach (int row in rowsOfColumn[column]!)
            {
                lengths[row]--;
                if (lengths[row] == 1)
                    singletons.Enqueue(row);
            }

            rowsOfColumn[column] = null;
        }

        PolynomialRow LivingPart(int i)
        {
            PolynomialRow row = rows[i];
            if (lengths[i] == row.Count)
                return row;
            return PolynomialRow.Of(row.Indices.Zip(row.Values).Where(entry => IsAlive(entry.First)));
        }
    }

    private static List<int>?[] RowsByColumn(List<PolynomialRow> rows)
    {
        int width = rows.Select(static row => row.IsZero ? 0 : row.Indices[^1] + 1).Append(0).Max();
        var rowsOfColumn = new List<int>?[width];
        for (int i = 0; i < rows.Count; i++)
        {
            Budget.Spend(StepsToIndexEntry * rows[i].Count);
            foreach (int column in rows[i].Indices)
                (rowsOfColumn[column] ??= []).Add(i);
        }

        return rowsOfColumn;
    }
}
