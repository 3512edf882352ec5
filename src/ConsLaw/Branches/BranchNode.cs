using ConsLaw.Algebra.Real;
using ConsLaw.Laws.Squeeze;

namespace ConsLaw.Branches;

/// <summary>
/// A variety of parameter points, with its generic laws and the subvarieties on which they do not suffice. At each
/// of its other points the squeeze closes: the products keep their rank, and so does the matrix of the derivative.
/// </summary>
internal sealed class BranchNode(Variety variety, IReadOnlyList<Polynomial> inherited)
{
    private const int BytesPerEntry = 100;

    // What was taken to be non-zero in finding the laws.
    private List<Polynomial> divisors = [];

    // The highest degree that can have a generator, anywhere on the variety.
    private int lastDegree;

    public Variety Variety { get; } = variety;

    /// <summary>
    /// Verified on the whole variety. Null until they are found, and for a variety that was only cut into its
    /// components.
    /// </summary>
    public BranchLaws? Laws { get; private set; }

    /// <summary>All of them once <see cref="IsFinished"/>, and before that those found so far.</summary>
    public List<Variety> Exceptions { get; private set; } = [];

    public bool IsFinished { get; private set; }

    /// <summary>The laws for its exceptions to start from.</summary>
    public IReadOnlyList<Polynomial> Bequest => Laws?.Values ?? inherited;

    public void FindLaws(PolynomialField whole, int degree)
    {
        Constraints where = Variety.Where;
        Constraints? chart = Chart.Of(where);
        divisors = [.. chart?.Inequations ?? []];
        PolynomialField field = whole.On(where);
        lastDegree = degree > 1 && Rigidity.IsShown(field, where, degree) ? 1 : degree;
        List<Polynomial> found = chart is null
            ? GenericLaws.ByElimination(field, where, lastDegree, divisors)
            : GenericLaws.BySqueeze(whole.On(chart).Field, lastDegree);
        var laws = new BranchLaws(inherited, found, where, whole.Variables, degree);
        divisors.AddRange(laws.Pivots);
        if (laws.Values.TrueForAll(law => whole.Conserves(law, where)))
            Laws = laws;
    }

    public void FindExceptions(PolynomialField whole)
    {
        if (Laws is null || !TryCover(whole.On(Variety.Where), Laws))
            CutIntoComponents();
        IsFinished = true;
    }

    // The matrix at a degree has a column for each monomial, and each term of a rate gives an entry in it.
    private static void ReserveMatrix(PolynomialField field, int degree)
    {
        double lowerMonomials = Integer.Binomial(field.Variables + degree - 1L, degree - 1).ToDouble();
        double entriesForEach = field.Variables + field.Field.Rates.Sum(static rate => rate.TermCount);
        Budget.Reserve(lowerMonomials * entriesForEach * BytesPerEntry);
    }

    // The variety is reducible, and something that was divided by vanishes on a component.
    private void CutIntoComponents()
    {
        (Constraints? open, List<Constraints> rest) = Variety.Where.Split(divisors);
        if (open is not null && rest.Count == 0 && open.Unsolved.SequenceEqual(Variety.Where.Unsolved))
            throw new SizeLimitException("the components of a condition could not be told apart");
        Laws = null;
        Exceptions = [.. rest.Append(open).OfType<Constraints>().Select(static part => new Variety(part))];
    }

    // Low degrees come first: their exceptions are cheap to find, and need not be searched again.
    private bool TryCover(PolynomialField field, BranchLaws laws)
    {
        var cover = new Cover(Variety, field.Field.SymbolCount);
        var drops = new RankDrop(cover, field.Field.SymbolCount);
        Exceptions = cover.Parts;
        if (IsSameEverywhere(field, laws))
            return true;

        for (int next = 1; next <= lastDegree && cover.Rest() is { } where; next++)
        {
            // Where the products give fewer laws.
            if (laws.HighestParts(next) is var (rows, rank))
                drops.Search(rows, where, rank);

            // Where there are more laws.
            ReserveMatrix(field, next);
            var basis = new MonomialBasis([.. Enumerable.Range(0, field.Variables)], next);
            Func<Monomial, bool> isSpanned = laws.Spanned(where, next);
            int genericRank = basis.Count - (int)laws.Dimensions[next - 1].ToDouble();
            drops.Search(field.LieRows(basis, monomial => !isSpanned(monomial)), where, genericRank);
        }

        return !cover.IsEverything;
    }

    /// <summary>Whether no parameter is left in the equations, the rates or the laws.</summary>
    private bool IsSameEverywhere(PolynomialField field, BranchLaws laws)
    {
        bool IsParameter(int symbol) => symbol >= field.Variables;
        return Variety.Where.Unsolved.Count == 0
            && !field.Field.Rates.Any(rate => rate.Symbols().Any(IsParameter))
            && !laws.Values.Exists(law => law.Has(power => IsParameter(power.Symbol)));
    }
}
