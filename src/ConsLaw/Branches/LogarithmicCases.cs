using ConsLaw.Algebra.Real;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>
/// The conditions for laws Σ a_i·x_i + Σ b_i·ln x_i. Such a law is a relation among the n columns f_i and the n columns
/// f_i/x_i, so their number changes only with the rank of that matrix.
/// </summary>
internal sealed class LogarithmicCases(VectorField field)
{
    private readonly int variables = field.Dimension;
    private Polynomial[] columns = [];
    private bool hasMissed;

    /// <summary>Disjoint cases that have such a law beyond the linear ones. Each is true, even after a limit.</summary>
    public List<LogarithmicBranch> Found { get; } = [];

    /// <summary>Whether the cases that were found are all.</summary>
    public bool IsComplete { get; private set; }

    public void Run(IEnumerable<Constraints> domain, long steps)
    {
        try
        {
            IsComplete = Budget.TryWithin(steps, () => Search(domain)) && !hasMissed;
        }
        catch (SizeLimitException)
        {
            // The branches are whole, and the answer says that these cases are not.
        }
    }

    private void Search(IEnumerable<Constraints> domain)
    {
        Polynomial[] rates = [.. PolynomialField.Of(field).Field.Rates.Select(rate => rate.AsPolynomial!)];
        columns = [.. rates, .. rates.Select((rate, variable) => rate * Monomial.Of(variable, -1))];
        List<PolynomialRow> matrix = Rows(Enumerable.Range(0, columns.Length));
        var cases = new List<(Constraints Where, int Rank)>();

        // The matrix of a Lotka–Volterra system is nearly skew, so its minors would be squares.
        foreach (Constraints part in domain)
            ParametricRank.AddCases(matrix, part, cases, byMinors: false);
        cases.RemoveAll(found => found.Rank == columns.Length);
        CaseMerging.Merge(cases);
        foreach ((Constraints where, int rank) in cases.OrderByDescending(found => found.Rank))
        {
            (List<Expression> laws, int nullity) = LawsOn(where);
            if (laws.Count > 0)
                Found.Add(new(new(where, field.Symbols), laws, field.Symbols));

            // Equations that hide a relation leave the elimination with too small a kernel.
            hasMissed |= nullity != columns.Length - rank;
        }
    }

    /// <summary>The coefficients of each monomial in the variables, in these ascending columns.</summary>
    private List<PolynomialRow> Rows(IEnumerable<int> kept) =>
        [
            .. from column in kept
            from part in columns[column].Collect(symbol => symbol < variables)
            group (column, part.Coefficient) by part.Monomial into row
            select PolynomialRow.Of(row),
        ];

    private List<(int Free, PolynomialRow Vector)> Kernel(int[] kept, Constraints where)
    {
        List<PolynomialRow> matrix = [.. Rows(kept).Select(row => row.Reduce(where)).Where(row => !row.IsZero)];
        return GenericLaws.Kernel(matrix, kept, where, pivots: []);
    }

    // Without the free columns of the linear laws, every relation holds a logarithm. That of a variable which does not
    // change says nothing new.
    private (List<Expression> Laws, int Nullity) LawsOn(Constraints where)
    {
        int[] moving = [.. Enumerable.Range(0, variables).Where(variable => !where.Reduce(columns[variable]).IsZero)];
        int[] bound = [.. moving.Except(Kernel(moving, where).Select(linear => linear.Free))];
        var laws = new List<Expression>();
        int[] kept = [.. bound, .. moving.Select(variable => variables + variable)];
        foreach ((_, PolynomialRow vector) in Kernel(kept, where))
        {
            if (IsLaw(vector, where))
                laws.Add(Formula(vector));
        }

        return (laws, columns.Length - kept.Length + laws.Count);
    }

    /// <summary>The exact test: the derivative, cleared of its denominators, is zero under the equations.</summary>
    private bool IsLaw(PolynomialRow vector, Constraints where)
    {
        Polynomial derivative = Polynomial.Zero;
        foreach ((int column, Polynomial coefficient) in vector.Indices.Zip(vector.Values))
            derivative += coefficient * columns[column];
        return vector.Indices.Any(column => column >= variables)
            && where.Reduce(derivative * derivative.MonomialDenominator()).IsZero;
    }

    private Expression Formula(PolynomialRow vector)
    {
        Rational sign = vector.Values[0].LeadingCoefficient.Sign;
        (Polynomial linear, Polynomial logarithmic) = (Polynomial.Zero, Polynomial.Zero);
        foreach ((int column, Polynomial coefficient) in vector.Indices.Zip(vector.Values))
        {
            Polynomial term = coefficient * sign * Monomial.Of(column % variables);
            if (column < variables)
                linear += term;
            else
                logarithmic += term;
        }

        Expression Name(int symbol) => new Reference(field.Symbols[symbol].Name);
        Expression Logarithm(int symbol) => symbol < variables ? new Builtin("ln", Name(symbol)) : Name(symbol);
        return Folded.Sum([
            .. new PolynomialFormulas(variables, Name).CollectedTerms(linear),
            .. new PolynomialFormulas(variables, Logarithm).CollectedTerms(logarithmic),
        ]);
    }
}
