using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Looks in floating point for an equilibrium on which a proof can rest. Parameters, totals and signs are free,
/// so each attempt draws them anew.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="laws">All its linear laws.</param>
internal sealed class EquilibriumSearch(VectorField field, IReadOnlyList<Polynomial> laws)
{
    private static readonly Start[] Schedule =
    [
        new(Step: 1, Positive: true),
        new(Step: 1, Positive: true, AsGiven: true),
        new(Step: 1, Positive: false),
        new(Step: 1, Positive: true),
        new(Step: null, Positive: false),
        new(Step: -1, Positive: false),
    ];

    private readonly SeededRandom random = new(1);
    private int attempts;

    /// <summary>One attempt.</summary>
    public Site? Next()
    {
        (Start start, int round) = (Schedule[attempts % Schedule.Length], attempts++ / Schedule.Length);
        double[] point = [.. Enumerable.Range(0, field.SymbolCount).Select(symbol => Draw(symbol, start, round))];
        return
            ReducedSystem.Of(field.Rates, laws, [.. point.Skip(field.Dimension).Select(Exactly)]) is { } system
            && (start.Step is { } step ? system.Settle(point, step, start.Positive) : system.Solve(point))
            ? Site.At(system, point, point)
            : null;
    }

    // Of a number with at most 20 significant bits.
    private static Rational Exactly(double value)
    {
        int exponent = Math.ILogB(value) - 20;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        return exponent is < 0 and > -62
            ? new Rational(mantissa, 1L << -exponent)
            : ((Rational)2).Pow(exponent) * mantissa;
    }

    // Twenty bits keep the exact arithmetic small, and powers of two keep library functions out of the result.
    private double Draw(int symbol, Start start, int round)
    {
        int octaves = 1 + (round % 3);
        double value =
            Math.ScaleB(1 + random.NextDouble(), random.Next(-octaves, octaves - 1))
            * (start.Positive || random.Next(0, 1) == 0 ? 1 : -1);
        if (
            start.AsGiven
            && symbol < field.Symbols.Count
            && field.Symbols[symbol].Value?.ToDouble() is { } given
            && Math.Abs(given) is > 1e-30 and < 1e30
        )
            value = round == 0 ? given : given * value;
        int exponent = Math.ILogB(value) - 20;
        return Math.ScaleB(Math.Truncate(Math.ScaleB(value, -exponent)), exponent);
    }

    // The step is that of the flow, or null for Newton's method.
    private readonly record struct Start(double? Step, bool Positive, bool AsGiven = false);
}
