using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>The number of functionally independent laws: the rank of their Jacobian matrix over Q(x, k).</summary>
internal static class FunctionalRank
{
    public static int Of(IReadOnlyList<Polynomial> laws, VectorField field)
    {
        SparseVector<RationalFunction>[] gradients = [.. laws.Select(law => Gradient(law, field.Dimension))];
        ModularKernel kernel = Specialisation.FirstLucky(field.SymbolCount, at => new ModularKernel(
            ModularMatrix.Of(gradients, at.Field, at.Image)
        ));

        // The rank at a point is a lower bound, and gradients orthogonal to a non-zero field cannot span all space.
        int atPoint = laws.Count - kernel.Nullity;
        if (atPoint == laws.Count)
            return atPoint;
        if (atPoint == field.Dimension - 1 && field.Rates.Any(rate => !rate.IsIdenticallyZero()))
            return atPoint;
        return laws.Count - ParametricKernel.Of(gradients).Count;
    }

    private static SparseVector<RationalFunction> Gradient(Polynomial law, int dimension) =>
        SparseVector<RationalFunction>.From(
            law.Symbols()
                .Where(symbol => symbol < dimension)
                .Select(variable => (variable, RationalFunction.Of(law.Derivative(variable))))
        );
}
