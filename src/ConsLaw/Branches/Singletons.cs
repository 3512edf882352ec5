using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>A row whose only entry vanishes nowhere kills its column at every point. That takes no arithmetic, and is most of the work on a network.</summary>
internal static class Singletons
{
    /// <summary>The rows on the columns that survive. At every point the rank is theirs plus the number of those killed.</summary>
    public static List<PolynomialRow> Prune(List<PolynomialRow> rows, Constraints where, out List<int> killed)
    {
        var rowsOfColumn = new List<int>?[rows.Select(static row => row.IsZero ? 0 : row.Indices[^1] + 1).Append(0).Max()];
        int[] lengths = [.. rows.Select(static row => row.Count)];
        for (int i = 0; i < rows.Count; i++)
        {
            Budget.Spend(lengths[i] * 50L);
            foreach (int column in rows[i].Indices)
                (rowsOfColumn[column] ??= []).Add(i);
        }

        killed = [];
        for (var pending = new Queue<int>(Enumerable.Range(0, rows.Count).Where(i => lengths[i] == 1)); pending.TryDequeue(out int i);)
        {
            int at = lengths[i] == 1 ? Array.FindIndex(rows[i].Indices, column => rowsOfColumn[column] is not null) : -1;
            if (at < 0 || where.OpenFactors(rows[i].Values[at]).Count > 0)
                continue;
            killed.Add(rows[i].Indices[at]);
            foreach (int other in rowsOfColumn[killed[^1]]!)
            {
                if (--lengths[other] == 1)
                    pending.Enqueue(other);
            }

            rowsOfColumn[killed[^1]] = null;
        }

        return [.. rows.Index().Where(row => lengths[row.Index] > 0).Select(row => lengths[row.Index] == row.Item.Count ? row.Item
            : PolynomialRow.Of(row.Item.Indices.Zip(row.Item.Values).Where(entry => rowsOfColumn[entry.First] is not null)))];
    }
}
