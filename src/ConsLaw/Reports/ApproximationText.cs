using ConsLaw.Models;
using ConsLaw.Reduction.Slow;
using ConsLaw.Simulation;

namespace ConsLaw.Reports;

/// <summary>The sentences on a reduction by time scales: its steps, its error, and what it assumes.</summary>
internal sealed class ApproximationText(ApproximateModel model)
{
    private const int MostNamed = 8;

    // A smaller error is that of the integrator.
    private const double Noise = 1e-6;

    private readonly Approximation result = model.Result;
    private readonly Chart chart = model.Result.Candidate.Model.Chart;
    private readonly VectorField field = model.Result.Workspace.Field;

    /// <summary>What a reader must know before the formulas.</summary>
    public IEnumerable<string> Warnings =>
        result.ExceedsBound
            ? [$"Warning: the error is {Wording.Percent(result.Candidate.Error.Relative)}, which is more than {Bound}."]
            : [];

    private string Bound => Wording.Percent(result.Options.ErrorBound);

    public IEnumerable<string> Steps()
    {
        string[] conserved = [.. chart.Pools.Where(pool => pool.IsConserved).Select(pool => pool.Name)];
        if (conserved.Length > 0)
            yield return $"Conserved exactly: {string.Join(", ", conserved)}.";
        if (NamesOf(Motion.Held, Motion.Frozen) is [_, ..] held)
            yield return $"Nearly conserved over this time, and taken as constant: {string.Join(", ", held)}.";
        if (chart.Frozen.Count > 0)
            yield return $"Too slow to matter over this time, and taken as constant: {Names(chart.Frozen)}.";
        foreach (FastVariable fast in chart.Fast.Where(fast => fast.Reactions.Count > 0))
        {
            string reactions = string.Join(", ", fast.Reactions);
            yield return $"At equilibrium: {reactions}, which gives {field.NameOf(fast.Variable)}.";
        }

        int[] steady = [.. chart.Fast.Where(fast => fast.Reactions.Count == 0).Select(fast => fast.Variable)];
        if (steady.Length > 0)
            yield return $"At quasi-steady state: {Names(steady)}.";
        if (NamesOf(Motion.Slow) is [_, ..] slow)
            yield return $"Conserved by the fast steps, and so slow: {string.Join(", ", slow)}.";
    }

    public IEnumerable<string> Remarks() => [.. OnSize(), .. OnError(), .. result.Notes, .. Assumptions()];

    public IEnumerable<string> Assumptions()
    {
        if (chart.Fast.Count > 0)
        {
            string events = result.Original.Events.Count > 0 ? " and jump to it after each event" : "";
            yield return $"The fast variables start at their steady state{events}, so the first moments are left out.";
        }

        if (model.Formulas.Rules.Count > 0)
            yield return "The model has algebraic rules, which not every simulator takes.";
        if (result.IsMeasured && result.StandIns.Any())
            yield return $"Compartments without a size were taken to have size 1: {Wording.Some([.. result.StandIns], MostNamed)}.";
        if (result.IsMeasured && !result.IsExact)
            yield return "The error is measured, not proved: it holds for these values and this time only.";
    }

    private string[] NamesOf(params Motion[] motions) =>
        [.. chart.Pools.Where(pool => motions.Contains(pool.Motion)).Select(pool => pool.Name)];

    private string Names(IEnumerable<int> variables) => string.Join(", ", variables.Select(field.NameOf));

    private IEnumerable<string> OnSize()
    {
        int left = result.Candidate.Model.VariablesLeft;
        int byLaws = field.Dimension - chart.Pools.Count(pool => pool.IsConserved);
        if (result.IsExact && result.Options.Automatic && result.Limit is null)
        {
            string more = left < field.Dimension ? " besides what the laws give" : "";
            yield return $"Nothing was found that can go within an error of {Bound}{more}.";
        }

        string laws = byLaws > left && byLaws < field.Dimension ? $"; the exact laws alone leave {byLaws}" : "";
        yield return $"Variables left: {left} of {field.Dimension}{laws}.";
    }

    private IEnumerable<string> OnError()
    {
        if (!result.IsMeasured)
        {
            string names = Wording.Some([.. result.StandIns], MostNamed);
            yield return $"The error is not measured, for lack of values: {names}. "
                + "Signs, roots and stability were judged with 1 for each; --set gives others.";
            yield break;
        }

        Deviation error = result.Candidate.Error;
        string until = $"Up to time {Wording.Rounded(model.Duration, digits: 6)}";
        yield return error.Relative < Noise
            ? $"{until}, no variable is off by more than {Wording.Percent(Noise)} of its largest size."
            : $"{until}, the largest error is {Wording.Percent(error.Relative)} of a variable's largest size, "
                + $"in {error.Name} at time {Wording.Rounded(error.Time, digits: 6)}.";
        if (result.ErrorOfOthers is { } other && other.Relative > Math.Max(error.Relative, result.Options.ErrorBound))
        {
            yield return $"That leaves out what only rules and events set: {other.Name} is off by "
                + $"{Wording.Percent(other.Relative)} of its largest size "
                + $"at time {Wording.Rounded(other.Time, digits: 6)}.";
        }

        if (result.ChosenFor is { } behaviour)
            yield return $"{WhyThatTime(behaviour)}; --time sets another.";
        if (result.Stiffness is var (before, after) && !result.IsExact)
            yield return $"Stiffness, as the fastest rate times that time: {Wording.Rounded(before)} before, {Wording.Rounded(after)} after.";
    }

    private static string WhyThatTime(LongRun behaviour) =>
        behaviour switch
        {
            LongRun.Settles => "That is the time in which the model settles",
            LongRun.SettlesInPart => "That is the time in which some variables settle, while others go on changing",
            LongRun.Oscillates => "That is the time in which the model oscillates about three times",
            _ => "That time is a default, since the model was not seen to settle or repeat",
        };
}
