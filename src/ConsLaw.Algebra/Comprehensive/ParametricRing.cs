using ConsLaw.Algebra.Groebner;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// Polynomials in the variables whose coefficients are polynomials in the parameters, as rows indexed by terms,
/// greatest first in the degree reverse lexicographic order. The variables are the first symbols.
/// </summary>
internal sealed class ParametricRing(int variableCount)
{
    public int VariableCount => variableCount;

    public TermTable Table { get; } = new(MonomialOrder.DegreeReverseLexicographic(Enumerable.Range(0, variableCount)));

    public PolynomialRow Row(Polynomial polynomial) =>
        PolynomialRow.Of(
            polynomial
                .Collect(symbol => symbol < variableCount)
                .Select(part => (Term: Table.Intern(part.Monomial, 0), part.Coefficient))
                .OrderBy(static entry => entry.Term, Table)
        );

    public Polynomial Expand(PolynomialRow row)
    {
        var sum = new PolynomialBuilder<Rational>();
        for (int i = 0; i < row.Count; i++)
            sum.AddMultiple(1, Table.MonomialOf(row.Indices[i]), row.Values[i]);
        return sum.ToPolynomial();
    }

    public bool Divides(int divisor, int term) =>
        (Table.Mask(divisor) & ~Table.Mask(term)) == 0 && Table.Divides(divisor, term);

    /// <summary>The multiple of a row that has this leading term.</summary>
    public PolynomialRow Shift(PolynomialRow row, int lead)
    {
        if (lead == row.Indices[0])
            return row;
        return row with { Indices = Table.Multiply(row.Indices, Table.Quotient(lead, row.Indices[0])) };
    }

    /// <summary>
    /// Generators in normal form of the same ideal at every point, after all eliminations between two of them that are
    /// safe and shorten one.
    /// </summary>
    public List<PolynomialRow> Shorten(IEnumerable<PolynomialRow> generators, Constraints where)
    {
        List<PolynomialRow> rows =
        [
            .. generators.Select(row => row.Reduce(where).Primitive(where)).Where(static row => !row.IsZero),
        ];
        for (bool changed = true; changed; )
        {
            changed = false;
            for (int i = 0; i < rows.Count; i++)
            {
                for (int j = 0; j < rows.Count; j++)
                {
                    if (i != j && Shorter(rows[i], rows[j], where) is { } shorter)
                        (rows[i], changed) = (shorter, true);
                }
            }
        }

        return rows.FindAll(static row => !row.IsZero);
    }

    /// <summary>
    /// Reduces the tails of a minimal basis, by ascending leading term, whose leading coefficients vanish nowhere.
    /// </summary>
    public List<PolynomialRow> Interreduce(List<PolynomialRow> basis, Constraints where)
    {
        var reduced = new List<PolynomialRow>();
        foreach (PolynomialRow element in basis)
        {
            PolynomialRow row = element;
            for (int at = 1; at < row.Count; )
            {
                int term = row.Indices[at];
                if (reduced.Find(other => Divides(other.Indices[0], term)) is { } reducer)
                    row = row.Eliminate(at, Shift(reducer, term), 0, Table);
                else
                    at++;
            }

            // The content divides the leading coefficient. A lead that reduces to zero shows that there is no point,
            // and then any basis will do.
            row = row.DivideExactly(row.Content());
            if (where.Unsolved.Count > 0 && row.Reduce(where) is { IsZero: false } normal)
                row = normal.DivideExactly(normal.Content());
            reduced.Add(row);
        }

        return reduced;
    }

    // A row can only get shorter by another that shares half of its own terms with it.
    private PolynomialRow? Shorter(PolynomialRow row, PolynomialRow pivot, Constraints where)
    {
        Budget.Spend(20 + (row.Count * (long)pivot.Count));
        if (2 * pivot.Indices.Count(row.Indices.Contains) < pivot.Count)
            return null;
        for (int position = 0; position < pivot.Count; position++)
        {
            int at = Array.IndexOf(row.Indices, pivot.Indices[position]);
            if (at < 0 || where.OpenFactors(pivot.Values[position]).Count > 0)
                continue;
            PolynomialRow next = row.Eliminate(at, pivot, position, Table).Reduce(where).Primitive(where);
            if ((next.Count, next.TermCount).CompareTo((row.Count, row.TermCount)) < 0)
                return next;
        }

        return null;
    }
}
