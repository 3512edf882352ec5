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

    /// <summary>Takes, degree by degree, each candidate that those before it do not generate, the inherited ones first.</summary>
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
        ILookup<int, (Polynomial Value, bool IsNew)> candidates = inherited
            .Select(static law => (Value: law, IsNew: false))
            .Concat(found.Select(static law => (Value: law, IsNew: true)))
            .Select(law => (Value: Normalised(where.Reduce(law.Value)), law.IsNew))
            .Where(static law => !law.Value.IsZero)
            .ToLookup(law => law.Value.DegreeBelow(variables));
        for (int next = 1; next <= degree; next++)
        {
            if (next > 1 && !candidates.Any(group => group.Key > 1 && group.Key <= next))
            {
                parts.Add(null);
                Dimensions.Add(Integer.Binomial((long)Generators.Count + next, next) - 1);
                continue;
            }

            List<PolynomialRow> rows =
            [
                .. Products
                    .UpTo(next, Generators.Select(law => (HighestPart(law.Value), law.Value.DegreeBelow(variables))))
                    .Where(product => product.Degree == next)
                    .Select(product => Row(product.Value).Reduce(where)),
            ];
            var span = new Dictionary<int, PolynomialRow>();
            rows.ForEach(row => Extends(span, row, where));
            foreach ((Polynomial Value, bool IsNew) law in candidates[next])
            {
                if (Row(HighestPart(law.Value)) is var row && Extends(span, row, where))
                {
                    rows.Add(row);
                    Generators.Add(law);
                }
            }

            parts.Add((rows, span.Count));
            Dimensions.Add(Dimensions.LastOrDefault() + span.Count);
            Pivots.AddRange(span.Values.Select(static row => row.Values[0]));
        }
    }

    /// <summary>By ascending degree. One is new if the inherited laws do not give it.</summary>
    public List<(Polynomial Value, bool IsNew)> Generators { get; } = [];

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
        HashSet<Monomial> pivots =
        [
            .. parts
                .Take(degree)
                .SelectMany(part => new SafeElimination(part?.Rows ?? [], where).Run().Pivots)
                .Select(pivot => columns[pivot.Column]),
        ];
        return monomial =>
            monomial.Degree > 1 && parts[monomial.Degree - 1] is null
                ? monomial.Where(power => !pivots.Contains(Monomial.Of(power.Symbol))).IsOne
                : pivots.Contains(monomial);
    }

    private static bool Extends(Dictionary<int, PolynomialRow> span, PolynomialRow row, Constraints where)
    {
        while (!row.IsZero && span.TryGetValue(row.Indices[0], out PolynomialRow? pivot))
        {
            row = row.Eliminate(0, pivot, 0, Comparer<int>.Default).Reduce(where);
            row = row.IsZero ? row : row.DivideExactly(row.Content());
        }

        return !row.IsZero && span.TryAdd(row.Indices[0], row);
    }

    private Polynomial Normalised(Polynomial law)
    {
        List<Polynomial> coefficients = law.Collect(symbol => symbol < variables)
            .ConvertAll(static part => part.Coefficient);
        return law.IsZero ? law : law.DivideExactly(PolynomialGcd.Of(coefficients)).PrimitivePart();
    }

    private Polynomial HighestPart(Polynomial law) =>
        law.DegreeBelow(variables) is int degree
            ? law.Restrict(monomial => monomial.DegreeBelow(variables) == degree)
            : law;

    private PolynomialRow Row(Polynomial form) =>
        PolynomialRow.Of(
            form.Collect(symbol => symbol < variables)
                .ConvertAll(part => (Column: columns.Intern(part.Monomial), part.Coefficient))
                .OrderBy(static entry => entry.Column)
        );
}
