namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>A row with one entry forces its column to be zero in the kernel, which may leave more such rows.</summary>
internal static class SingletonPruning
{
    /// <summary>
    /// The columns that survive, ascending, and the non-empty rows on them. A row's entries ascend, and
    /// are indexed by position among the survivors.
    /// </summary>
    public static (int[] Survivors, Entry[][] Rows) Apply(ModularMatrix matrix)
    {
        // The exclusive-or of a row's columns names the last one, so no row needs to be stored.
        var rows = new (int Length, int Columns)[matrix.RowCount];
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            foreach (Entry entry in matrix[column])
            {
                rows[entry.Index].Length++;
                rows[entry.Index].Columns ^= column;
            }
        }

        bool[] dead = new bool[matrix.ColumnCount];
        var pending = new Stack<int>();
        for (int row = 0; row < rows.Length; row++)
        {
            for (pending.Push(row); pending.TryPop(out int next); )
            {
                if (rows[next] is not (1, int column))
                    continue;
                dead[column] = true;
                Budget.Spend(matrix[column].Length * 10L);
                foreach (Entry entry in matrix[column])
                {
                    rows[entry.Index].Columns ^= column;
                    if (--rows[entry.Index].Length == 1)
                        pending.Push(entry.Index);
                }
            }
        }

        int[] survivors = [.. Enumerable.Range(0, dead.Length).Where(column => !dead[column])];
        return (survivors, Gather(matrix, survivors, rows));
    }

    private static Entry[][] Gather(ModularMatrix matrix, int[] survivors, (int Length, int Slot)[] rows)
    {
        var gathered = new List<Entry[]>();
        Budget.Reserve(survivors.Sum(column => 8.0 * matrix[column].Length));
        foreach (ref (int Length, int Slot) row in rows.AsSpan())
        {
            row.Slot = gathered.Count;
            if (row.Length > 0)
                gathered.Add(new Entry[row.Length]);
        }

        for (int position = survivors.Length - 1; position >= 0; position--)
        {
            Budget.Spend(matrix[survivors[position]].Length * 20L);
            foreach (Entry entry in matrix[survivors[position]])
                gathered[rows[entry.Index].Slot][--rows[entry.Index].Length] = new(position, entry.Value);
        }

        return [.. gathered];
    }
}
