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
    // Bits of a drawn value after its leading one. So few keep the exact arithmetic small.
    private const int FractionBits = 20;

    // A power of two below 2^62 is an inline integer.
    private const int InlineBits = 62;

    // Successive rounds draw within 1, 2, … octaves of 1, up to this many, and then start again.
    private const int WidestSpread = 3;

    // The model's own values are used only in this range, where products of a few stay finite and non-zero.
    private const double SmallestGiven = 1e-30;
    private const double LargestGiven = 1e30;

    // One round of attempts, with the kinds that succeed most often first.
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
        Start start = Schedule[attempts % Schedule.Length];
        int round = attempts / Schedule.Length;
        attempts++;

        double[] point = [.. Enumerable.Range(0, field.SymbolCount).Select(symbol => Draw(symbol, start, round))];
        Rational[] parameters = [.. point.Skip(field.Dimension).Select(Exactly)];
        if (ReducedSystem.Of(field.Rates, laws, parameters) is not { } system)
            return null;

        bool rests = start.Step is { } step ? system.Settle(point, step, start.Positive) : system.Solve(point);
        return rests ? Site.At(system, point, point) : null;
    }

    /// <summary>The exact value of a number that <see cref="Shortened"/> gave.</summary>
    private static Rational Exactly(double value)
    {
        int exponent = Math.ILogB(value) - FractionBits;
        long mantissa = (long)Math.ScaleB(value, -exponent);
        if (exponent is < 0 and > -InlineBits)
            return new Rational(mantissa, 1L << -exponent);
        return ((Rational)2).Pow(exponent) * mantissa;
    }

    private static double Shortened(double value)
    {
        int exponent = Math.ILogB(value) - FractionBits;
        double mantissa = Math.Truncate(Math.ScaleB(value, -exponent));
        return Math.ScaleB(mantissa, exponent);
    }

    // Scaling by powers of two keeps library functions, which differ between machines, out of the result.
    private double Draw(int symbol, Start start, int round)
    {
        int octaves = 1 + (round % WidestSpread);
        double mantissa = 1 + random.NextDouble();
        double value = Math.ScaleB(mantissa, random.Next(-octaves, octaves - 1));
        if (!start.Positive)
            value *= RandomSign();
        if (start.AsGiven && GivenValue(symbol) is { } given)
            value = round == 0 ? given : given * value;
        return Shortened(value);
    }

    private int RandomSign() => random.Next(0, 1) == 0 ? 1 : -1;

    private double? GivenValue(int symbol)
    {
        if (symbol >= field.Symbols.Count || field.Symbols[symbol].Value is not { } exact)
            return null;
        double value = exact.ToDouble();
        return Math.Abs(value) is > SmallestGiven and < LargestGiven ? value : null;
    }

    /// <param name="Step">The first step along the flow, or null for Newton's method.</param>
    /// <param name="Positive">Whether all values are positive.</param>
    /// <param name="AsGiven">Whether the draws scatter around the model's own values.</param>
    private readonly record struct Start(double? Step, bool Positive, bool AsGiven = false);
}
