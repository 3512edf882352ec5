using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>Comprehensive Gröbner systems, in the degree reverse lexicographic order of the variables.</summary>
internal static class ComprehensiveSystem
{
    /// <summary>
    /// Disjoint branches that cover the constraints, each as soon as it is finished and the generic one first. At every
    /// point of a branch its basis, by ascending leading term, specialises to the reduced Gröbner basis up to scalars.
    /// </summary>
    /// <param name="generators">Polynomials in the variables and the parameters.</param>
    /// <param name="variableCount">The variables are the symbols below this.</param>
    /// <param name="start">Constraints on the parameters, whose symbols include the variables.</param>
    /// <param name="route">
    /// How each basis is found; by default both routes take turns, and the first to finish counts.
    /// </param>
    public static IEnumerable<(Constraints Where, List<Polynomial> Basis)> Branches(
        IEnumerable<Polynomial> generators,
        int variableCount,
        Constraints start,
        Func<ParametricRing, List<PolynomialRow>, Constraints, GenericBasis>? route = null
    )
    {
        var ring = new ParametricRing(variableCount);
        var pending = new Stack<(Constraints, List<PolynomialRow>)>([(start, [.. generators.Select(ring.Row)])]);
        while (pending.TryPop(out (Constraints Where, List<PolynomialRow> Rows) next))
        {
            List<PolynomialRow> rows = ring.Shorten(next.Rows, next.Where);
            GenericBasis generic = (route ?? EitherRoute)(ring, rows, next.Where);
            (Constraints? rest, List<Constraints> special) = next.Where.Split(generic.Conditions);
            if (rest is not null)
                yield return (rest, ring.Interreduce(generic.Rows, rest).ConvertAll(ring.Expand));

            // Every special case satisfies an equation more than this one, so the splitting ends.
            for (int i = special.Count - 1; i >= 0; i--)
                pending.Push((special[i], rows));
        }
    }

    private static GenericBasis EitherRoute(ParametricRing ring, List<PolynomialRow> rows, Constraints where) =>
        Portfolio.First<GenericBasis>(
            AlgebraEffort.FirstTurn,
            [() => EliminationRoute.Run(ring, rows, where), () => BuchbergerRoute.Run(ring, rows, where)]
        );
}
