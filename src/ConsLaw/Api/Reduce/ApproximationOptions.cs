namespace ConsLaw;

/// <summary>What is fast in a reduction by time scales, and how its error is measured.</summary>
public sealed record ApproximationOptions : AnalysisOptions
{
    /// <summary>The variables to put at quasi-steady state.</summary>
    public IReadOnlyList<string> QuasiSteady { get; init; } = [];

    /// <summary>The reactions to put at equilibrium, besides those that the model marks as fast.</summary>
    public IReadOnlyList<string> FastReactions { get; init; } = [];

    /// <summary>
    /// Whether to choose further steps, for as few variables as keep the error within <see cref="ErrorBound"/>.
    /// </summary>
    public bool Automatic { get; init; }

    /// <summary>The error to allow, between 0 and 1. It is measured as <see cref="ApproximateModel.Error"/> is.</summary>
    public double ErrorBound { get; init; } = 0.05;

    /// <summary>The time up to which the error is measured; by default that in which the model settles or repeats.</summary>
    public double? Duration { get; init; }

    /// <summary>Whether fast equations without a closed form may stay as algebraic rules.</summary>
    public bool Implicit { get; init; }

    /// <summary>Variables that must keep their differential equations.</summary>
    public IReadOnlyList<string> Keep { get; init; } = [];
}
