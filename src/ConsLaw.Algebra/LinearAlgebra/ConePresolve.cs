namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Removes negative entries from a tableau without changing its cone of non-negative vectors. Where a column
/// has no positive entry, the rows with a negative one are of no use. Where it has one, that row's pivot moves
/// there, which adds positive multiples of the row to the others. For most networks nothing else is needed.
/// </summary>
internal static class ConePresolve
{
    // A round takes time linear in the number of entries. What needs more rounds is left to the general methods.
    private const int Rounds = 32;

    public static Tableau<T> Of<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        for (int round = 0; round < Rounds && !space.IsNonNegative; round++)
        {
            if (Round(space) is not { } simpler)
                break;
            space = simpler;
        }

        return space;
    }

    // Exchanges are made together, so that a long row is rewritten once. No row both gives and receives.
    private static Tableau<T>? Round<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        var negatives = new OrderedDictionary<int, List<int>>();
        var positives = new Dictionary<int, (int Count, int Row)>();
        for (int row = 0; row < space.Dimension; row++)
        {
            Budget.Spend(space.Rows[row].Count * 30L);
            foreach ((int column, T value) in space.Rows[row].Entries)
            {
                if (value.Sign > 0)
                    positives[column] = (positives.GetValueOrDefault(column).Count + 1, row);
                else if (!negatives.TryAdd(column, [row]))
                    negatives[column].Add(row);
            }
        }

        Tableau<T> next = space.Copy();
        HashSet<int> useless = [];
        HashSet<int> givers = [];
        var sums = new List<(int Index, T Value)>?[space.Dimension];
        foreach ((int column, List<int> receivers) in negatives)
        {
            (int count, int giver) = positives.GetValueOrDefault(column);
            if (count == 0)
                useless.UnionWith(receivers);
            if (count != 1)
                continue;
            bool isBusy = sums[giver] is not null || givers.Contains(giver) || receivers.Exists(givers.Contains);
            if (isBusy)
                continue;
            givers.Add(giver);
            SparseVector<T> unit = space.Rows[giver] * (T.One / space.Rows[giver][column]);
            (next.Rows[giver], next.Pivots[giver]) = (unit, column);
            foreach (int row in receivers)
            {
                Budget.Spend(50 + (unit.Count * 20L));
                SparseVector<T> gift = unit * -space.Rows[row][column];
                (sums[row] ??= [.. space.Rows[row].Entries]).AddRange(gift.Entries);
            }
        }

        if (useless.Count > 0)
        {
            int[] kept = [.. Enumerable.Range(0, space.Dimension).Where(row => !useless.Contains(row))];
            return new(
                Array.ConvertAll(kept, row => space.Rows[row]),
                Array.ConvertAll(kept, row => space.Pivots[row])
            );
        }

        for (int row = 0; row < space.Dimension; row++)
            next.Rows[row] = sums[row] is { } entries ? SparseVector<T>.From(entries) : next.Rows[row];
        return givers.Count > 0 ? next : null;
    }
}
