namespace ConsLaw;

/// <summary>Which conservation laws to look for.</summary>
public sealed record FindOptions : AnalysisOptions
{
    /// <summary>The greatest <see cref="Degree"/> that can be asked for.</summary>
    public const int MaxDegree = 1000;

    /// <summary>
    /// The highest degree of a polynomial law. By default 4, or less for a model too large to answer in about a second.
    /// It also bounds each polynomial within another law.
    /// </summary>
    public int? Degree { get; init; }

    /// <summary>The algorithm.</summary>
    public FindMethod Method { get; init; }

    /// <summary>Whether to find only the laws that are free of parameters.</summary>
    public bool Unconditional { get; init; }

    /// <summary>
    /// Whether to look for linear, monomial and polynomial laws alone, and for no <see cref="OtherLaw"/>.
    /// </summary>
    public bool Polynomial { get; init; }

    /// <summary>Whether to look for laws that hold the time as well.</summary>
    public bool TimeDependent { get; init; }

    /// <summary>Whether to list every minimal non-negative linear law as well.</summary>
    public bool Moieties { get; init; }
}
