namespace ConsLaw.Reduction.Slow;

/// <summary>A reduced model with its measured error.</summary>
/// <param name="Coordinates">Its coordinates; null for a truncation, whose pools need not be linear.</param>
/// <param name="Model">The model.</param>
/// <param name="Error">Its error.</param>
internal sealed record Candidate(Coordinates? Coordinates, SlowModel Model, Deviation Error)
{
    /// <summary>The model in these coordinates, measured roughly; null if it cannot be written.</summary>
    /// <param name="workspace">The original.</param>
    /// <param name="coordinates">The coordinates.</param>
    /// <param name="bound">The error beyond which the measurement may stop.</param>
    /// <param name="mostParts">The longest new formula to allow.</param>
    public static Candidate? Of(
        Workspace workspace,
        Coordinates coordinates,
        double bound,
        long mostParts = long.MaxValue
    )
    {
        if (
            SlowModel.Of(workspace, Chart.Of(coordinates, workspace)).Model is not { } model
            || model.LongestFormula > mostParts
        )
            return null;
        return new(coordinates, model, workspace.Yardstick.Measure(model.Model, bound, Yardstick.TrialTolerance));
    }

    /// <summary>The same model, measured accurately over the whole time.</summary>
    public Candidate Confirmed(Yardstick yardstick) =>
        this with
        {
            Error = yardstick.Measure(Model.Model, double.PositiveInfinity, Yardstick.FineTolerance),
        };
}
