namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// The height, or codimension, of a monomial ideal: the fewest symbols that meet every monomial. An ideal
/// has the height of its leading terms, so any of them bound it from below.
/// </summary>
internal static class Height
{
    /// <summary>The whole ring passes for every bound.</summary>
    public static bool IsAtLeast(IEnumerable<Monomial> monomials, int bound)
    {
        IEnumerable<int[]> supports = monomials.Select(monomial =>
            Array.ConvertAll(monomial.Powers.ToArray(), power => power.Symbol)
        );
        return !CanMeet([.. supports.OrderBy(set => set.Length)], bound - 1);
    }

    /// <summary>The size of one family of disjoint sets, taken greedily.</summary>
    private static int DisjointCount(List<int[]> sets)
    {
        var taken = new HashSet<int>();
        int count = 0;
        foreach (int[] set in sets.Where(set => !set.Any(taken.Contains)))
        {
            taken.UnionWith(set);
            count++;
        }

        return count;
    }

    // Branch and bound on the symbols of the shortest set. Disjoint sets need a symbol each.
    private static bool CanMeet(List<int[]> sets, int symbols)
    {
        while (symbols >= 0 && sets.Count > symbols && sets.MinBy(set => set.Length) is [int first, ..] shortest)
        {
            Budget.Spend(sets.Count * 100L);
            if (DisjointCount(sets) > symbols)
                return false;
            int chosen =
                shortest.Length == 1 ? first : shortest.MaxBy(symbol => sets.Count(set => set.Contains(symbol)));
            List<int[]> unmet = sets.FindAll(set => !set.Contains(chosen));
            if (shortest.Length == 1)
                (sets, symbols) = (unmet, symbols - 1);
            else if (CanMeet(unmet, symbols - 1))
                return true;
            else
                sets = sets.ConvertAll(set => Array.FindAll(set, symbol => symbol != chosen));
        }

        return sets.Count <= symbols && sets.TrueForAll(set => set.Length > 0);
    }
}
