using ConsLaw.Laws.Proofs;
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
    // Successive rounds draw within 1, 2, … octaves of 1, up to this many, and then start again.
    private const int WidestSpread = 3;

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

    private readonly Draws draws = new(field.Symbols);

    // Roots and logarithms exist only near their anchor.
    private readonly HashSet<int> anchored = field.Continuation?.InputsOf(function =>
        !RealBuiltins.IsSingleValued(function)
    )
        ?? [];
    private int attempts;

    /// <summary>One attempt.</summary>
    public Site? Next()
    {
        Start start = Schedule[attempts % Schedule.Length];
        int round = attempts / Schedule.Length;
        attempts++;

        double[] point = [.. Enumerable.Range(0, field.InputCount).Select(symbol => Draw(symbol, start, round))];
        Rational[] parameters = [.. point.Skip(field.Dimension).Select(Draws.Exactly)];
        if (ReducedSystem.Of(field, laws, parameters) is not { } system)
            return null;

        bool rests = start.Step is { } step
            ? system.Settle(point, step, start.Positive ? Crossing.Slight : Crossing.Free)
            : system.Solve(point);
        return rests ? Site.At(system, point, point) : null;
    }

    private double Draw(int symbol, Start start, int round)
    {
        double value = draws.NearOne(octaves: 1 + (round % WidestSpread));
        if (anchored.Contains(symbol))
        {
            double anchor = field.Continuation!.Anchor[symbol].ToDouble();
            return Draws.Shortened(round % 2 == 0 ? anchor : anchor * value);
        }

        if (!start.Positive)
            value *= draws.Sign();
        if (start.AsGiven && draws.Given(symbol) is { } given)
            value = round == 0 ? given : given * value;
        return Draws.Shortened(value);
    }

    /// <param name="Step">The first step along the flow, or null for Newton's method.</param>
    /// <param name="Positive">Whether all values are positive.</param>
    /// <param name="AsGiven">Whether the draws scatter around the model's own values.</param>
    private readonly record struct Start(double? Step, bool Positive, bool AsGiven = false);
}
