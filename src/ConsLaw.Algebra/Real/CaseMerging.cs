namespace ConsLaw.Algebra.Real;

/// <summary>Shortens a case distinction, by dropping conditions that separate only cases with the same value.</summary>
internal static class CaseMerging
{
    /// <summary>
    /// Merges in place, with a bounded amount of work. The cases must be disjoint and cover their domain, and do so
    /// after every step.
    /// </summary>
    public static void Merge<T>(List<(Constraints Where, T Value)> cases)
        where T : IEquatable<T> => Budget.TryWithin(AlgebraEffort.MergeCases, () => MergeAll(cases));

    private static void MergeAll<T>(List<(Constraints Where, T Value)> cases)
        where T : IEquatable<T>
    {
        int before;
        do
        {
            before = cases.Count;
            for (int i = 0; i < cases.Count; i++)
            {
                while (Widen(cases, i) is int moved)
                    i = moved;
            }
        } while (cases.Count < before);
    }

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
            if (Inside(wide) is not { Count: > 1 } inside || !narrow.Implies(wide))
                continue;
            int first = cases.FindIndex(other => inside.Contains(other.Where));
            cases.RemoveAll(other => inside.Contains(other.Where));
            cases.Insert(first, (wide, value));
            return first;
        }

        return null;

        // The cases that it would replace; null if it may meet another. Those with other values fail soonest.
        HashSet<Constraints>? Inside(Constraints wide)
        {
            Polynomial[] equations = [.. wide.Equations];
            HashSet<Constraints> inside = [narrow];
            foreach ((Constraints other, T otherValue) in cases.OrderBy(other => other.Value.Equals(value)))
            {
                if (other == narrow || other.Excludes(equations, wide.Inequations))
                    continue;
                if (!otherValue.Equals(value) || !other.Implies(wide))
                    return null;
                inside.Add(other);
            }

            return inside;
        }
    }

    // Without one inequation, without all, or without all but one.
    private static IEnumerable<Constraints> Relaxations(Constraints narrow)
    {
        List<Polynomial> inequations = narrow.EssentialInequations();
        IEnumerable<IEnumerable<Polynomial>> choices = Enumerable
            .Range(0, inequations.Count)
            .Select(dropped => inequations.Where((_, i) => i != dropped));
        if (inequations.Count > 1)
            choices = choices.Append([]);
        if (inequations.Count > 2)
            choices = choices.Concat(inequations.Chunk(1));
        return choices.Select(kept => narrow.Domain.And(narrow.Equations, kept)).OfType<Constraints>();
    }
}
