namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// A sparse matrix over a prime field, written column by column. Column j has the non-zero entries
/// <c>entries[starts[j] .. starts[j+1]]</c>, in no particular order of rows.
/// </summary>
internal sealed class ModularMatrix(PrimeField field)
{
    private Entry[] entries = new Entry[64];
    private int[] starts = new int[16];

    // Where each row was last written, plus one: a repeat within a column is summed in place.
    private int[] lastWritten = new int[16];
    private int count;

    public PrimeField Field { get; } = field;

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    /// <summary>The entries of a column, each with its row as <see cref="Entry.Index"/>.</summary>
    public ReadOnlySpan<Entry> this[int column] => entries.AsSpan(starts[column], starts[column + 1] - starts[column]);

    /// <exception cref="DivideByZeroException">An entry has no image.</exception>
    public static ModularMatrix Of<T>(IEnumerable<SparseVector<T>> columns, PrimeField field, Func<T, Residue> image)
        where T : struct, IField<T>
    {
        var matrix = new ModularMatrix(field);
        foreach (SparseVector<T> column in columns)
        {
            for (int i = 0; i < column.Count; i++)
                matrix.Add(column.Indices[i], image(column.Values[i]).Value);
            matrix.EndColumn();
        }

        return matrix;
    }

    /// <summary>Makes room for so many entries at once, which spares the copies of growing to that size.</summary>
    public void Expect(long entryCount) => Growth.Resize(ref entries, Math.Max(entryCount, entries.Length));

    /// <summary>Adds to an entry of the column being written.</summary>
    public void Add(int row, uint value)
    {
        if (row >= lastWritten.Length)
            Growth.Resize(ref lastWritten, 2L * row);
        RowCount = Math.Max(RowCount, row + 1);
        int at = lastWritten[row] - 1;
        if (at >= starts[ColumnCount] && at < count && entries[at].Index == row)
        {
            entries[at] = new(row, Field.Add(entries[at].Value, value));
            return;
        }

        if (count == entries.Length)
            Growth.Resize(ref entries, 2L * count);
        entries[count++] = new(row, value);
        lastWritten[row] = count;
    }

    public void EndColumn()
    {
        int kept = starts[ColumnCount];
        Budget.Spend(20 + ((count - kept) * 40L));
        for (int i = kept; i < count; i++)
        {
            if (entries[i].Value != 0)
                entries[kept++] = entries[i];
        }

        if (++ColumnCount == starts.Length)
            Growth.Resize(ref starts, 2L * ColumnCount);
        starts[ColumnCount] = count = kept;
    }
}

/// <summary>A residue at a position in a sparse row or column.</summary>
internal readonly record struct Entry(int Index, uint Value);
