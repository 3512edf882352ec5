namespace ConsLaw.Laws.Linear;

/// <summary>
/// The laws of a stoichiometric matrix. With complexes as its pivots, the echelon form of a cascade has an entry for
/// each pair of layers. With their parts as the pivots, it is the list of the moieties.
/// </summary>
internal static class StoichiometricKernel
{
    /// <summary>
    /// The relations among the species' columns, in reduced echelon form: for the order of the species, or where that
    /// is long work and this gives no negative entry, with the complexes last.
    /// </summary>
    public static List<SparseVector<Rational>> Of(SparseVector<Rational>[] species)
    {
        long entries = species.Sum(column => 1L + column.Count);
        long steps = Effort.Find.PlainKernel + (Effort.Find.PlainKernelPerEntry * entries);
        return Budget.TryWithin(steps, () => RationalKernel.Of(species))
            ?? Budget.TryWithin(steps, () => NonNegative(species))
            ?? RationalKernel.Of(species);
    }

    /// <summary>The echelon form with the complexes last, unless it has a negative entry.</summary>
    public static List<SparseVector<Rational>>? NonNegative(SparseVector<Rational>[] species)
    {
        HashSet<int> complexes = Complexes(species);
        if (complexes.Count == 0)
            return null;
        int[] order = [.. Enumerable.Range(0, species.Length).OrderBy(complexes.Contains)];
        List<SparseVector<Rational>> laws = RationalKernel.Of(Array.ConvertAll(order, one => species[one]));
        return laws.TrueForAll(law => law.IsNonNegative())
            ? laws.ConvertAll(law => law.Reindex(place => order[place]))
            : null;
    }

    /// <summary>The species that are alone on one side of a reaction, with several on the other.</summary>
    private static HashSet<int> Complexes(SparseVector<Rational>[] species)
    {
        int reactionCount = 1 + species.SelectMany(column => column.Indices).DefaultIfEmpty().Max();
        return
        [
            .. from reaction in Transposition.Of(species, reactionCount)
            from side in reaction.Entries.GroupBy(entry => entry.Value.Sign)
            where side.Count() == 1 && reaction.Count > 2
            select side.First().Index,
        ];
    }
}
