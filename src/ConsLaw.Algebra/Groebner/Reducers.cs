using System.Runtime.InteropServices;

namespace ConsLaw.Algebra.Groebner;

/// <summary>Monic rows, searched for one whose leading term divides a given term.</summary>
internal sealed class Reducers<T>(TermTable table)
    where T : struct, IField<T>
{
    // For each component, shortest first: a short reducer brings few new terms.
    private readonly List<List<(ulong Mask, Row<T> Row)>> components = [];

    public TermTable Table { get; } = table;

    public IEnumerable<Row<T>> Rows => components.SelectMany(rows => rows.Select(entry => entry.Row));

    /// <summary>Adds a row, and drops those whose leading terms are multiples of its own.</summary>
    public void Add(Row<T> row)
    {
        (int component, ulong mask) = (Table.Component(row.Lead), Table.Mask(row.Lead));
        while (components.Count <= component)
            components.Add([]);
        List<(ulong Mask, Row<T> Row)> rows = components[component];
        Budget.Spend(50 + (rows.Count * 5L));
        rows.RemoveAll(other => (mask & ~other.Mask) == 0 && Table.Divides(row.Lead, other.Row.Lead));
        rows.Insert(rows.FindLastIndex(other => other.Row.Count <= row.Count) + 1, (mask, row));
    }

    public Row<T>? Find(int term)
    {
        if (Table.Component(term) >= components.Count)
            return null;
        ReadOnlySpan<(ulong Mask, Row<T> Row)> rows = CollectionsMarshal.AsSpan(components[Table.Component(term)]);
        Budget.Spend(10 + rows.Length);
        ulong absent = ~Table.Mask(term);
        foreach ((ulong mask, Row<T> row) in rows)
        {
            if ((mask & absent) == 0 && Table.Divides(row.Lead, term))
                return row;
        }

        return null;
    }
}
