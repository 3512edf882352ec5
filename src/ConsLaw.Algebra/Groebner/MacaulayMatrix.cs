using System.Runtime.InteropServices;

namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// One matrix of F4 at a time: rows to reduce, and a multiple of a reducer as the pivot of every column
/// that has one (symbolic preprocessing).
/// </summary>
internal sealed class MacaulayMatrix<T>(Reducers<T> reducers)
    where T : struct, IField<T>
{
    private readonly TermTable table = reducers.Table;
    private readonly List<Row<T>> rows = [];
    private readonly Dictionary<int, Row<T>> pivotRows = [];
    private readonly List<int> terms = [];

    // For each term of the table, its column plus one, or zero.
    private int[] columns = [];

    /// <summary>Adds a multiple of a row, to be reduced.</summary>
    public void Add(Row<T> row, Monomial key = default) => rows.Add(Multiple(row, key));

    /// <summary>
    /// Adds half an S-polynomial: the first half with a given leading term is the pivot for the others.
    /// </summary>
    public void AddHalf(Row<T> row, int lead)
    {
        Row<T> multiple = Multiple(row, table.Quotient(lead, row.Lead));
        if (!pivotRows.TryAdd(lead, multiple))
            rows.Add(multiple);
    }

    /// <summary>
    /// Each row's remainder, which keeps its first <paramref name="kept"/> terms. The matrix is then empty.
    /// </summary>
    public List<Row<T>> Remainders(int kept = 0)
    {
        (Accumulator<T> accumulator, Row<T>?[] pivots) = Prepare();
        return Finish(rows.ConvertAll(row => accumulator.Reduce(row, pivots, kept)));
    }

    /// <summary>
    /// The reduced echelon form of the remainders, greatest leading term first. The matrix is then empty.
    /// </summary>
    public List<Row<T>> Echelon(Trace? trace)
    {
        (Accumulator<T> accumulator, Row<T>?[] pivots) = Prepare();
        var found = new List<Row<T>>();
        IEnumerable<Row<T>> nonZero = rows.Where(row => !row.IsZero);
        foreach (Row<T> row in nonZero.OrderByDescending(row => row.Lead).ThenBy(row => row.Count))
        {
            if (trace?.SkipsNext() == true)
                continue;
            Row<T> remainder = accumulator.Reduce(row, pivots);
            trace?.Record(!remainder.IsZero);
            if (remainder.IsZero)
                continue;
            found.Add(remainder.Monic());
            pivots[remainder.Lead] = found[^1];
        }

        found.Sort(static (a, b) => a.Lead - b.Lead);
        for (int i = found.Count - 2; i >= 0; i--)
        {
            found[i] = accumulator.Reduce(found[i], pivots, kept: 1);
            pivots[found[i].Lead] = found[i];
        }

        return Finish(found);
    }

    private Row<T> Multiple(Row<T> row, Monomial key)
    {
        int[] products = table.Multiply(row.Terms, key);
        if (columns.Length < table.Count)
            Growth.Resize(ref columns, 2L * table.Count);
        foreach (int term in products)
        {
            if (columns[term] != 0)
                continue;
            terms.Add(term);
            columns[term] = terms.Count;
        }

        return new(products, row.Coefficients);
    }

    private (Accumulator<T>, Row<T>?[]) Prepare()
    {
        for (int i = 0; i < terms.Count; i++)
        {
            if (!pivotRows.ContainsKey(terms[i]) && reducers.Find(terms[i]) is { } reducer)
                pivotRows[terms[i]] = Multiple(reducer, table.Quotient(terms[i], reducer.Lead));
        }

        table.Sort(CollectionsMarshal.AsSpan(terms));
        for (int column = 0; column < terms.Count; column++)
            columns[terms[column]] = column + 1;
        foreach (Row<T> row in rows.Concat(pivotRows.Values))
        {
            foreach (ref int term in row.Terms.AsSpan())
                term = columns[term] - 1;
        }

        var pivots = new Row<T>?[terms.Count];
        foreach (Row<T> row in pivotRows.Values)
            pivots[row.Lead] = row;
        T sample = rows.Find(row => !row.IsZero)?.Coefficients[0] ?? default;
        return (Accumulator<T>.Of(terms.Count, sample), pivots);
    }

    private List<Row<T>> Finish(List<Row<T>> results)
    {
        foreach (Row<T> row in results)
        {
            foreach (ref int column in row.Terms.AsSpan())
                column = terms[column];
        }

        foreach (int term in terms)
            columns[term] = 0;
        terms.Clear();
        rows.Clear();
        pivotRows.Clear();
        return results;
    }
}
