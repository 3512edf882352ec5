namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>The vectors of minimal support in a space, of any signs. Finding the shortest is NP-hard.</summary>
internal static class Circuits
{
    private const long StepsToListAll = 3_000_000;
    private const long StepsToShorten = 30_000_000;

    /// <summary>Primitive circuits that span the space: all of them if they are few, else the short ones that a local search meets.</summary>
    public static List<SparseVector<T>> Short<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        if (space.Dimension <= 12 && Budget.TryWithin(StepsToListAll, () => All(space)) is { } all)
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
                Search([.. rows.Where(row => row != spent).Select(row => Eliminate(row, spent, column))], next + 1, [.. kept]);
                kept.Add(column);
            }
        }
    }

    /// <summary>A tableau of the same space, after a bounded search for exchanges that lower the number of entries.</summary>
    /// <param name="space">Where the search starts; it is not changed.</param>
    /// <param name="met">Receives the circuits met that are shorter than a row they came from.</param>
    public static Tableau<T> Sparser<T>(Tableau<T> space, List<SparseVector<T>>? met = null)
        where T : struct, IOrderedField<T>
    {
        // The limit can strike within an exchange, so each is made on a copy.
        Budget.TryWithin(StepsToShorten, () =>
        {
            for (int row = 0, idle = 0; idle < space.Dimension; row = (row + 1) % space.Dimension, idle++)
            {
                int column = space.Rows[row].Indices.FirstOrDefault(column => Saving(space, row, column, met) > 0, -1);
                if (column < 0)
                    continue;
                Tableau<T> next = space.Copy();
                next.Exchange(row, column);
                (space, idle) = (next, -1);
            }

            return space;
        });
        return space;
    }

    private static int Saving<T>(Tableau<T> space, int row, int column, List<SparseVector<T>>? met)
        where T : struct, IOrderedField<T>
    {
        if (column == space.Pivots[row])
            return 0;
        Budget.Spend(space.Dimension * 10L);
        int saving = 0;
        foreach (SparseVector<T> other in space.Rows)
        {
            if (other == space.Rows[row] || other[column].IsZero)
                continue;
            SparseVector<T> circuit = Eliminate(other, space.Rows[row], column);
            saving += other.Count - circuit.Count;
            if (circuit.Count < Math.Max(other.Count, space.Rows[row].Count))
                met?.Add(circuit);
        }

        return saving;
    }

    private static SparseVector<T> Eliminate<T>(SparseVector<T> vector, SparseVector<T> by, int column)
        where T : struct, IField<T> => vector[column] is { IsZero: false } entry ? vector.AddMultiple(-entry / by[column], by) : vector;
}
