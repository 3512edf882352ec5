using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Slow;

/// <summary>The outcome of a reduction by time scales.</summary>
/// <param name="Original">The model as it was given.</param>
/// <param name="Options">What was asked for.</param>
/// <param name="Workspace">The field in whose symbols the reduction is written.</param>
/// <param name="Candidate">The reduction, measured accurately.</param>
internal sealed record Approximation(
    Model Original,
    ApproximationOptions Options,
    Workspace Workspace,
    Candidate Candidate
)
{
    /// <summary>Why the duration is what it is; null if it was given.</summary>
    public LongRun? ChosenFor { get; init; }

    /// <summary>The fastest rates of the original and of the reduction, times the duration; null if unknown.</summary>
    public (double Before, double After)? Stiffness { get; init; }

    /// <summary>The largest error in what rules and events set, which is no variable; null if unknown.</summary>
    public Deviation? ErrorOfOthers { get; init; }

    /// <summary>Sentences on what was tried in vain, and on what would do better.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public string? Limit { get; init; }

    /// <summary>The names without a value, which were taken as 1.</summary>
    public IEnumerable<string> StandIns => Workspace.Yardstick.Options.Values.Keys;

    /// <summary>Whether the model has all values, except perhaps the sizes of compartments.</summary>
    public required bool IsMeasured { get; init; }

    /// <summary>Whether it uses exact laws alone.</summary>
    public bool IsExact =>
        Candidate.Model.Chart is { Fast: [], Frozen: [] } chart && chart.Pools.TrueForAll(pool => pool.IsConserved);

    public bool ExceedsBound => IsMeasured && Candidate.Error.Relative > Options.ErrorBound;
}
