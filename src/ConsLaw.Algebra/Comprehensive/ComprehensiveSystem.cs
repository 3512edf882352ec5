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
            GenericBasis? generic = route is null ? ByAnyRoute(ring, rows, next.Where) : route(ring, rows, next.Where);
            (Constraints? rest, List<Constraints> special) = next.Where.Split(
                generic?.Conditions ?? [next.Where.SlopeToSolve()!]
            );
            if (rest is not null && generic is not null)
                yield return new(rest, Reduced(ring, generic, rest).ConvertAll(ring.Expand), generic.Sums);
            else if (rest is not null)
                special.Insert(0, rest);

            // Every special case satisfies or solves an equation more than this one, so the splitting ends.
            for (int i = special.Count - 1; i >= 0; i--)
                pending.Push((special[i], rows));
        }
    }

    // A basis that is too long to multiply out has had its tails reduced.
    private static List<PolynomialRow> Reduced(ParametricRing ring, GenericBasis generic, Constraints where) =>
        generic.IsReduced || generic.Sums.Count > 0 ? generic.Rows : ring.Interreduce(generic.Rows, where);

    /// <summary>
    /// Buchberger's route is mostly far quicker, but its debts can be needless conditions, each with branches of its own.
    /// The result is null for a hard case whose equations can be solved further, since only then do common factors show.
    /// </summary>
    private static GenericBasis? ByAnyRoute(ParametricRing ring, List<PolynomialRow> rows, Constraints where)
    {
        GenericBasis? basis = where.Unsolved.Count == 0 ? Budget.TryWithin(AlgebraEffort.FirstTurn, Guided) : null;
        if (basis is { HasFewestConditions: true })
            return basis;
        if (Budget.TryWithin(AlgebraEffort.FirstTurn, Eliminating) is { } eliminated)
            return eliminated;
        if (where.SlopeToSolve() is not null)
            return null;

        basis ??= Portfolio.First<GenericBasis>(AlgebraEffort.LongTurn, [Guided, Eliminating]);
        GenericBasis? other = basis.HasFewestConditions ? null : Budget.TryWithin(AlgebraEffort.AvoidDebts, Unguided);
        return other?.Conditions.Count() < basis.Conditions.Count() ? other : basis;

        GenericBasis Guided() => BuchbergerRoute.Run(ring, rows, where);

        GenericBasis Unguided() => BuchbergerRoute.RunUnguided(ring, rows, where);

        GenericBasis Eliminating() => EliminationRoute.Run(ring, rows, where);
    }
}
