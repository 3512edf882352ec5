using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Tests.Support;

/// <summary>The squeeze on its own, against which the other proofs are compared.</summary>
internal static class Elimination
{
    /// <summary>The least degree, up to the given one, at which the system on a level set of its linear laws has a law.</summary>
    public static int? FirstNonlinearDegree(VectorField field, int degree)
    {
        var generators = new Generators(field.Dimension);
        LinearLaws.Spanning(field).ForEach(generators.Add);
        var reduced = ReducedSqueeze.Of(field, new(field.Dimension, field.SymbolCount), generators.Linear);
        return Enumerable
            .Range(1, degree)
            .Cast<int?>()
            .FirstOrDefault(next => reduced.Dimension(generators, next!.Value) is null);
    }
}
