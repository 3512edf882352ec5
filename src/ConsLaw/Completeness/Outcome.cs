namespace ConsLaw.Completeness;

/// <summary>The answer to a <see cref="RankQuestion"/>, with a sentence on why.</summary>
internal sealed record Outcome(Verdict Verdict, string Reason)
{
    /// <summary>For <see cref="Verdict.No"/>, a steady state at which the rank is too low.</summary>
    public RealPoint? Witness { get; init; }

    /// <summary>For <see cref="Verdict.Yes"/>, whether the domain is known to hold a steady state.</summary>
    public bool HasSteadyState { get; init; }

    /// <summary>
    /// For <see cref="Verdict.Vacuous"/>, positive fluxes whose sum the equations force to be zero, if that is the
    /// reason.
    /// </summary>
    public FractionSum[] Blocked { get; init; } = [];
}
