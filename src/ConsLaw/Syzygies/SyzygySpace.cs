using ConsLaw.Laws.Squeeze;

namespace ConsLaw.Syzygies;

/// <summary>
/// The vector space, modulo a prime, that the multiples of some syzygies span up to a degree. A column is a
/// term of a vector, and they descend in a degree order, term over position.
/// </summary>
internal sealed class SyzygySpace
{
    // Estimates, by which a space that cannot fit is refused before it is built.
    private const int StepsPerColumn = 200;
    private const int BytesPerColumn = 100;

    // Columns are numbered by an int.
    private const double MostColumns = 1e9;

    private const long StepsPerEntry = 100;
    private const long StepsPerComponent = 20;

    private readonly int rank;
    private readonly int degree;
    private readonly MonomialBasis monomials;
    private readonly Echelon<Residue> span = new();

    public SyzygySpace(int variables, int rank, int degree)
    {
        double columns = (Integer.Binomial((long)variables + degree, degree) * Math.Max(rank, 1)).ToDouble();
        Budget.Foresee(StepsPerColumn * columns);
        Budget.Reserve(BytesPerColumn * columns);
        if (columns > MostColumns)
            throw new SizeLimitException("it has over a billion unknowns");
        this.rank = rank;
        this.degree = degree;
        monomials = new([.. Enumerable.Range(0, variables)], degree);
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
        // The factors ascend in degree, from 1.
        for (int index = monomials.Count; index >= 0; index--)
        {
            Monomial factor = MonomialAt(index);
            if (factor.Degree + vectorDegree > degree)
                break;
            SparseVector<Residue> multiple = Coordinates(image, factor);
            Budget.Spend((StepsPerEntry * multiple.Count) + (StepsPerComponent * rank));
            if (span.Add(multiple))
                Basis.Add(multiple);
            else if (factor.IsOne && !always)
                return false;
        }

        return vectorDegree <= degree;
    }

    private SparseVector<Residue> Coordinates(ModularPolynomial[] vector, Monomial factor)
    {
        var entries = new List<(int Column, Residue Value)>();
        for (int component = 0; component < vector.Length; component++)
        {
            foreach ((Residue coefficient, Monomial monomial) in vector[component])
                entries.Add((ColumnOf(monomial * factor, component), coefficient));
        }

        return SparseVector<Residue>.From(entries);
    }

    // The monomial 1 comes after those of the basis.
    private Monomial MonomialAt(int index) => index == monomials.Count ? default : monomials[index];

    private int ColumnOf(Monomial monomial, int component)
    {
        int index = monomial.IsOne ? monomials.Count : monomials.IndexOf(monomial);
        return (index * rank) + component;
    }
}
