namespace ConsLaw.Completeness;

/// <summary>
/// Decides a <see cref="RankQuestion"/> with nothing installed, if it can: the cheap rules first, each within a fixed
/// amount of work.
/// </summary>
/// <param name="question">The question.</param>
/// <param name="steps">The measure of the work, of which each round gets a share.</param>
internal sealed class BuiltInRules(RankQuestion question, long steps)
{
    private WitnessSearch? search;

    /// <inheritdoc cref="SignRule.Undecided"/>
    public List<Polynomial>? Undecided { get; private set; }

    /// <summary>Whether a steady state was found.</summary>
    public bool HasSteadyState => search?.SteadyState is not null;

    // Most questions are easy, so the two rules take turns, with more work each time. The search gets less than the
    // signs in the end: a witness that is not found soon is seldom found.
    private Round[] Rounds =>
        [
            new(Draws: 4, SearchSteps: steps / 10, SignSteps: steps / 100),
            new(Draws: 200, SearchSteps: steps / 10, SignSteps: steps / 10),
            new(Draws: 3000, SearchSteps: steps / 2, SignSteps: 4 * steps),
        ];

    public static Outcome Refuted(RankQuestion question, RealPoint witness)
    {
        if (question.RankAt(witness) is not { } rank || rank >= question.RequiredRank)
            throw new InvalidOperationException("A witness failed its exact verification.");
        string reason =
            $"At the steady state of the witness, {question.Subject} has rank {rank}, not {question.RequiredRank}.";
        return new(Verdict.No, reason) { Witness = witness };
    }

    /// <summary>Null if no rule applies.</summary>
    public Outcome? Run()
    {
        var network = FluxNetwork.Of(question.Equations());
        if (network?.Obstruction() is { } obstruction)
            return Blocked(network, obstruction);

        var signs = new SignRule(question, network);
        string? definiteIn = null;
        foreach (Round round in Rounds)
        {
            Budget.TryWithin(round.SearchSteps, () =>
            {
                search ??= new(question, network);
                search.Run(round.Draws);
            });

            // An irrational witness decides the question too, but a later round may find a rational one.
            if (search is { HasRationalWitness: true })
                break;
            if (search?.Witness is not null)
                continue;

            // Once the signs decide, the search goes on only to show that there is a steady state at all.
            definiteIn ??= signs.Run(round.SignSteps);
            if (definiteIn is not null && HasSteadyState)
                break;
        }

        Undecided = signs.Undecided;
        if (search?.Witness is { } witness)
            return Refuted(question, witness);
        if (definiteIn is null)
            return null;
        string reason =
            $"A maximal minor of {question.Subject}, as a polynomial in {definiteIn}, has coefficients of one sign.";
        return new(Verdict.Yes, reason) { HasSteadyState = HasSteadyState };
    }

    private static Outcome Blocked(FluxNetwork network, SparseVector<Rational> obstruction)
    {
        FractionSum[] fluxes = [.. obstruction.Entries.Select(entry => network.MultipleOf(entry.Index, entry.Value))];
        return new(Verdict.Vacuous, "The equations force a sum of positive fluxes to be zero.") { Blocked = fluxes };
    }

    /// <summary>
    /// How many steady states the search for a witness may draw, and the work for it and for the signs.
    /// </summary>
    private readonly record struct Round(int Draws, long SearchSteps, long SignSteps);
}
