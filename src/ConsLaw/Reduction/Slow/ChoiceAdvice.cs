using ConsLaw.Models;

namespace ConsLaw.Reduction.Slow;

/// <summary>Explains why a named choice fails, and finds one that works. Every choice that it names has been run.</summary>
internal sealed class ChoiceAdvice(Workspace workspace, StartingLaws laws, IReadOnlySet<int> staying, double bound)
{
    private const int MostNamed = 8;

    /// <summary>The refusal of a choice that gave no model.</summary>
    public ModelException Refusal(NamedChoice choice, GivenChoice failed)
    {
        List<string> remedies = [];
        if (Better(choice) is { } better)
            remedies.Add(better);
        if (failed is { Repels: false, Obstacle.IsUndetermined: false } && !workspace.AllowsAlgebraicRules)
            remedies.Add("With --implicit, the equations stay as algebraic rules");
        if (remedies.Count == 0)
            remedies.Add("Use --qss auto, which keeps only what it has measured");
        return new(new(choice.AsOptions(workspace.Field)), Cause(failed), string.Join(". ", remedies));
    }

    /// <summary>A sentence, without its full stop, on a choice that is within the bound; null if none was found.</summary>
    public string? Better(NamedChoice choice) => Budget.TryWithin(Effort.TimeScales.Advice, () =>
        {
            NamedChoice working = WorkingPart(choice);
            if (working.IsEmpty)
                working = WorkingPart(Automatic());
            return working.IsEmpty ? null : $"A choice that works is {working.AsOptions(workspace.Field)}";
        });

    private string Cause(GivenChoice failed)
    {
        string names = Wording.Some([.. (failed.Obstacle?.Variables ?? []).Select(workspace.Field.NameOf)], MostNamed);
        return failed switch
        {
            { Repels: true } => "the steady state of the fast system does not attract along the model's trajectory",
            { Obstacle.IsUndetermined: true } =>
                $"the fast equations and the laws do not determine {names}, so the laws are not complete for the fast system",
            { Obstacle: not null } => $"the fast equations of {names} have no closed form that is linear or quadratic",
            { IsBlocked: true } => "a variable that is to be kept would have to go",
            _ => failed.Failure ?? "the reduced model cannot be written",
        };
    }

    // Takes each part in turn, and keeps it if the choice still works.
    private NamedChoice WorkingPart(NamedChoice choice)
    {
        var working = new NamedChoice([], []);
        foreach (ReactionVector reaction in choice.Reactions)
            Try(working with { Reactions = [.. working.Reactions, reaction] });
        foreach (int variable in choice.Variables)
            Try(working with { Variables = [.. working.Variables, variable] });
        return working;

        void Try(NamedChoice larger)
        {
            Candidate? reached = new GivenChoice(workspace, laws, staying, larger).Best(bound);
            if (reached?.Error.Relative <= bound && reached.Model.Chart.Fast.Count > 0)
                working = larger;
        }
    }

    private NamedChoice Automatic()
    {
        if (Candidate.Of(workspace, laws.Exact(), bound) is not { } start)
            return new([], []);
        var choice = new AutomaticChoice(workspace, laws, staying, bound, progress: null);
        choice.Start(start);
        choice.Run();
        List<FastVariable> fast = choice.Best!.Model.Chart.Fast;
        return new(
            [.. fast.Where(variable => variable.Reactions.Count == 0).Select(variable => variable.Variable)],
            NamedChoice.ReactionsNamed(fast.SelectMany(variable => variable.Reactions), workspace)
        );
    }
}
