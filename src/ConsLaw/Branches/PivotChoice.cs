using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>Judges entries by trial division with the known inequations, since factoring every entry would cost more than the elimination.</summary>
internal sealed class PivotChoice(Constraints where)
{
    private const int Candidates = 4;

    private readonly Dictionary<Polynomial, Polynomial> openParts = [];

    /// <summary>Whether a non-zero entry is seen to vanish nowhere. One that is missed costs a split without any special case.</summary>
    public bool IsSafe(Polynomial entry) => OpenPart(entry).IsConstant;

    /// <summary>The entry to split on: the one with the simplest factors among a few small ones, and then the least fill-in.</summary>
    public (int Row, int Position) Simplest(List<PolynomialRow> rows)
    {
        Dictionary<int, int> heights = rows.SelectMany(static row => row.Indices)
            .CountBy(static column => column)
            .ToDictionary();
        return rows.SelectMany(
                (row, i) =>
                    row.Values.Select(
                        (value, at) =>
                            (
                                Row: i,
                                Position: at,
                                Open: OpenPart(value),
                                FillIn: (row.Count - 1L) * (heights[row.Indices[at]] - 1)
                            )
                    )
            )
            .OrderBy(static entry => (entry.FillIn > 0, (long)entry.Open.Count * entry.Open.Degree, entry.FillIn))
            .DistinctBy(static entry => entry.Open)
            .Take(Candidates)
            .Select(entry => (Cost: where.Openness(entry.Open), Entry: (entry.Row, entry.Position)))
            .MinBy(static candidate => candidate.Cost)
            .Entry;
    }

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
            while (
                rest.Count > 1
                && unit[0].Monomial.Divides(rest[0].Monomial)
                && unit[^1].Monomial.Divides(rest[^1].Monomial)
                && rest.TryDivide(unit, out Polynomial? quotient)
            )
                rest = quotient;
        }

        return openParts[entry] =
            (where.IsEvidentlyNonZero(rest) ? new(1) : rest)
            * content.Where(power => where.OpenFactors(new(1, Monomial.Of(power.Symbol))).Count > 0);
    }
}
