using ConsLaw.Laws;
using ConsLaw.Models;
using Form = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Reduction.Slow;

/// <summary>A constant direction in which the variables may relax quickly.</summary>
/// <param name="Vector">The direction.</param>
/// <param name="Reactions">The reactions along it, either way.</param>
/// <param name="Flux">Their net rate along it, if there are any.</param>
internal sealed record Direction(Form Vector, IReadOnlyList<string> Reactions, FractionSum? Flux);

/// <summary>
/// The directions of a model: those of its reactions, and that of each monomial in its rates. The latter share out a
/// variable that several reactions consume among all their products.
/// </summary>
internal static class Directions
{
    // Longer coefficients would make pools that nobody can read.
    private const int MostSizeOfEntry = 60;

    public static List<Direction> Of(Workspace workspace)
    {
        var directions = new OrderedDictionary<Form, Direction>();
        foreach (IGrouping<Form, ReactionVector> parallel in workspace.Reactions.All.GroupBy(r => Scaled(r.Direction)))
        {
            FractionSum flux = FractionSum.Sum(parallel.Select(r => r.Rate * Workspace.AsSum(r.Direction.Values[0])));
            directions[parallel.Key] = new(parallel.Key, [.. parallel.Select(reaction => reaction.Name)], flux);
        }

        VectorField field = workspace.Field;
        Budget.TryWithin(Effort.TimeScales.Directions, () =>
        {
            Form[] columns = CoefficientMatrix.Over(field.IsParameter, field.Rates);
            int terms = columns.Select(column => column.IsZero ? 0 : column.Indices[^1] + 1).DefaultIfEmpty().Max();
            foreach (Form vector in Transposition.Of(columns, terms).Where(IsShort).Select(Scaled))
                directions.TryAdd(vector, new(vector, [], null));
        });
        return [.. directions.Values];
    }

    private static bool IsShort(Form vector) =>
        !vector.IsZero && vector.Values.All(entry => entry.Size <= MostSizeOfEntry);

    private static Form Scaled(Form vector) => vector * vector.Values[0].Inverse;
}
