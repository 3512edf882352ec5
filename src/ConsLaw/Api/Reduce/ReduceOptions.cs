namespace ConsLaw;

/// <summary>Which laws a reduction uses, and which variables it eliminates.</summary>
public sealed record ReduceOptions : AnalysisOptions
{
    /// <inheritdoc cref="FindOptions.Degree"/>
    public int? Degree { get; init; }

    /// <inheritdoc cref="FindOptions.Unconditional"/>
    public bool Unconditional { get; init; }

    /// <summary>
    /// Whether laws that are not polynomials eliminate variables too, where they can be solved safely.
    /// </summary>
    public bool OtherLaws { get; init; }

    /// <summary>Variables that must stay.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>Variables that must go.</summary>
    public IReadOnlyList<string> Eliminate { get; init; } = [];

    /// <summary>
    /// From the name of a total to its law. If there are any, they are used in place of the laws that are found.
    /// </summary>
    public IReadOnlyDictionary<string, string> Laws { get; init; } = new Dictionary<string, string>();
}
