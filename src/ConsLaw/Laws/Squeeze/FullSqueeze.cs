using ConsLaw.Models;

namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// Counts the laws of one degree in all the variables, and finds the new ones. The nullity modulo a prime
/// bounds their number from above, and the rank of the generators' products from below. Each kernel vector
/// between the two is lifted to an exact law, until they meet.
/// </summary>
/// <param name="Dimension">The number of laws of at most that degree.</param>
/// <param name="NewLaws">The generators that were missing; none can be left out.</param>
internal sealed record FullSqueeze(int Dimension, List<Polynomial> NewLaws)
{
    /// <summary>The generators must give every law of lower degree.</summary>
    public static FullSqueeze Of(VectorField field, Scalars scalars, Generators generators, int degree) => Specialisation.FirstLucky(field.SymbolCount, at =>
    {
        var modular = ModularField.Of(field, scalars, at);
        LieMatrix.Foresee(modular, degree);
        var basis = new MonomialBasis(modular.Variables, degree);
        var kernel = new ModularKernel(LieMatrix.Of(modular, basis, at));
        List<SparseVector<Residue>> known = [.. Products.UpTo(degree, generators.All.Select(law => (at.Image(law.Value, scalars.Contains), law.Degree)))
            .Select(product => basis.Coordinates(product.Value))];
        var span = new Echelon<Residue>(known);
        var newLaws = new List<Polynomial>();
        if (span.Rank == kernel.Nullity)
            return new FullSqueeze(span.Rank, newLaws);

        // Were the products dependent at this point only, one of them would pass for a new law.
        if (span.Rank < known.Count && ExactRelationCount(generators, degree, scalars) != known.Count - span.Rank)
            return null;
        foreach (SparseVector<Residue> image in new Echelon<Residue>(kernel.Basis().Select(span.Reduce)).ReducedBasis().OrderBy(vector => vector.Count))
        {
            foreach (SparseVector<RationalFunction> relation in Lifting.Relations(ShortForm.Of(image, known), Derivative, scalars, at).OrderBy(relation => relation.Count))
            {
                Polynomial law = Lifting.ToLaw(relation.Values[0].Sign < 0 ? -relation : relation, column => basis[column]);
                if (basis.Coordinates(at.Image(law, scalars.Contains)) is var coordinates && span.Add(coordinates))
                {
                    known.Add(coordinates);
                    newLaws.Add(law);
                }
            }
        }

        return span.Rank == kernel.Nullity ? new FullSqueeze(span.Rank, newLaws) : null;

        FractionSum Derivative(int column) => field.Derivative(new Polynomial(1, basis[column]));
    });

    private static int ExactRelationCount(Generators generators, int degree, Scalars scalars) =>
        ParametricKernel.Of(CoefficientMatrix.Over(scalars, Products.UpTo(degree, generators.All).Select(product => (FractionSum)product.Value))).Count;
}
