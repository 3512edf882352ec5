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
        (this.at, this.kernel, basis) = (at, kernel, kernel.Monomials);
        known =
        [
            .. Products
                .UpTo(
                    degree,
                    generators
                        .All.Where(law => law.Degree <= degree)
                        .Select(law => (at.Image(law.Value, scalars.Contains), law.Degree))
                )
                .Select(product => basis.Coordinates(product.Value)),
        ];
        span = new(known);
    }

    public uint Prime => at.Field.Prime;

    public int UpperBound => kernel.Dimension;

    public bool IsClosed => span.Rank == kernel.Dimension;

    /// <summary>A closed squeeze, and the generators that it took, of which none can be left out. Those given must give every law of lower degree.</summary>
    public static (FullSqueeze Squeeze, List<Polynomial> NewLaws) Close(
        VectorField field,
        Scalars scalars,
        Generators generators,
        int degree
    ) => Close(field, scalars, generators, degree, at => KernelOfLieMatrix(field, scalars, degree, at));

    /// <summary>The same, with the upper bound from <paramref name="lawsAt"/>, which returns null where it is unlucky.</summary>
    public static (FullSqueeze Squeeze, List<Polynomial> NewLaws) Close(
        VectorField field,
        Scalars scalars,
        Generators generators,
        int degree,
        Func<Specialisation, ModularLaws?> lawsAt
    )
    {
        var newLaws = new List<Polynomial>();
        return (Specialisation.FirstLucky(field.SymbolCount, at =>
            {
                if (lawsAt(at) is not { } laws)
                    return null;
                var squeeze = new FullSqueeze(laws, scalars, generators, degree, at);
                newLaws.Clear();

                // Were the products dependent at this point only, one of them would pass for a new law.
                int relations = squeeze.known.Count - squeeze.span.Rank;
                if (
                    !squeeze.IsClosed
                    && (relations == 0 || relations == ExactRelationCount(generators, degree, scalars))
                )
                    newLaws.AddRange(squeeze.Lift(field, scalars));
                return squeeze.IsClosed ? squeeze : null;
            }), newLaws);
    }

    private static ModularLaws KernelOfLieMatrix(VectorField field, Scalars scalars, int degree, Specialisation at)
    {
        var modular = ModularField.Of(field, scalars, at);
        LieMatrix.Foresee(modular, degree);
        var monomials = new MonomialBasis(modular.Variables, degree);
        var kernel = new ModularKernel(LieMatrix.Of(modular, monomials, at));
        return new(monomials, kernel.Nullity, kernel.Basis);
    }

    private static int ExactRelationCount(Generators generators, int degree, Scalars scalars) =>
        ParametricKernel
            .Of(
                CoefficientMatrix.Over(
                    scalars,
                    Products.UpTo(degree, generators.All).Select(product => (FractionSum)product.Value)
                )
            )
            .Count;

    private IEnumerable<Polynomial> Lift(VectorField field, Scalars scalars)
    {
        foreach (
            SparseVector<Residue> image in new Echelon<Residue>(kernel.Basis().Select(span.Reduce))
                .ReducedBasis()
                .OrderBy(vector => vector.Count)
        )
        {
            foreach (
                SparseVector<RationalFunction> relation in Lifting
                    .Relations(ShortForm.Of(image, known), Derivative, scalars, at)
                    .OrderBy(relation => relation.Count)
            )
            {
                Polynomial law = Lifting.ToLaw(relation.Values[0].Sign < 0 ? -relation : relation, column =>
                    basis[column]
                );
                if (basis.Coordinates(at.Image(law, scalars.Contains)) is var coordinates && span.Add(coordinates))
                {
                    known.Add(coordinates);
                    yield return law;
                }
            }
        }

        FractionSum Derivative(int column) => field.Derivative(new Polynomial(1, basis[column]));
    }
}
