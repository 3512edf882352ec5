namespace ConsLaw.Algebra.Real;

/// <summary>Shortens a case distinction, by dropping conditions that separate only cases with the same value.</summary>
internal static class CaseMerging
{
    private const long Steps = 500_000_000;

    /// <summary>
    /// Merges in place, with a bounded amount of work. The cases must be disjoint and cover their domain, and do so
    /// after every step.
    /// </summary>
    public static void Merge<T>(List<(Constraints Where, T Value)> cases)
        where T : IEquatable<T> => Budget.TryWithin(Steps, () =>
        {
            for (int before = int.MaxValue; cases.Count < before; )
            {
                before = cases.Count;
                for (int i = 0; i < cases.Count; i++)
                {
                    while (Widen(cases, i) is int moved)
                        i = moved;
                }
            }
        });

    // A wider case may replace one if every other lies outside it, or lies inside it and has the same value. Returns
    // its place.
    private static int? Widen<T>(List<(Constraints Where, T Value)> cases, int index)
        where T : IEquatable<T>
    {
        (Constraints narrow, T value) = cases[index];
        if (cases.Count(other => other.Value.Equals(value)) == 1)
            return null;
        foreach (Constraints wide in Relaxations(narrow))
        {
            Polynomial[] equations = [.. wide.Equations];
            HashSet<Constraints> inside = [narrow];
            if (
                cases
                    .OrderBy(other => other.Value.Equals(value))
                    .All(other =>
                        other.Where == narrow
                        || other.Where.Excludes(equations, wide.Inequations)
                        || (other.Value.Equals(value) && other.Where.Implies(wide) && inside.Add(other.Where))
                    )
                && inside.Count > 1
                && narrow.Implies(wide)
            )
            {
                int first = cases.FindIndex(other => inside.Contains(other.Where));
                cases.RemoveAll(other => inside.Contains(other.Where));
                cases.Insert(first, (wide, value));
                return first;
            }
        }

        return null;
    }

    // Without one inequation, without all, or without all but one.
    private static IEnumerable<Constraints> Relaxations(Constraints narrow)
    {
        List<Polynomial> inequations = narrow.EssentialInequations();
        return Enumerable
            .Range(0, inequations.Count)
            .Select(dropped => inequations.Where((_, i) => i != dropped))
            .Concat(
                inequations.Count > 1
                    ?
                    [
                        [],
                        .. inequations.Count > 2 ? inequations.Select(static kept => new[] { kept }) : [],
                    ]
                    : []
            )
            .Select(kept => narrow.Domain.And(narrow.Equations, kept))
            .OfType<Constraints>();
    }
}
