namespace ConsLaw.Algebra.Real;

/// <summary>
/// Sparse elimination without fractions, with only those pivots that vanish at no point of some constraints.
/// </summary>
internal sealed class SafeElimination
{
    private readonly Constraints where;
    private readonly Func<Polynomial, bool>? quickTest;
    private readonly PolynomialRow?[] rows;
    private readonly Dictionary<int, HashSet<int>> rowsOfColumn = [];
    private readonly Dictionary<Polynomial, bool> isSafe = [];
    private readonly PriorityQueue<int, (int Count, long Terms, int Row)> shortest = new();

    /// <param name="matrix">Rows with ascending columns.</param>
    /// <param name="where">The points at which the row space is kept.</param>
    /// <param name="quickTest">Passes only entries that vanish nowhere. By default entries are factored.</param>
    public SafeElimination(
        IEnumerable<PolynomialRow> matrix,
        Constraints where,
        Func<Polynomial, bool>? quickTest = null
    )
    {
        (this.where, this.quickTest, rows) = (where, quickTest, [.. matrix]);
        for (int i = 0; i < rows.Length; i++)
            Replace(i, rows[i]);
    }

    /// <summary>The pivots in their order. A pivot's row is zero in the columns of all earlier ones.</summary>
    public List<(int Column, PolynomialRow Row)> Pivots { get; } = [];

    /// <summary>
    /// The other non-zero rows, in normal form. At every point the matrix's rank is theirs plus the number of pivots.
    /// </summary>
    public List<PolynomialRow> Remaining => [.. rows.OfType<PolynomialRow>()];

    /// <summary>
    /// Takes pivots, from short rows and short columns first, until no entry is known to be non-zero.
    /// </summary>
    public SafeElimination Run()
    {
        while (shortest.TryDequeue(out int i, out (int Count, long, int) key))
        {
            if (rows[i] is not { } row || row.Count != key.Count)
                continue;
            int position = Enumerable
                .Range(0, row.Count)
                .OrderBy(at => (long)rowsOfColumn[row.Indices[at]].Count * row.Values[at].Count)
                .FirstOrDefault(at => IsSafe(row.Values[at]), -1);
            if (position >= 0)
                Pivot(i, row.Indices[position]);
        }

        return this;
    }

    /// <summary>
    /// Pivots on an entry that the caller knows to vanish nowhere. False if it has reduced to zero, for then there is
    /// no point.
    /// </summary>
    public bool Pivot(int index, int column)
    {
        if (rows[index] is not { } pivot || Array.BinarySearch(pivot.Indices, column) is not (>= 0 and int position))
            return false;
        Replace(index, null);
        Pivots.Add((column, pivot));
        foreach (int i in rowsOfColumn[column].ToArray())
        {
            PolynomialRow row = rows[i]!;
            Replace(i, row.Eliminate(Array.BinarySearch(row.Indices, column), pivot, position, Comparer<int>.Default));
        }

        return true;
    }

    /// <summary>
    /// Pivots on an entry of one of the <see cref="Remaining"/> rows. The row space is kept where that entry does not
    /// vanish.
    /// </summary>
    public void Pivot(PolynomialRow row, int position) => Pivot(Array.IndexOf(rows, row), row.Indices[position]);

    private bool IsSafe(Polynomial entry)
    {
        if (entry.IsConstant)
            return true;
        if (quickTest is not null)
            return quickTest(entry);
        if (!isSafe.TryGetValue(entry, out bool known))
        {
            known = where.OpenFactors(entry).Count == 0;
            isSafe.Add(entry, known);
        }

        return known;
    }

    private void Replace(int index, PolynomialRow? row)
    {
        foreach (int column in rows[index]?.Indices ?? [])
            rowsOfColumn.GetValueOrDefault(column)?.Remove(index);
        row = row?.Reduce(where).Primitive(where) is { IsZero: false } reduced ? reduced : null;
        rows[index] = row;
        if (row is null)
            return;
        Budget.Spend(200 + (row.Count * 100L));
        foreach (int column in row.Indices)
        {
            if (!rowsOfColumn.TryGetValue(column, out HashSet<int>? members))
                rowsOfColumn[column] = members = [];
            members.Add(index);
        }

        shortest.Enqueue(index, (row.Count, row.TermCount, index));
    }
}
