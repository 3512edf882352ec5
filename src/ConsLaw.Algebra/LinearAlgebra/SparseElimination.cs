namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Gaussian elimination for as long as it keeps the matrix sparse: the shortest row first, and in it the
/// column with the fewest entries (Markowitz).
/// </summary>
internal sealed class SparseElimination
{
    // Past either bound a pivot costs more here than in the structured core.
    private const int LongestPivotRow = 32;
    private const int MostFill = 1000;

    private readonly PrimeField field;
    private readonly Entry[][] rows;
    private readonly int[] lengths;
    private readonly int[] columnCounts;

    // The rows that have, or once had, an entry in each column.
    private readonly List<int>[] rowsOf;
    private Entry[] merged = new Entry[16];

    /// <summary>Eliminates in place. The entries of each row ascend.</summary>
    public SparseElimination(Entry[][] rows, int columnCount, PrimeField field)
    {
        (this.rows, this.field) = (rows, field);
        lengths = Array.ConvertAll(rows, static row => row.Length);
        rowsOf = RowsByColumn(rows, columnCount);
        columnCounts = Array.ConvertAll(rowsOf, static list => list.Count);
        var queue = new LengthQueue(lengths, LongestPivotRow);
        while (queue.TryPop(out int row))
            Pivot(row, queue);
    }

    /// <summary>In the kernel, each column equals its row, which holds no earlier pivot.</summary>
    public List<(int Column, Entry[] Row)> Pivots { get; } = [];

    public static List<int>[] RowsByColumn(Entry[][] rows, int columnCount)
    {
        int[] counts = new int[columnCount];
        foreach (Entry[] row in rows)
        {
            Budget.Spend(row.Length * 15L);
            foreach (Entry entry in row)
                counts[entry.Index]++;
        }

        List<int>[] rowsOf = Array.ConvertAll(counts, static count => new List<int>(count));
        for (int row = 0; row < rows.Length; row++)
        {
            foreach (Entry entry in rows[row])
                rowsOf[entry.Index].Add(row);
        }

        return rowsOf;
    }

    /// <summary>The equations that are left, on the columns that are no pivot.</summary>
    public Entry[][] RemainingRows() =>
        [.. Enumerable.Range(0, rows.Length).Where(row => lengths[row] > 0).Select(row => rows[row][..lengths[row]])];

    private void Pivot(int row, LengthQueue queue)
    {
        ReadOnlySpan<Entry> entries = rows[row].AsSpan(0, lengths[row]);

        // A tie goes to the later column. The earlier ones then stay free, as they are in the kernel's echelon form.
        Entry pivot = entries[0];
        foreach (Entry entry in entries)
            pivot = columnCounts[entry.Index] <= columnCounts[pivot.Index] ? entry : pivot;
        if ((long)(entries.Length - 2) * (columnCounts[pivot.Index] - 2) > MostFill)
            return;

        var solved = new Entry[entries.Length - 1];
        uint scale = solved.Length == 0 ? 0 : field.Negate(field.Invert(pivot.Value));
        int count = 0;
        foreach (Entry entry in entries)
        {
            columnCounts[entry.Index]--;
            if (entry.Index != pivot.Index)
                solved[count++] = new(entry.Index, field.Multiply(entry.Value, scale));
        }

        (rows[row], lengths[row]) = ([], 0);
        Pivots.Add((pivot.Index, solved));
        foreach (int other in rowsOf[pivot.Index])
        {
            if (Substitute(other, pivot.Index, solved))
                queue.Push(other);
        }

        rowsOf[pivot.Index] = null!;
    }

    // Replaces the column, if the row still has it, by the combination that it equals.
    private bool Substitute(int row, int column, Entry[] solved)
    {
        Span<Entry> entries = rows[row].AsSpan(0, lengths[row]);
        int at = Find(entries, column);
        Budget.Spend(at < 0 ? 30 : 60 + (4L * entries.Length) + (12L * solved.Length));
        if (at < 0)
            return false;
        uint factor = entries[at].Value;
        entries[(at + 1)..].CopyTo(entries[at..]);
        entries = entries[..^1];
        if (merged.Length < entries.Length + solved.Length)
            merged = new Entry[2 * (entries.Length + solved.Length)];

        Span<Entry> result = merged;
        int i = 0;
        int count = 0;
        foreach (Entry entry in solved)
        {
            while (i < entries.Length && entries[i].Index < entry.Index)
                result[count++] = entries[i++];
            bool present = i < entries.Length && entries[i].Index == entry.Index;
            uint value = field.Reduce(((ulong)factor * entry.Value) + (present ? entries[i++].Value : 0));
            if (value != 0)
                result[count++] = new(entry.Index, value);
            if (!present)
            {
                rowsOf[entry.Index].Add(row);
                columnCounts[entry.Index]++;
            }
            else if (value == 0)
            {
                columnCounts[entry.Index]--;
            }
        }

        lengths[row] = count + entries.Length - i;
        if (lengths[row] > rows[row].Length)
            rows[row] = new Entry[lengths[row] + (lengths[row] / 2)];
        entries[i..].CopyTo(rows[row].AsSpan(count));
        result[..count].CopyTo(rows[row]);
        return true;
    }

    private static int Find(ReadOnlySpan<Entry> entries, int column)
    {
        int low = 0;
        for (int size = entries.Length; size > 1; size -= size / 2)
            low += entries[low + (size / 2)].Index <= column ? size / 2 : 0;
        return low < entries.Length && entries[low].Index == column ? low : -1;
    }
}
