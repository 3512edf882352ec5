namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// A normal form modulo known laws is canonical but often long: modulo (Σ b_i)², Σ b_i² becomes Σ b_i·b_j.
/// This subtracts known laws for as long as that removes terms.
/// </summary>
internal static class ShortForm
{
    public static SparseVector<Residue> Of(SparseVector<Residue> vector, IReadOnlyList<SparseVector<Residue>> known)
    {
        while (true)
        {
            (int Gain, Residue Ratio, SparseVector<Residue>? Other) best = default;
            foreach (SparseVector<Residue> other in known.Where(other => other.Count < 2 * vector.Count))
            {
                if (BestMultiple(vector, other) is var (gain, ratio) && gain > best.Gain)
                    best = (gain, ratio, other);
            }

            if (best.Other is null)
                return vector;
            vector = vector.AddMultiple(-best.Ratio, best.Other);
        }
    }

    // The most frequent ratio of shared entries cancels the most; entries that are not shared come in.
    private static (int Gain, Residue Ratio) BestMultiple(SparseVector<Residue> vector, SparseVector<Residue> other)
    {
        Budget.Spend(other.Count * 50L);
        (Residue Mine, Residue Theirs)[] shared =
        [
            .. other.Entries.Select(entry => (Mine: vector[entry.Index], entry.Value)).Where(pair => !pair.Mine.IsZero),
        ];
        if (2 * shared.Length <= other.Count)
            return default;
        (Residue ratio, int cancelled) = shared.CountBy(pair => pair.Mine / pair.Theirs).MaxBy(count => count.Value);
        return (cancelled - (other.Count - shared.Length), ratio);
    }
}
