namespace ConsLaw;

/// <summary>Points at which a matrix has one rank.</summary>
public sealed class RankCase
{
    internal RankCase(ParameterCondition condition, int rank) => (Condition, Rank) = (condition, rank);

    /// <summary>Where the case holds.</summary>
    public ParameterCondition Condition { get; }

    /// <summary>The rank at each of those points.</summary>
    public int Rank { get; }
}

/// <summary>The rank of a matrix of polynomials, case by case.</summary>
public sealed class RankResult
{
    internal RankResult(
        ParametricMatrix matrix,
        ParameterDomain domain,
        IReadOnlyList<RankCase> cases,
        string? limit
    ) => (Matrix, Domain, Cases, Limit) = (matrix, domain, cases, limit);

    /// <summary>The points that the cases cover.</summary>
    public ParameterDomain Domain { get; }

    /// <summary>
    /// By descending rank. Exactly one holds at each point of the domain; in a partial result, at most one.
    /// </summary>
    public IReadOnlyList<RankCase> Cases { get; }

    /// <summary>
    /// A sentence on the cancellation or size limit that ended the work early, or null if none did. A partial result is
    /// still true.
    /// </summary>
    public string? Limit { get; }

    internal ParametricMatrix Matrix { get; }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw rank</c> prints it.</summary>
    public string ToString(OutputFormat format) => new Reports.RankReport(this).Write(format);
}
