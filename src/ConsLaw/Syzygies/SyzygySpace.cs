using ConsLaw.Laws.Squeeze;

namespace ConsLaw.Syzygies;

/// <summary>
/// The vector space, modulo a prime, that the multiples of some syzygies span up to a degree. A column is a
/// term of a vector, and they descend in a degree order, term over position.
/// </summary>
internal sealed class SyzygySpace
{
    private readonly int rank;
    private readonly int degree;
    private readonly MonomialBasis monomials;
    private readonly Echelon<Residue> span = new();

    public SyzygySpace(int variables, int rank, int degree)
    {
        double columns = (Integer.Binomial((long)variables + degree, degree) * Math.Max(rank, 1)).ToDouble();
        Budget.Foresee(200 * columns);
        Budget.Reserve(100 * columns);
        if (columns > 1e9)
            throw new SizeLimitException("it has over a billion unknowns");
        (this.rank, this.degree, monomials) = (rank, degree, new([.. Enumerable.Range(0, variables)], degree));
    }

    public int ColumnCount => (monomials.Count + 1) * rank;

    /// <summary>Independent multiples of the syzygies given.</summary>
    public List<SparseVector<Residue>> Basis { get; } = [];

    public (Monomial Monomial, int Component) this[int column] => (MonomialAt(column / rank), column % rank);

    /// <summary>Whether an element of the space has this leading term.</summary>
    public bool IsLead(int column) => span.HasPivot(column);

    /// <summary>Adds the multiples of a vector, unless the space holds it already or its degree is too high.</summary>
    /// <param name="image">The vector, specialised.</param>
    /// <param name="vectorDegree">Its degree before it was specialised, which may be higher.</param>
    /// <param name="always">Adds the multiples even of a vector that the space holds.</param>
    public bool Add(ModularPolynomial[] image, int vectorDegree, bool always = false)
    {
        for (
            int index = monomials.Count;
            index >= 0 && MonomialAt(index) is var factor && factor.Degree + vectorDegree <= degree;
            index--
        )
        {
            var multiple = SparseVector<Residue>.From(
                image.SelectMany(
                    (entry, component) =>
                        entry.Select(term => (ColumnOf(term.Monomial * factor, component), term.Coefficient))
                )
            );
            Budget.Spend((multiple.Count * 100L) + (rank * 20L));
            if (span.Add(multiple))
                Basis.Add(multiple);
            else if (factor.IsOne && !always)
                return false;
        }

        return vectorDegree <= degree;
    }

    private Monomial MonomialAt(int index) => index == monomials.Count ? default : monomials[index];

    private int ColumnOf(Monomial monomial, int component) =>
        ((monomial.IsOne ? monomials.Count : monomials.IndexOf(monomial)) * rank) + component;
}
