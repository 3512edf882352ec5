namespace ConsLaw.Algebra.Floating;

/// <summary>A square matrix of doubles, by rows. Its pattern is fixed, and its values may change.</summary>
internal sealed class SparseMatrix
{
    private SparseMatrix(int[] starts, int[] columns) =>
        (Starts, Columns, Values) = (starts, columns, new double[columns.Length]);

    public int Size => Starts.Length - 1;

    /// <summary>Row i has the entries from Starts[i] up to Starts[i + 1], in the order of their columns.</summary>
    public int[] Starts { get; }

    public int[] Columns { get; }

    public double[] Values { get; }

    /// <summary>An entry that the pattern has.</summary>
    public ref double this[int row, int column] => ref Values[IndexOf(row, column)];

    /// <summary>Zeros in these columns of each row, which must be increasing.</summary>
    public static SparseMatrix WithPattern(IReadOnlyList<int[]> rows)
    {
        int[] starts = new int[rows.Count + 1];
        for (int row = 0; row < rows.Count; row++)
            starts[row + 1] = starts[row] + rows[row].Length;
        int[] columns = new int[starts[^1]];
        for (int row = 0; row < rows.Count; row++)
            rows[row].CopyTo(columns, starts[row]);
        return new(starts, columns);
    }

    public static SparseMatrix Identity(int size)
    {
        var identity = new SparseMatrix([.. Enumerable.Range(0, size + 1)], [.. Enumerable.Range(0, size)]);
        Array.Fill(identity.Values, 1);
        return identity;
    }

    /// <summary>Zeros in the same pattern.</summary>
    public SparseMatrix Blank() => new(Starts, Columns);

    public ReadOnlySpan<int> ColumnsOf(int row) => Columns.AsSpan(Starts[row]..Starts[row + 1]);

    public Span<double> ValuesOf(int row) => Values.AsSpan(Starts[row]..Starts[row + 1]);

    /// <summary>Where the values hold an entry that the pattern has.</summary>
    public int IndexOf(int row, int column) => Starts[row] + ColumnsOf(row).BinarySearch(column);

    /// <summary>For each entry of a matrix whose pattern lies within this one, where the values hold it.</summary>
    public int[] PlacesOf(SparseMatrix part)
    {
        int[] places = new int[part.Columns.Length];
        for (int row = 0; row < Size; row++)
        {
            for (int entry = part.Starts[row]; entry < part.Starts[row + 1]; entry++)
                places[entry] = IndexOf(row, part.Columns[entry]);
        }

        return places;
    }

    /// <summary>The product of a row and a vector.</summary>
    public double RowTimes(int row, ReadOnlySpan<double> vector)
    {
        double sum = 0;
        for (int entry = Starts[row]; entry < Starts[row + 1]; entry++)
            sum += Values[entry] * vector[Columns[entry]];
        return sum;
    }
}
