namespace ConsLaw;

/// <summary>What parameter values are split on.</summary>
public enum BranchMethod
{
    /// <summary>The rank of the matrix whose kernel is the laws. It misses no condition.</summary>
    Rank,

    /// <summary>
    /// A comprehensive Gröbner system of the rates. It finds the laws of whole branches; special points inside may have
    /// more.
    /// </summary>
    Cgs,
}

/// <summary>Which conditions on the parameters to look for.</summary>
public sealed record BranchOptions : CaseOptions
{
    /// <summary>
    /// The highest degree of a law. By default 4, or less for a model with over 6 variables. Without a
    /// <see cref="AnalysisOptions.Deadline"/>, a default degree that takes more than a few seconds is lowered.
    /// </summary>
    public int? Degree { get; init; }

    /// <summary>The algorithm.</summary>
    public BranchMethod Method { get; init; }

    /// <summary>
    /// The parameters to split on; all if none is named. The others are generic, or take their values with
    /// <see cref="AnalysisOptions.Numeric"/>.
    /// </summary>
    public IReadOnlyList<string> Vary { get; init; } = [];

    internal override bool KeepsSymbolic(string name) => Vary.Contains(name);
}
