using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>
/// Where mass drains into sinks, the simplest laws have one sink each, and the probabilities of ending there as their
/// other coefficients. Exchanges would reach them through tableaux with numbers many times longer. A kernel with the
/// sinks as its pivots gives them at once.
/// </summary>
internal static class Absorption
{
    // Exchanges among numbers no longer than this are quick.
    private const int ShortBits = 128;

    /// <summary>
    /// A basis of the same unconditional laws, with those of sinks wherever long ones of both signs were.
    /// </summary>
    public static List<SparseVector<Rational>> Simplify(List<SparseVector<Rational>> relations, VectorField field)
    {
        if (!relations.Exists(IsUnwieldy))
            return relations;
        HashSet<int> sinks = Sinks(field);
        var simplified = new List<SparseVector<Rational>>();
        foreach (List<SparseVector<Rational>> group in Components.Linked(relations))
        {
            List<SparseVector<Rational>>? bySink = group.Exists(IsUnwieldy) ? TryBySink(group, sinks, field) : null;
            simplified.AddRange(bySink ?? group);
        }

        return simplified;
    }

    private static bool IsUnwieldy(SparseVector<Rational> relation) =>
        !relation.IsNonNegative() && Array.Exists(relation.Values, static value => value.Size > ShortBits);

    /// <summary>
    /// A non-negative basis of the group's span, with a law for each of its sinks; null if there is none.
    /// </summary>
    private static List<SparseVector<Rational>>? TryBySink(
        List<SparseVector<Rational>> group,
        HashSet<int> sinks,
        VectorField field
    )
    {
        int[] support = [.. group.SelectMany(static relation => relation.Indices).Distinct().Order()];
        if (support.Count(sinks.Contains) < group.Count)
            return null;

        // Groups share no variable, so each law on this support is in the group's span. The count shows them all.
        int[] order = [.. support.OrderByDescending(sinks.Contains)];
        SparseVector<Rational>[] columns = CoefficientMatrix.OverRationals(
            order.Select(variable => field.Rates[variable])
        );
        List<SparseVector<Rational>>? laws = Budget.TryWithin(Effort.Find.LawsOfSinks, () =>
            RationalKernel.Of(columns)
        );
        if (laws is null || laws.Count != group.Count || !laws.TrueForAll(static law => law.IsNonNegative()))
            return null;
        return laws.ConvertAll(law => law.Reindex(index => order[index]));
    }

    /// <summary>One variable of each set whose members all act on each other, and on no variable outside it.</summary>
    private static HashSet<int> Sinks(VectorField field)
    {
        // No start of the first pass acts on an earlier one, and none of the second, which goes backwards, on any
        // other.
        List<int> starts = StartsUpstream(field, Enumerable.Range(0, field.Dimension));
        return [.. StartsUpstream(field, Enumerable.Reverse(starts))];
    }

    /// <summary>The candidates that do not act, even indirectly, on one before them.</summary>
    private static List<int> StartsUpstream(VectorField field, IEnumerable<int> candidates)
    {
        var starts = new List<int>();
        var reached = new HashSet<int>();
        var pending = new Stack<int>();
        foreach (int start in candidates.Where(reached.Add))
        {
            starts.Add(start);
            pending.Push(start);
            while (pending.TryPop(out int variable))
            {
                foreach (int cause in field.Rates[variable].Symbols())
                {
                    if (cause < field.Dimension && reached.Add(cause))
                        pending.Push(cause);
                }
            }
        }

        return starts;
    }
}
