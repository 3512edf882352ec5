using ConsLaw.Models;

namespace ConsLaw.Reduction.Slow;

/// <summary>
/// The reduction of Desoeuvres et al.: the laws of a truncation's fast system, linear or not, are the slow variables,
/// and that system is at its steady state.
/// </summary>
/// <param name="Workspace">The full field of the truncation.</param>
/// <param name="Candidate">The reduction, if there is one.</param>
/// <param name="Failure">Otherwise a clause on why not.</param>
internal sealed record TruncatedChoice(Workspace Workspace, Candidate? Candidate, string? Failure)
{
    /// <exception cref="ModelException">The truncation is at fault.</exception>
    public static TruncatedChoice Of(Workspace original, ApproximationOptions options, IProgress<string>? progress)
    {
        VectorField fast = options.FieldOf(original.Model);
        var wishes = new ReduceOptions { Values = options.Values, Keep = options.Keep };
        var workspace = new Workspace(original.Model, fast.TimeScales!.Full, original.Yardstick)
        {
            AllowsAlgebraicRules = options.Implicit,
        };
        TruncatedChoice Failed(string failure) => new(workspace, null, failure);

        ReducedModel inLaws;
        try
        {
            inLaws = new Reducer(original.Model, fast, wishes, progress) { AsksCompleteness = false }.Run();
        }
        catch (ModelException) when (options.Keep.Count > 0)
        {
            return Failed("its laws cannot be solved with these variables kept");
        }

        if (Chart.Of(inLaws.Elimination, fast, workspace) is not { } chart)
            return Failed("one of its laws can be solved only by a root");
        if (chart.Fast.Exists(variable => options.Keep.Contains(fast.NameOf(variable.Variable))))
            return Failed("a variable that is to be kept is fast in it");
        Stability stability = FastSystem.StabilityOf(workspace, chart);
        if (stability == Stability.Singular)
            return Failed("its laws are not complete for it");
        if (stability == Stability.Repelling)
            return Failed("its steady state does not attract");
        (SlowModel? model, _, string? unwritten) = SlowModel.Of(workspace, chart);
        if (model is null)
            return Failed(unwritten ?? "its steady state has no closed form");

        Candidate candidate = new Candidate(null, model, Deviation.None).Confirmed(workspace.Yardstick);
        return candidate.Error.Relative <= options.ErrorBound
            ? new(workspace, candidate, null)
            : Failed("the error of its steady state is beyond the bound");
    }
}
