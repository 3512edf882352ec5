using ConsLaw.Models;
using ConsLaw.Reduction.Slow;
using ConsLaw.Simulation;

namespace ConsLaw.Reports.Html;

/// <summary>
/// The result of an analysis, or the sentence on why there is none. A trajectory that ends early has both.
/// </summary>
internal sealed record Part<T>(T? Result, string? Obstacle)
    where T : class;

/// <summary>All that a report shows.</summary>
/// <param name="Options">What was asked for.</param>
/// <param name="Found">The laws.</param>
/// <param name="Samples">The trajectory.</param>
/// <param name="Traces">One for each law: the polynomial ones, then the <see cref="Others"/>.</param>
/// <param name="Reduced">The reduced model.</param>
/// <param name="Check">The verdicts on the laws.</param>
/// <param name="Limit">A sentence on the cancellation or size limit that left a part out, or null.</param>
internal sealed record Dossier(
    ReportOptions Options,
    FindResult Found,
    Part<List<Sample>> Samples,
    Part<LawTrace[]> Traces,
    Part<ReducedModel> Reduced,
    Part<CheckResult> Check,
    string? Limit
)
{
    /// <summary>Null unless two variables are left, with a law between them.</summary>
    public PhasePortrait? Portrait { get; init; }

    /// <summary>The reduction by time scales. It has neither a result nor an obstacle without a whole trajectory.</summary>
    public Part<Comparison> TimeScales { get; init; } = new(null, null);

    /// <summary>The laws that are not polynomials, with those that hold the time last.</summary>
    public IReadOnlyList<OtherLaw> Others { get; } = [.. Found.OtherLaws, .. Found.TimeLaws];

    public int LawCount => Found.Laws.Count + Others.Count;

    /// <summary>Whether the totals of the reduced model are the polynomial laws of the page, in their order.</summary>
    public bool SharesTotals => Field?.TimeScales is null && Field == Found.Source;

    public Model Model => Found.Model;

    public SymbolTable Symbols => Found.Symbols;

    /// <summary>Null if the work ended before the rates were expanded.</summary>
    public VectorField? Field => Found.Findings?.Field;
}
