using ConsLaw.Reports.Html;

namespace ConsLaw;

/// <summary>What an <see cref="HtmlReport"/> looks for, and how far it simulates.</summary>
public sealed record ReportOptions : AnalysisOptions
{
    /// <inheritdoc cref="FindOptions.Degree"/>
    public int? Degree { get; init; }

    /// <inheritdoc cref="FindOptions.Unconditional"/>
    public bool Unconditional { get; init; }

    /// <inheritdoc cref="FindOptions.TimeDependent"/>
    public bool TimeDependent { get; init; }

    /// <summary>
    /// The end of the trajectory. By default 10, or a higher power of ten if most variables take that long to turn or
    /// settle.
    /// </summary>
    public double? Duration { get; init; }

    /// <inheritdoc cref="SimulationOptions.Steps"/>
    public int Steps { get; init; } = new SimulationOptions().Steps;

    /// <inheritdoc cref="SimulationOptions.Tolerance"/>
    public double Tolerance { get; init; } = new SimulationOptions().Tolerance;

    /// <inheritdoc cref="CheckOptions.Solver"/>
    public string? Solver { get; init; }

    /// <inheritdoc cref="CheckOptions.SolverTimeLimit"/>
    public TimeSpan SolverTimeLimit { get; init; } = TimeSpan.FromSeconds(5);
}

/// <summary>
/// A model's laws, pools, trajectory, completeness and reduction on one web page that needs no other file.
/// </summary>
public sealed class HtmlReport
{
    private readonly Dossier dossier;

    private HtmlReport(Dossier dossier) => this.dossier = dossier;

    /// <summary>
    /// A sentence on the cancellation or size limit that left the page incomplete, or null if none did.
    /// </summary>
    public string? Limit => dossier.Limit;

    /// <summary>
    /// Runs the analyses. Each after the search for laws gets a fixed amount of work. One that fails, runs out
    /// of work or is cancelled says so on the page, and leaves the others.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">By default, those of each analysis on its own, but 5 s for the solver.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">The model's formulas or the options are at fault.</exception>
    public static HtmlReport Of(
        Model model,
        ReportOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(Investigation.Run(model, options ?? new(), progress, cancellationToken));
    }

    /// <summary>The page, to be saved as UTF-8.</summary>
    public string ToHtml() => HtmlPage.Write(dossier);
}
