using ConsLaw.Algebra.Real;
using ConsLaw.Laws.Squeeze;

namespace ConsLaw.Branches;

/// <summary>
/// Generators for a case, and the highest-degree parts of their products. At a point where those parts keep
/// their rank in every degree, the products span as many laws of each degree as <see cref="Dimensions"/> says.
/// </summary>
internal sealed class BranchLaws
{
    private readonly int variables;
    private readonly MonomialTable columns = new();

    // By degree, from 1: the highest parts and their rank. They are not needed while all generators are linear.
    private readonly List<(List<PolynomialRow> Rows, int Rank)?> parts = [];

    /// <summary>
    /// Takes, degree by degree, each candidate that those before it do not generate, the inherited ones first.
    /// </summary>
    /// <param name="inherited">The laws of a more general case.</param>
    /// <param name="found">Generators for this one.</param>
    /// <param name="where">The case.</param>
    /// <param name="variables">The number of variables.</param>
    /// <param name="degree">The highest degree.</param>
    public BranchLaws(
        IEnumerable<Polynomial> inherited,
        IEnumerable<Polynomial> found,
        Constraints where,
        int variables,
        int degree
    )
    {
        this.variables = variables;
        var candidates = new List<(Polynomial Value, bool IsNew)>();
        AddCandidates(inherited, isNew: false);
        AddCandidates(found, isNew: true);
        ILookup<int, (Polynomial Value, bool IsNew)> byDegree = candidates.ToLookup(law => DegreeOf(law.Value));
        for (int next = 1; next <= degree; next++)
        {
            bool hasNonlinear = byDegree.Any(group => group.Key > 1 && group.Key <= next);
            if (next == 1 || hasNonlinear)
                Settle(next, byDegree[next], where);
            else
                SettleByLinearLaws(next);
        }

        void AddCandidates(IEnumerable<Polynomial> laws, bool isNew)
        {
            foreach (Polynomial law in laws.Select(where.Reduce).Where(static law => !law.IsZero))
                candidates.Add((Normalised(law), isNew));
        }
    }

    /// <summary>By ascending degree. One is new if the inherited laws do not give it.</summary>
    public List<(Polynomial Value, bool IsNew)> Generators { get; } = [];

    /// <summary>The <see cref="Generators"/> as polynomials alone.</summary>
    public List<Polynomial> Values => Generators.ConvertAll(static law => law.Value);

    public List<Integer> Dimensions { get; } = [];

    /// <summary>What was taken to be non-zero in counting.</summary>
    public List<Polynomial> Pivots { get; } = [];

    /// <summary>The matrix whose rank must not drop at this degree; null if that follows from degree 1.</summary>
    public (List<PolynomialRow> Rows, int Rank)? HighestParts(int degree) => parts[degree - 1];

    /// <summary>
    /// Selects monomials up to a degree whose coefficients the products can cancel in any law, at every point.
    /// Their columns do not add to the rank of the matrix of the derivative.
    /// </summary>
    public Func<Monomial, bool> Spanned(Constraints where, int degree)
    {
        var pivots = new HashSet<Monomial>();
        foreach ((List<PolynomialRow> Rows, int Rank)? part in parts.Take(degree))
        {
            foreach ((int column, _) in new SafeElimination(part?.Rows ?? [], where).Run().Pivots)
                pivots.Add(columns[column]);
        }

        return monomial => HasOnlyLinearLaws(monomial.Degree) ? IsProductOfPivots(monomial) : pivots.Contains(monomial);

        bool HasOnlyLinearLaws(int upTo) => upTo > 1 && parts[upTo - 1] is null;

        bool IsProductOfPivots(Monomial monomial) =>
            monomial.Where(power => !pivots.Contains(Monomial.Of(power.Symbol))).IsOne;
    }

    /// <summary>Adds a row to an echelon form, given by its pivots' columns, and says whether that grew.</summary>
    private static bool TryExtend(Dictionary<int, PolynomialRow> span, PolynomialRow row, Constraints where)
    {
        while (!row.IsZero && span.TryGetValue(row.Indices[0], out PolynomialRow? pivot))
        {
            row = row.Eliminate(0, pivot, 0, Comparer<int>.Default).Reduce(where);
            if (!row.IsZero)
                row = row.DivideExactly(row.Content());
        }

        return !row.IsZero && span.TryAdd(row.Indices[0], row);
    }

    // Independent linear laws are algebraically independent, so all their products but the empty one count.
    private void SettleByLinearLaws(int degree)
    {
        parts.Add(null);
        Dimensions.Add(Integer.Binomial((long)Generators.Count + degree, degree) - 1);
    }

    private void Settle(int degree, IEnumerable<(Polynomial Value, bool IsNew)> candidates, Constraints where)
    {
        IEnumerable<(Polynomial, int)> factors = Values.Select(law => (HighestPart(law), DegreeOf(law)));
        List<PolynomialRow> rows =
        [
            .. Products
                .UpTo(degree, factors)
                .Where(product => product.Degree == degree)
                .Select(product => Row(product.Value).Reduce(where)),
        ];
        var span = new Dictionary<int, PolynomialRow>();
        rows.ForEach(row => TryExtend(span, row, where));
        foreach ((Polynomial Value, bool IsNew) law in candidates)
        {
            PolynomialRow row = Row(HighestPart(law.Value));
            if (!TryExtend(span, row, where))
                continue;
            rows.Add(row);
            Generators.Add(law);
        }

        parts.Add((rows, span.Count));
        Dimensions.Add(Dimensions.LastOrDefault() + span.Count);
        Pivots.AddRange(span.Values.Select(static row => row.Values[0]));
    }

    private int DegreeOf(Polynomial law) => law.DegreeBelow(variables);

    private bool IsVariable(int symbol) => symbol < variables;

    private Polynomial Normalised(Polynomial law)
    {
        List<Polynomial> coefficients = law.Collect(IsVariable).ConvertAll(static part => part.Coefficient);
        return law.DivideExactly(PolynomialGcd.Of(coefficients)).PrimitivePart();
    }

    private Polynomial HighestPart(Polynomial law)
    {
        int degree = DegreeOf(law);
        return law.Restrict(monomial => monomial.DegreeBelow(variables) == degree);
    }

    private PolynomialRow Row(Polynomial form)
    {
        List<(int Column, Polynomial Coefficient)> entries = form.Collect(IsVariable)
            .ConvertAll(part => (columns.Intern(part.Monomial), part.Coefficient));
        return PolynomialRow.Of(entries.OrderBy(static entry => entry.Column));
    }
}
