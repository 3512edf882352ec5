using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>Columns in which every kernel vector is zero, at every point. Deleting them takes no arithmetic, and so lets no entry swell.</summary>
internal static class DeadColumns
{
    private const int FewRows = 40;
    private const long StepsPerEntry = 30_000;

    /// <summary>The rows on the columns that survive. At every point the rank is theirs plus the number of those killed.</summary>
    public static List<PolynomialRow> Prune(List<PolynomialRow> rows, Constraints where, out List<int> killed)
    {
        (var choice, killed) = (new PivotChoice(where), []);
        rows = BySingletons(rows, choice, killed);
        for (int length = 2; rows.Count > FewRows && rows.Exists(row => row.Count > length); )
        {
            List<PolynomialRow> units = ByShortRows(rows.FindAll(row => row.Count <= length), where, choice);
            (rows, length) =
                units.Count > 0
                    ? (BySingletons([.. units, .. rows], choice, killed), length)
                    : (rows, length + ((length + 1) / 2));
        }

        return rows;
    }

    // The unit rows that some rows span. A pivot's column is dead if all others in its row are.
    private static List<PolynomialRow> ByShortRows(List<PolynomialRow> rows, Constraints where, PivotChoice choice)
    {
        var elimination = new SafeElimination(rows, where, choice.IsSafe);
        Budget.TryWithin(StepsPerEntry * rows.Sum(static row => (long)row.Count), elimination.Run);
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
        var rowsOfColumn = new List<int>?[
            rows.Select(static row => row.IsZero ? 0 : row.Indices[^1] + 1).Append(0).Max()
        ];
        int[] lengths = [.. rows.Select(static row => row.Count)];
        for (int i = 0; i < rows.Count; i++)
        {
            Budget.Spend(lengths[i] * 50L);
            foreach (int column in rows[i].Indices)
                (rowsOfColumn[column] ??= []).Add(i);
        }

        for (
            var pending = new Queue<int>(Enumerable.Range(0, rows.Count).Where(i => lengths[i] == 1));
            pending.TryDequeue(out int i);

        )
        {
            int at =
                lengths[i] == 1 ? Array.FindIndex(rows[i].Indices, column => rowsOfColumn[column] is not null) : -1;
            if (at < 0 || !choice.IsSafe(rows[i].Values[at]))
                continue;
            killed.Add(rows[i].Indices[at]);
            foreach (int other in rowsOfColumn[killed[^1]]!)
            {
                if (--lengths[other] == 1)
                    pending.Enqueue(other);
            }

            rowsOfColumn[killed[^1]] = null;
        }

        return
        [
            .. rows.Index()
                .Where(row => lengths[row.Index] > 0)
                .Select(row =>
                    lengths[row.Index] == row.Item.Count
                        ? row.Item
                        : PolynomialRow.Of(
                            row.Item.Indices.Zip(row.Item.Values).Where(entry => rowsOfColumn[entry.First] is not null)
                        )
                ),
        ];
    }
}
