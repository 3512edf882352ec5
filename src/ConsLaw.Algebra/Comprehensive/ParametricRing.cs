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

    public PolynomialRow Row(Polynomial polynomial) => PolynomialRow.Of(polynomial.Collect(symbol => symbol < variableCount)
        .Select(part => (Term: Table.Intern(part.Monomial, 0), part.Coefficient)).OrderBy(static entry => entry.Term, Table));

    public Polynomial Expand(PolynomialRow row)
    {
        var sum = new PolynomialBuilder<Rational>();
        for (int i = 0; i < row.Count; i++)
            sum.AddMultiple(1, Table.MonomialOf(row.Indices[i]), row.Values[i]);
        return sum.ToPolynomial();
    }

    public bool Divides(int divisor, int term) => (Table.Mask(divisor) & ~Table.Mask(term)) == 0 && Table.Divides(divisor, term);

    /// <summary>The multiple of a row that has this leading term.</summary>
    public PolynomialRow Shift(PolynomialRow row, int lead) =>
        lead == row.Indices[0] ? row : row with { Indices = Table.Multiply(row.Indices, Table.Quotient(lead, row.Indices[0])) };

    /// <summary>One row for each minimal leading term, by ascending term: the one of least cost.</summary>
    public List<PolynomialRow> Minimal(IEnumerable<PolynomialRow> rows, Func<PolynomialRow, long> cost)
    {
        var minimal = new List<PolynomialRow>();
        foreach (IGrouping<int, PolynomialRow> group in rows.GroupBy(static row => row.Indices[0]).OrderByDescending(static group => group.Key, Table))
        {
            Budget.Spend(50 + (minimal.Count * 5L));
            if (!minimal.Exists(row => Divides(row.Indices[0], group.Key)))
                minimal.Add(group.Skip(1).Any() ? group.MinBy(cost)! : group.First());
        }

        return minimal;
    }

    /// <summary>Reduces the tails of a minimal basis, by ascending leading term, whose leading coefficients vanish nowhere.</summary>
    public List<PolynomialRow> Interreduce(List<PolynomialRow> basis, Constraints where)
    {
        var reduced = new List<PolynomialRow>();
        foreach (PolynomialRow element in basis)
        {
            PolynomialRow row = element;
            for (int at = 1; at < row.Count;)
            {
                int term = row.Indices[at];
                if (reduced.Find(other => Divides(other.Indices[0], term)) is { } reducer)
                    row = row.Eliminate(at, Shift(reducer, term), 0, Table);
                else
                    at++;
            }

            // The content divides the leading coefficient. A lead that reduces to zero shows that there is no point, and then any basis will do.
            row = row.DivideExactly(row.Content());
            row = where.Unsolved.Count > 0 && row.Reduce(where) is { IsZero: false } normal ? normal.DivideExactly(normal.Content()) : row;
            reduced.Add(row);
        }

        return reduced;
    }
}
