using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// Judges entries by trial division with the known inequations, since factoring every entry would cost more than the
/// elimination.
/// </summary>
internal sealed class PivotChoice(Constraints where)
{
    // So many of the smallest entries are factored.
    private const int Candidates = 4;

    private readonly Dictionary<Polynomial, Polynomial> openParts = [];

    /// <summary>
    /// Whether a non-zero entry is seen to vanish nowhere. One that is missed costs a split without any special case.
    /// </summary>
    public bool IsSafe(Polynomial entry) => OpenPart(entry).IsConstant;

    /// <summary>
    /// The entry to split on: the one with the simplest factors among a few small ones, and then the least fill-in.
    /// </summary>
    public (int Row, int Position) Simplest(List<PolynomialRow> rows)
    {
        Dictionary<int, int> heights = rows.SelectMany(static row => row.Indices)
            .CountBy(static column => column)
            .ToDictionary();
        var entries = new List<Candidate>();
        foreach ((int i, PolynomialRow row) in rows.Index())
        {
            for (int at = 0; at < row.Count; at++)
            {
                long fillIn = (row.Count - 1L) * (heights[row.Indices[at]] - 1);
                entries.Add(new(i, at, OpenPart(row.Values[at]), fillIn));
            }
        }

        Candidate best = entries
            .OrderBy(static entry => (entry.FillIn > 0, entry.Size, entry.FillIn))
            .DistinctBy(static entry => entry.Open)
            .Take(Candidates)
            .MinBy(entry => where.Openness(entry.Open));
        return (best.Row, best.Position);
    }

    // The first and the last terms of a product are those of its factors, which rules out most divisions at a glance.
    private static bool MayDivide(Polynomial divisor, Polynomial dividend) =>
        dividend.Count > 1
        && divisor[0].Monomial.Divides(dividend[0].Monomial)
        && divisor[^1].Monomial.Divides(dividend[^1].Monomial);

    /// <summary>The entry without the factors that are known to vanish nowhere.</summary>
    private Polynomial OpenPart(Polynomial entry)
    {
        if (where.IsEvidentlyNonZero(entry))
            return new(1);
        if (openParts.TryGetValue(entry, out Polynomial? known))
            return known;

        Monomial content = entry.MonomialContent();
        Polynomial rest = entry.PrimitivePart() * content.Pow(-1);
        foreach (Polynomial unit in where.Inequations.Where(static unit => unit.Count > 1))
        {
            while (MayDivide(unit, rest) && rest.TryDivide(unit, out Polynomial? quotient))
                rest = quotient;
        }

        if (where.IsEvidentlyNonZero(rest))
            rest = new(1);
        Polynomial open = rest * content.Where(power => MayBeZero(power.Symbol));
        openParts[entry] = open;
        return open;
    }

    private bool MayBeZero(int symbol) => where.OpenFactors(new(1, Monomial.Of(symbol))).Count > 0;

    private readonly record struct Candidate(int Row, int Position, Polynomial Open, long FillIn)
    {
        public long Size => (long)Open.Count * Open.Degree;
    }
}
