using ConsLaw.Models;

namespace ConsLaw.Laws.Squeeze;

/// <summary>The laws up to one degree at a specialisation, of which there are no fewer than over Q(k).</summary>
/// <param name="Monomials">The coordinates.</param>
/// <param name="Dimension">Their number.</param>
/// <param name="Basis">Works out a basis, which is seldom needed.</param>
internal sealed record ModularLaws(
    MonomialBasis Monomials,
    int Dimension,
    Func<IEnumerable<SparseVector<Residue>>> Basis
);

/// <summary>
/// Counts the laws up to one degree in all the variables, and finds the new ones. The nullity modulo a prime
/// bounds their number from above, and the rank of the generators' products from below. Each kernel vector
/// between the two is lifted to an exact law, until they meet.
/// </summary>
internal sealed class FullSqueeze
{
    private readonly Specialisation at;
    private readonly MonomialBasis basis;
    private readonly ModularLaws kernel;
    private readonly List<SparseVector<Residue>> known;
    private readonly Echelon<Residue> span;

    /// <exception cref="DivideByZeroException">The specialisation is unlucky.</exception>
    public FullSqueeze(VectorField field, Scalars scalars, Generators generators, int degree, Specialisation at)
        : this(KernelOfLieMatrix(field, scalars, degree, at), scalars, generators, degree, at) { }

    private FullSqueeze(ModularLaws kernel, Scalars scalars, Generators generators, int degree, Specialisation at)
    {
        this.at = at;
        this.kernel = kernel;
        basis = kernel.Monomials;
        IEnumerable<(ModularPolynomial, int)> images = generators
            .All.Where(law => law.Degree <= degree)
            .Select(law => (at.Image(law.Value, scalars.Contains), law.Degree));
        known = Products.UpTo(degree, images).ConvertAll(product => basis.Coordinates(product.Value));
        span = new(known);
    }

    public uint Prime => at.Field.Prime;

    public int UpperBound => kernel.Dimension;

    public bool IsClosed => span.Rank == kernel.Dimension;

    /// <summary>
    /// A closed squeeze, and the generators that it took, of which none can be left out. Those given must give every
    /// law of lower degree.
    /// </summary>
    public static (FullSqueeze Squeeze, List<Polynomial> NewLaws) Close(
        VectorField field,
        Scalars scalars,
        Generators generators,
        int degree
    ) => Close(field, scalars, generators, degree, at => KernelOfLieMatrix(field, scalars, degree, at));

    /// <summary>
    /// The same, with the upper bound from <paramref name="lawsAt"/>, which returns null where it is unlucky.
    /// </summary>
    public static (FullSqueeze Squeeze, List<Polynomial> NewLaws) Close(
        VectorField field,
        Scalars scalars,
        Generators generators,
        int degree,
        Func<Specialisation, ModularLaws?> lawsAt
    )
    {
        List<Polynomial> newLaws = [];
        FullSqueeze closed = Specialisation.FirstLucky(field.SymbolCount, TryClose);
        return (closed, newLaws);

        FullSqueeze? TryClose(Specialisation at)
        {
            if (lawsAt(at) is not { } laws)
                return null;
            var squeeze = new FullSqueeze(laws, scalars, generators, degree, at);
            if (squeeze.IsClosed)
                return squeeze;

            // Were the products dependent at this point only, one of them would pass for a new law.
            int relations = squeeze.known.Count - squeeze.span.Rank;
            if (relations > 0 && relations != ExactRelationCount(generators, degree, scalars))
                return null;

            List<Polynomial> lifted = squeeze.Lift(field, scalars);
            if (!squeeze.IsClosed)
                return null;
            newLaws = lifted;
            return squeeze;
        }
    }

    private static ModularLaws KernelOfLieMatrix(VectorField field, Scalars scalars, int degree, Specialisation at)
    {
        var modular = ModularField.Of(field, scalars, at);
        LieMatrix.Foresee(modular, degree);
        var monomials = new MonomialBasis(modular.Variables, degree);
        var kernel = new ModularKernel(LieMatrix.Of(modular, monomials, at));
        return new(monomials, kernel.Nullity, kernel.Basis);
    }

    private static int ExactRelationCount(Generators generators, int degree, Scalars scalars)
    {
        IEnumerable<FractionSum> products = Products
            .UpTo(degree, generators.All)
            .Select(product => (FractionSum)product.Value);
        return ParametricKernel.Of(CoefficientMatrix.Over(scalars, products)).Count;
    }

    /// <summary>Exact laws for the kernel vectors outside the span, shortest first. The span takes them in.</summary>
    private List<Polynomial> Lift(VectorField field, Scalars scalars)
    {
        var laws = new List<Polynomial>();
        List<SparseVector<Residue>> missing = new Echelon<Residue>(kernel.Basis().Select(span.Reduce)).ReducedBasis();
        foreach (SparseVector<Residue> image in missing.OrderBy(vector => vector.Count))
        {
            List<SparseVector<RationalFunction>> relations = Lifting.Relations(
                ShortForm.Of(image, known),
                Derivative,
                scalars,
                at
            );
            foreach (SparseVector<RationalFunction> relation in relations.OrderBy(relation => relation.Count))
            {
                SparseVector<RationalFunction> positive = relation.Values[0].Sign < 0 ? -relation : relation;
                Polynomial law = Lifting.ToLaw(positive, column => basis[column]);
                SparseVector<Residue> coordinates = basis.Coordinates(at.Image(law, scalars.Contains));
                if (span.Add(coordinates))
                {
                    known.Add(coordinates);
                    laws.Add(law);
                }
            }
        }

        return laws;

        FractionSum Derivative(int column) => field.Derivative(new Polynomial(1, basis[column]));
    }
}
