namespace ConsLaw;

/// <summary>The options of an analysis that distinguishes cases of the parameters.</summary>
public record CaseOptions : AnalysisOptions
{
    /// <summary>
    /// The points to cover; by default the positive ones for a model, and all real ones for a matrix.
    /// </summary>
    public ParameterDomain? Domain { get; init; }
}
