using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>Rows with minimal leading terms, and division by them over the fractions of the parameters.</summary>
internal sealed class FactoredReducers(ParametricRing ring, FactorTable factors, FactoredSums sums)
{
    private const long StepsPerEntry = 250;

    private readonly TermTable table = ring.Table;

    // Lightest first.
    private readonly List<(ulong Mask, FactoredRow Row)> rows = [];

    /// <summary>By ascending leading term.</summary>
    public List<FactoredRow> Rows =>
        [.. rows.Select(static entry => entry.Row).OrderByDescending(static row => row.Lead, table)];

    public bool HoldsConstant => rows is [(0, _)];

    /// <summary>Adds a row, and drops those whose leading terms are multiples of its own.</summary>
    public void Add(FactoredRow row)
    {
        Budget.Spend(StepsPerEntry + (rows.Count * 10L));
        rows.RemoveAll(other => ring.Divides(row.Lead, other.Row.Lead));
        rows.Insert(rows.FindLastIndex(other => other.Row.Weight <= row.Weight) + 1, (table.Mask(row.Lead), row));
    }

    public void ReduceTails()
    {
        foreach (FactoredRow row in Rows.Where(row => row.Terms.Skip(1).Any(IsReducible)))
            Add(Divide(row, firstReducer: null));
    }

    public FactoredRow Remainder(FactoredRow row) =>
        Array.Exists(row.Terms, IsReducible) ? Divide(row, ReducerOf(row.Lead)) : row;

    /// <summary>The remainder of the S-polynomial of two rows.</summary>
    public FactoredRow Remainder(FactoredRow first, FactoredRow second, int lcm) =>
        Divide(first with { Terms = Shifted(first, lcm) }, second);

    private bool IsReducible(int term) => ReducerOf(term) is not null;

    private FactoredRow? ReducerOf(int term)
    {
        Budget.Spend(20 + rows.Count);
        ulong absent = ~table.Mask(term);
        foreach ((ulong mask, FactoredRow row) in rows)
        {
            if ((mask & absent) == 0 && table.Divides(row.Lead, term))
                return row;
        }

        return null;
    }

    private int[] Shifted(FactoredRow row, int lead) => table.Multiply(row.Terms, table.Quotient(lead, row.Lead));

    // The parts of a coefficient are added only when its term is reached, so no partial sum is multiplied out.
    private FactoredRow Divide(FactoredRow row, FactoredRow? firstReducer)
    {
        var parts = new Dictionary<int, List<Factored>>();
        var pending = new PriorityQueue<int, int>(table);
        var remainder = new List<(int Term, Factored Value)>();
        Monomial debt = row.Debt;
        for (int i = 0; i < row.Terms.Length; i++)
            AddPart(row.Terms[i], row.Values[i]);
        while (pending.TryDequeue(out int term, out _))
        {
            Factored value = sums.Of(parts[term]);
            if (value.IsZero)
                continue;
            if ((term == row.Lead ? firstReducer : ReducerOf(term)) is not { } reducer)
            {
                remainder.Add((term, value));
                continue;
            }

            // The debt must make each multiple that is subtracted one of the reducer times its own debt.
            Factored scale = -value / reducer.Values[0];
            debt = Monomial.Lcm(debt, reducer.Debt / scale.Powers);
            int[] terms = Shifted(reducer, term);
            for (int i = 1; i < terms.Length; i++)
                AddPart(terms[i], scale * reducer.Values[i]);
        }

        return remainder.Count == 0 ? FactoredRow.Zero : Primitive(remainder, debt);

        void AddPart(int term, Factored value)
        {
            Budget.Spend(StepsPerEntry);
            if (parts.TryAdd(term, []))
                pending.Enqueue(term, term);
            parts[term].Add(value);
        }
    }

    /// <summary>A row without its content, which goes into the debt.</summary>
    public FactoredRow Primitive(List<(int Term, Factored Value)> entries, Monomial debt)
    {
        // The content divides the leading coefficient, so it shows once that is factored.
        Factored lead = factors.Irreducibly(entries[0].Value);
        Factored[] values = [lead, .. entries.Skip(1).Select(entry => factors.Refined(entry.Value))];
        Factored content = Factored.Content(values);
        values = Array.ConvertAll(values, value => value / content);
        debt = (debt * content.Powers).Where(power => power.Exponent > 0 && factors.MayVanish(power.Symbol));
        return new([.. entries.Select(static entry => entry.Term)], values, debt, values.Sum(factors.Weight));
    }
}
