using ConsLaw.Formats;
using ConsLaw.Laws;
using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Slow;

/// <summary>
/// One reduction by time scales: simulates the original, takes what was named as fast, chooses more if it may, and
/// measures the result accurately.
/// </summary>
internal sealed class TimeScaleReducer
{
    private const string Choosing = "choosing what is fast";

    private readonly Model given;
    private readonly ApproximationOptions options;
    private readonly IProgress<string>? progress;

    // With the values that were set. It is what the error is measured against.
    private readonly Model original;

    private readonly Workspace workspace;
    private readonly HashSet<int> staying;
    private readonly NamedChoice named;
    private readonly StartingLaws laws;
    private readonly bool isMeasured;
    private readonly LongRun? chosenFor;
    private readonly List<string> notes = [];
    private string? limit;

    /// <exception cref="ModelException">The options are at fault, or the model cannot be simulated.</exception>
    /// <exception cref="TimeoutException">That takes more than the default work.</exception>
    public TimeScaleReducer(Model model, ApproximationOptions options, IProgress<string>? progress)
    {
        RequireConsistent(options);
        given = model;
        this.options = options;
        this.progress = progress;
        original = ModelWriter.WithValues(model, options.Values);

        Model unmarked = WithoutFastMarks(original);
        VectorField field = new FieldBuilder(unmarked, options).Build();
        staying = [.. options.Keep.Select(name => field.VariableNamed(name, "--keep"))];
        int[] variables = [.. options.QuasiSteady.Select(name => field.VariableNamed(name, "--qss")).Distinct()];
        if (variables.Where(staying.Contains).Select(field.NameOf).FirstOrDefault() is { } both)
            throw new ModelException(new($"--keep {both}"), $"'{both}' is also to be fast", "Name it once");

        progress?.Report("simulating the model");
        Quantity[] unvalued = [.. Unvalued(field.Symbols).Where(name => !options.Automatic || IsCompartment(name))];
        Dictionary<string, string> standIns = unvalued.ToDictionary(quantity => quantity.Name, _ => Yardstick.StandIn);
        isMeasured = unvalued.All(IsCompartment);
        Settling? settling = options.Duration is null ? Settling.Of(original, standIns) : null;
        chosenFor = settling?.Behaviour;
        double duration = options.Duration ?? settling!.Duration;
        Yardstick yardstick = Budget.TryWithin(options.UnlessTimed(Effort.TimeScales.Original), () =>
            new Yardstick(original, field.Symbols, duration, standIns)
        )
            ?? throw new TimeoutException(
                "simulating the model takes more than the default work. Give a shorter --time, or a --timeout."
            );
        workspace = new(unmarked, field, yardstick) { AllowsAlgebraicRules = options.Implicit };
        laws = new(workspace, staying);

        IEnumerable<string> marked = model.Reactions.Where(reaction => reaction.IsFast).Select(fast => fast.Name);
        IEnumerable<string> acting = marked.Intersect(workspace.Reactions.All.Select(reaction => reaction.Name));
        named = new(variables, NamedChoice.ReactionsNamed([.. acting, .. options.FastReactions], workspace));
    }

    /// <summary>The most work for the automatic choice.</summary>
    public long Steps { get; init; } = Effort.TimeScales.DefaultChoice;

    // Without values, an error says nothing of the model that its author has in mind.
    private double Bound => isMeasured ? options.ErrorBound : double.MaxValue;

    /// <exception cref="ModelException">What was named as fast gives no reduction.</exception>
    public Approximation Run()
    {
        TruncatedChoice? truncated = options.Truncation is null
            ? null
            : TruncatedChoice.Of(workspace, options, progress);
        Candidate start = named.IsEmpty ? ByLawsAlone() : ByNamedChoice();
        IEnumerable<Candidate> reached = options.Automatic && start.Error.Relative <= Bound ? Choose(start) : [];

        // What follows is short, and is done even after a time limit.
        using Budget unhurried = Budget.Begin(options.MemoryLimit, options.Threads);
        progress?.Report("measuring the error");
        Candidate best = FirstConfirmed(reached.Where(candidate => candidate != start)) ?? start;
        (Workspace home, best) = Prefer(truncated, best);
        var result = new Approximation(given, options, home, best)
        {
            IsMeasured = isMeasured,
            ChosenFor = chosenFor,
            Stiffness = StiffnessOf(best),
            Notes = notes,
            Limit = limit,
        };
        return result.IsExact ? result : result with { ErrorOfOthers = ErrorOfOthers(best) };
    }

    private static void RequireConsistent(ApproximationOptions options)
    {
        if (options.ErrorBound is not (> 0 and < 1))
        {
            const string Remedy = "Give a share of each variable's size, such as 0.05 for 5%";
            throw new ModelException(new("--error"), "the bound is not between 0 and 1", Remedy);
        }

        if (options.Truncation is not null && !options.Automatic)
        {
            const string Remedy = "Use --qss auto with it, or leave out --small, --orders and --scale";
            throw new ModelException(new("--qss"), "a truncation already says what is fast", Remedy);
        }
    }

    private static Model WithoutFastMarks(Model model)
    {
        if (!model.Reactions.Any(reaction => reaction.IsFast))
            return model;
        Model copy = model.Copy();
        foreach (Reaction reaction in copy.Reactions)
            reaction.IsFast = false;
        return copy;
    }

    private static IEnumerable<Quantity> Unvalued(SymbolTable symbols) =>
        symbols.Variables.Concat(symbols.Parameters).Select(symbol => symbol.Quantity).Where(i => i.Initial is null);

    // Simulators take a compartment without a size to have size 1.
    private static bool IsCompartment(Quantity quantity) => quantity.Kind == QuantityKind.Compartment;

    // A law that is solved for a variable can cost more accuracy than the bound allows.
    private Candidate ByLawsAlone()
    {
        if (
            Candidate.Of(workspace, laws.Exact(), Bound)?.Confirmed(workspace.Yardstick) is { } exact
            && exact.Error.IsSafelyWithin(Bound)
        )
            return exact;
        var unchanged = new Coordinates(workspace.Field.Dimension);
        return new(unchanged, SlowModel.Of(workspace, Chart.Of(unchanged, workspace)).Model!, Deviation.None);
    }

    private Candidate ByNamedChoice()
    {
        progress?.Report("solving the fast equations");
        var choice = new GivenChoice(workspace, laws, staying, named);
        var advice = new ChoiceAdvice(workspace, laws, staying, Bound);
        Candidate candidate = choice.Best(Bound) ?? throw advice.Refusal(named, choice);
        if (candidate.Error.Relative > Bound && advice.Better(named) is { } better)
            notes.Add($"{better}.");
        return candidate;
    }

    private IEnumerable<Candidate> Choose(Candidate start)
    {
        var choice = new AutomaticChoice(workspace, laws, staying, Bound, progress);
        choice.Start(start);
        try
        {
            if (!Budget.TryWithin(options.UnlessTimed(Steps), choice.Run))
                notes.Add(
                    "The choice ended at its default amount of work. With --timeout it goes on, and may remove more."
                );
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            limit = $"{Stages.Stopped(Choosing, stop)} This is the best reduction so far.";
        }

        return choice.Reached;
    }

    private Candidate? FirstConfirmed(IEnumerable<Candidate> candidates) =>
        candidates
            .Select(rough => Budget.TryWithin(Effort.TimeScales.Confirm, () => rough.Confirmed(workspace.Yardstick)))
            .FirstOrDefault(confirmed => confirmed?.Error.Relative <= Bound);

    private (Workspace, Candidate) Prefer(TruncatedChoice? truncated, Candidate chosen)
    {
        if (truncated is null)
            return (workspace, chosen);
        if (truncated.Candidate is { } own && own.Model.VariablesLeft <= chosen.Model.VariablesLeft)
            return (truncated.Workspace, own);
        string failure = truncated.Failure ?? "these steps leave fewer variables";
        notes.Add($"The fast system of the truncation is not used, because {failure}.");
        return (workspace, chosen);
    }

    private Deviation? ErrorOfOthers(Candidate reduced) =>
        Budget.TryWithin(Effort.TimeScales.Confirm, () => workspace.Yardstick.MeasureOthers(reduced.Model.Model));

    private (double, double)? StiffnessOf(Candidate reduced)
    {
        Yardstick yardstick = workspace.Yardstick;
        double? Of(Model model) => new Tangents(model, yardstick).FastestRate() * yardstick.Options.Duration;
        (double, double)? both = null;
        try
        {
            Budget.TryWithin(Effort.TimeScales.Stiffness, () =>
            {
                if (original == workspace.Model && Of(original) is { } before && Of(reduced.Model.Model) is { } after)
                    both = (before, after);
            });
        }
        catch (ModelException)
        {
            return null;
        }

        return both;
    }
}
