namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>The vectors of minimal support in a space, of any signs. Finding the shortest is NP-hard.</summary>
internal static class Circuits
{
    // A space of more dimensions has too many circuits to be worth a try at listing them.
    private const int MostDimensionsToList = 12;

    /// <summary>
    /// Primitive circuits that span the space: all of them if they are few, else the short ones that a local search
    /// meets.
    /// </summary>
    public static List<SparseVector<T>> Short<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        bool isSmall = space.Dimension <= MostDimensionsToList;
        if (isSmall && Budget.TryWithin(AlgebraEffort.ListCircuits, () => All(space)) is { } all)
            return all;
        var met = new List<SparseVector<T>>(space.Rows);
        met.AddRange(Sparser(space, met).Rows);
        return [.. met.Select(static circuit => circuit.Primitive()).Distinct()];
    }

    /// <summary>Every circuit, as a primitive vector.</summary>
    public static List<SparseVector<T>> All<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        int[] columns = space.Columns();
        var circuits = new List<SparseVector<T>>();
        Search(space.Rows, 0, []);
        return circuits;

        // Each column in turn is made zero, which costs a dimension, or is kept non-zero for good.
        void Search(SparseVector<T>[] rows, int next, List<int> kept)
        {
            Budget.Spend(200 + ((columns.Length - next + kept.Count) * rows.Length * 10L));
            if (rows.Length == 0 || kept.Exists(column => Array.TrueForAll(rows, row => row[column].IsZero)))
                return;
            if (rows is [var only])
            {
                circuits.Add(only.Primitive());
                return;
            }

            for (; next <= columns.Length - rows.Length + 1; next++)
            {
                int column = columns[next];
                if (Array.Find(rows, row => !row[column].IsZero) is not { } spent)
                    continue;
                SparseVector<T>[] zeroThere =
                [
                    .. rows.Where(row => row != spent).Select(row => row.Eliminate(column, spent)),
                ];
                Search(zeroThere, next + 1, [.. kept]);
                kept.Add(column);
            }
        }
    }

    /// <summary>
    /// A tableau of the same space, after a bounded search for exchanges that lower the number of entries.
    /// </summary>
    /// <param name="space">Where the search starts.</param>
    /// <param name="met">Receives the circuits met that are shorter than a row they came from.</param>
    /// <param name="steps">The work allowed.</param>
    public static Tableau<T> Sparser<T>(
        Tableau<T> space,
        List<SparseVector<T>>? met = null,
        long steps = AlgebraEffort.ShortenBasis
    )
        where T : struct, IField<T>
    {
        Budget.TryWithin(steps, () =>
        {
            // The rows take turns, until none has gained for a whole round.
            int idle = 0;
            for (int row = 0; idle < space.Dimension; row = (row + 1) % space.Dimension)
            {
                idle++;
                if (BestExchange(space, space.Rows[row], met) is not (>= 0 and int column))
                    continue;
                space = space.Exchange(row, column);
                idle = 0;
            }
        });
        return space;
    }

    // The column to which moving the row's pivot saves most entries, or -1. Clearing a column of another
    // row also clears those at which the two rows have the same ratio, so one pass prices every column.
    private static int BestExchange<T>(Tableau<T> space, SparseVector<T> row, List<SparseVector<T>>? met)
        where T : struct, IField<T>
    {
        int[] savings = new int[row.Count];
        var shared = new List<(int At, T Ratio)>();
        var cleared = new Dictionary<T, int>();
        foreach (SparseVector<T> other in space.Rows.Where(other => other != row))
        {
            shared.Clear();
            for (int i = 0, j = 0; i < row.Count && j < other.Count; )
            {
                if (row.Indices[i] == other.Indices[j])
                    shared.Add((i, other.Values[j++] / row.Values[i++]));
                else if (row.Indices[i] < other.Indices[j])
                    i++;
                else
                    j++;
            }

            Budget.Spend(10 + (2L * (row.Count + other.Count)) + (60L * shared.Count));
            if (shared.Count == 0)
                continue;
            cleared.Clear();
            foreach ((_, T ratio) in shared)
                cleared[ratio] = cleared.GetValueOrDefault(ratio) + 1;
            foreach ((int at, T ratio) in shared)
                savings[at] += cleared[ratio] - (row.Count - shared.Count);
            if (met is null)
                continue;
            (T best, int count) = cleared.MaxBy(static pair => pair.Value);
            int combinedLength = row.Count + other.Count - shared.Count - count;
            if (combinedLength < Math.Max(row.Count, other.Count))
                met.Add(other.AddMultiple(-best, row));
        }

        return savings.Max() is > 0 and int most ? row.Indices[Array.IndexOf(savings, most)] : -1;
    }
}
