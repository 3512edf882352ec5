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
    /// How each basis is found; by default either route may.
    /// </param>
    public static IEnumerable<SystemBranch> Branches(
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
                yield return new(rest, Reduced(ring, generic, rest).ConvertAll(ring.Expand), generic.Sums);

            // Every special case satisfies an equation more than this one, so the splitting ends.
            for (int i = special.Count - 1; i >= 0; i--)
                pending.Push((special[i], rows));
        }
    }

    // A basis that is too long to multiply out has had its tails reduced.
    private static List<PolynomialRow> Reduced(ParametricRing ring, GenericBasis generic, Constraints where) =>
        generic.IsReduced || generic.Sums.Count > 0 ? generic.Rows : ring.Interreduce(generic.Rows, where);

    // Buchberger's route is mostly far quicker, but elimination needs no condition that is not a leading coefficient.
    private static GenericBasis EitherRoute(ParametricRing ring, List<PolynomialRow> rows, Constraints where)
    {
        GenericBasis? quick = Budget.TryWithin(AlgebraEffort.FirstTurn, ByBuchberger);
        if (quick is { HasFewestConditions: true })
            return quick;
        return Budget.TryWithin(AlgebraEffort.FirstTurn, ByElimination)
            ?? quick
            ?? Portfolio.First<GenericBasis>(AlgebraEffort.LongTurn, [ByBuchberger, ByElimination]);

        GenericBasis ByBuchberger() => BuchbergerRoute.Run(ring, rows, where);

        GenericBasis ByElimination() => EliminationRoute.Run(ring, rows, where);
    }
}
