namespace ConsLaw.Completeness;

/// <summary>Decides a <see cref="RankQuestion"/> with nothing installed, if it can: the cheap rules first, each within a fixed amount of work.</summary>
/// <param name="question">The question.</param>
/// <param name="steps">The work for each of the costly rules.</param>
internal sealed class BuiltInRules(RankQuestion question, long steps)
{
    private WitnessSearch? search;

    /// <inheritdoc cref="SignRule.Undecided"/>
    public List<Polynomial>? Undecided { get; private set; }

    /// <summary>Whether a steady state was found.</summary>
    public bool HasSteadyState => search?.SteadyState is not null;

    public static Outcome Refuted(RankQuestion question, RealPoint witness) =>
        question.RankAt(witness) is { } rank && rank < question.RequiredRank
            ? new(
                Verdict.No,
                $"At the steady state of the witness, {Subject(question)} has rank {rank}, not {question.RequiredRank}."
            )
            {
                Witness = witness,
            }
            : throw new InvalidOperationException("A witness failed its exact verification.");

    public static string Subject(RankQuestion question) =>
        question.IsCompleteness ? "the Jacobian of the rates and the laws" : "the Jacobian of the laws";

    /// <summary>Null if no rule applies.</summary>
    public Outcome? Run()
    {
        var network = FluxNetwork.Of(question.Equations());
        if (network?.Obstruction() is { } obstruction)
        {
            return new(Verdict.Vacuous, "The equations force a sum of positive fluxes to be zero.")
            {
                Blocked =
                [
                    .. obstruction.Entries.Select(entry =>
                        FractionSum.Of(
                            new Polynomial(entry.Value, network.Fluxes[entry.Index].Monomial),
                            network.Fluxes[entry.Index].Denominator
                        )
                    ),
                ],
            };
        }

        var signs = new SignRule(question, network);
        string? variables = null;
        foreach (
            (int draws, long work) in (ReadOnlySpan<(int, long)>)
                [(4, steps / 100), (200, steps / 10), (3000, 4 * steps)]
        )
        {
            Budget.TryWithin(Math.Clamp(work, steps / 10, steps / 2), () =>
                (search ??= new(question, network)).Run(draws)
            );
            if (
                search?.Witness?.Rationals is not null
                || (search?.Witness is null && (variables ??= signs.Run(work)) is not null && HasSteadyState)
            )
                break;
        }

        Undecided = signs.Undecided;
        return search?.Witness is { } witness ? Refuted(question, witness)
            : variables is null ? null
            : new(
                Verdict.Yes,
                $"A maximal minor of {Subject(question)}, as a polynomial in {variables}, has coefficients of one sign."
            )
            {
                HasSteadyState = HasSteadyState,
            };
    }
}
