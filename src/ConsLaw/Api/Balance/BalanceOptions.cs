namespace ConsLaw;

/// <summary>Which reactions a <see cref="MassBalance"/> leaves out, and which species it explains.</summary>
public sealed record BalanceOptions : AnalysisOptions
{
    /// <summary>Reactions to leave out, besides exchanges and growth.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>A species for which to find a minimal set of reactions that makes it from nothing.</summary>
    public string? Explain { get; init; }
}
