namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// A basis in which each row is 1 at its pivot, where all other rows are zero. Every row is therefore a
/// circuit: no other direction of the space has its support within that of the row.
/// </summary>
internal sealed class Tableau<T>(SparseVector<T>[] rows, int[] pivots)
    where T : struct, IField<T>
{
    public SparseVector<T>[] Rows { get; } = rows;

    public int[] Pivots { get; } = pivots;

    public int Dimension => Rows.Length;

    /// <summary>The tableau of rows in reduced echelon form.</summary>
    public static Tableau<T> OfReduced(List<SparseVector<T>> rows) =>
        new([.. rows], [.. rows.Select(static row => row.Indices[0])]);

    /// <summary>The indices at which some row is not zero, ascending.</summary>
    public int[] Columns() => [.. Rows.SelectMany(static row => row.Indices).Distinct().Order()];

    public Tableau<T> Copy() => new([.. Rows], [.. Pivots]);

    /// <summary>The row that has its pivot at this column, or −1.</summary>
    public int RowOf(int column) => Pivots.AsSpan().IndexOf(column);

    /// <summary>The one vector that is congruent to the given one and zero at every pivot.</summary>
    public SparseVector<T> Reduce(SparseVector<T> vector)
    {
        Budget.Spend(vector.Count * (10 + (Dimension / 8L)));
        SparseVector<T> rest = vector;
        for (int i = 0; i < vector.Count; i++)
        {
            if (RowOf(vector.Indices[i]) is >= 0 and int row)
                rest = rest.AddMultiple(-vector.Values[i], Rows[row]);
        }

        return rest;
    }

    /// <summary>The tableau with one more row, which is <see cref="Reduce"/>d and not zero, and keeps its pivots.</summary>
    public Tableau<T> With(SparseVector<T> reduced, int pivot) =>
        new Tableau<T>([.. Rows, reduced], [.. Pivots, pivot]).Exchange(Dimension, pivot);

    /// <summary>
    /// The tableau with a pivot at this column, in place of one that need not be kept; null if the column depends on
    /// the kept ones.
    /// </summary>
    public Tableau<T>? WithPivotAt(int column, Func<int, bool> isKept)
    {
        if (RowOf(column) >= 0)
            return this;
        Budget.Spend(Dimension * 5L);
        for (int row = Dimension - 1; row >= 0; row--)
        {
            if (!isKept(Pivots[row]) && !Rows[row][column].IsZero)
                return Exchange(row, column);
        }

        return null;
    }

    /// <summary>The tableau with the pivot of a row at another of its columns.</summary>
    public Tableau<T> Exchange(int row, int column)
    {
        Budget.Spend(Dimension * 10L);
        SparseVector<T> unit = Rows[row] * Rows[row][column].Reciprocal();
        Tableau<T> next = Copy();
        for (int other = 0; other < Dimension; other++)
            next.Rows[other] = other == row ? unit : Rows[other].Eliminate(column, unit);
        next.Pivots[row] = column;
        return next;
    }
}

internal static class OrderedTableaux
{
    extension<T>(Tableau<T> tableau)
        where T : struct, IOrderedField<T>
    {
        /// <summary>If so, the rows are exactly the extreme rays of the cone of non-negative vectors.</summary>
        public bool IsNonNegative => Array.TrueForAll(tableau.Rows, static row => row.IsNonNegative());
    }
}
