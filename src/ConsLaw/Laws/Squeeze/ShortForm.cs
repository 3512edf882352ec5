namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// A normal form modulo known laws is canonical but often long: modulo (Σ b_i)², Σ b_i² becomes Σ b_i·b_j.
/// This subtracts known laws for as long as that removes terms.
/// </summary>
internal static class ShortForm
{
    private const long StepsPerEntry = 50;

    public static SparseVector<Residue> Of(SparseVector<Residue> vector, IReadOnlyList<SparseVector<Residue>> known)
    {
        while (BestSubtraction(vector, known) is { } best)
            vector = vector.AddMultiple(-best.Ratio, best.Law);
        return vector;
    }

    private static Subtraction? BestSubtraction(
        SparseVector<Residue> vector,
        IReadOnlyList<SparseVector<Residue>> known
    )
    {
        // A law gains only if over half of its entries cancel.
        Subtraction? best = null;
        foreach (SparseVector<Residue> law in known.Where(law => law.Count < 2 * vector.Count))
        {
            if (BestMultiple(vector, law) is { } candidate && candidate.Gain > (best?.Gain ?? 0))
                best = candidate;
        }

        return best;
    }

    // The most frequent ratio of shared entries cancels the most; entries that are not shared come in.
    private static Subtraction? BestMultiple(SparseVector<Residue> vector, SparseVector<Residue> law)
    {
        Budget.Spend(StepsPerEntry * law.Count);
        (Residue Mine, Residue Theirs)[] shared =
        [
            .. law.Entries.Select(entry => (Mine: vector[entry.Index], entry.Value)).Where(pair => !pair.Mine.IsZero),
        ];
        int unshared = law.Count - shared.Length;
        if (shared.Length <= unshared)
            return null;
        (Residue ratio, int cancelled) = shared.CountBy(pair => pair.Mine / pair.Theirs).MaxBy(count => count.Value);
        return new(law, ratio, Gain: cancelled - unshared);
    }

    /// <summary>A multiple of a law, and the number of terms that subtracting it saves.</summary>
    private readonly record struct Subtraction(SparseVector<Residue> Law, Residue Ratio, int Gain);
}
