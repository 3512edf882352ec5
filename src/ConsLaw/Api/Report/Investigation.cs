using ConsLaw.Completeness;
using ConsLaw.Laws;
using ConsLaw.Models;
using ConsLaw.Reduction;
using ConsLaw.Reduction.Slow;
using ConsLaw.Reports.Html;
using ConsLaw.Simulation;

namespace ConsLaw;

/// <summary>
/// Runs the analyses of a report. The laws are found once. Each other part has a fixed amount of work, so that none
/// starves another, and those that are usually quickest come first, so that a time limit costs least.
/// </summary>
internal sealed class Investigation
{
    private readonly Model model;
    private readonly ReportOptions options;
    private readonly IProgress<string>? progress;
    private readonly CancellationToken cancellation;
    private readonly SimulationOptions simulation;
    private readonly FindResult found;
    private string? limit;

    private Investigation(
        Model model,
        ReportOptions options,
        IProgress<string>? progress,
        CancellationToken cancellation
    )
    {
        (this.model, this.options, this.progress, this.cancellation) = (model, options, progress, cancellation);
        simulation = new()
        {
            Values = options.Values,
            Steps = options.Steps,
            Tolerance = options.Tolerance,
        };
        simulation = simulation with { Duration = options.Duration ?? simulation.Duration };
        Simulator.RequireInRange(simulation);
        var search = new FindOptions
        {
            Degree = options.Degree,
            Unconditional = options.Unconditional,
            Values = options.Values,
            Numeric = options.Numeric,
            TimeDependent = options.TimeDependent,
            Truncation = options.Truncation,
            Threads = options.Threads,
            MemoryLimit = options.MemoryLimit,
            Deadline = options.Deadline,
        };
        found = ConservationLaws.Find(model, search, progress, cancellation);
        limit = found.Limit;
    }

    /// <exception cref="ModelException">The model's formulas or the options are at fault.</exception>
    public static Dossier Run(
        Model model,
        ReportOptions options,
        IProgress<string>? progress,
        CancellationToken cancellation
    ) => new Investigation(model, options, progress, cancellation).Run();

    private Dossier Run()
    {
        Part<List<Sample>> samples = Simulate();
        Part<LawTrace[]> traces = samples.Result is { } trajectory ? Trace(trajectory) : new(null, null);
        PhasePortrait? portrait = traces.Result is { } traced ? Portray(traced, samples.Result!) : null;
        Part<ReducedModel> reduced = Attempt("reducing the model", "reduce", Effort.Report.Reduction, Reduce);
        limit ??= reduced.Result?.Limit;

        // The check minds its own work, so that a verdict on completeness outlives a slow one on independence.
        Part<CheckResult> check = Attempt("deciding completeness", "check", long.MaxValue, Check);
        limit ??= check.Result?.Limit;
        Part<Comparison> timeScales = Separate(samples);
        return new(options, found, samples, traces, reduced, check, limit ?? timeScales.Result?.Model.Limit)
        {
            Portrait = portrait,
            TimeScales = timeScales,
        };
    }

    private Part<List<Sample>> Simulate()
    {
        IEnumerable<Sample> Until(double end) =>
            Sample.Along(model, found.Symbols, simulation with { Duration = end }, progress);
        var samples = new List<Sample>();
        List<Sample> Collect(VectorField field)
        {
            foreach (Sample sample in Until(simulation.Duration))
                samples.Add(sample);
            return samples;
        }

        List<Sample> Extend(VectorField field) => Horizon.Extend(samples, field.Dimension, end => [.. Until(end)]);

        string? cutShort = Attempt("simulating", "simulate", Effort.Report.Simulation, Collect).Obstacle;
        if (options.Duration is null && cutShort is null)
            samples = Attempt("simulating", null, Effort.Report.LongerSimulations, Extend).Result ?? samples;
        return new(samples.Count > 1 ? samples : null, cutShort);
    }

    private Part<LawTrace[]> Trace(List<Sample> samples) =>
        Attempt<LawTrace[]>("evaluating the laws", null, Effort.Report.Tracing, field =>
            [
                .. found.Laws.Select(law => LawTrace.Of(law, field.Dimension, samples)),
                .. found.OtherLaws.Concat(found.TimeLaws).Select(law => LawTrace.Of(law, found.Symbols, samples)),
            ]
        );

    private PhasePortrait? Portray(LawTrace[] traces, List<Sample> samples) =>
        Attempt("drawing the phase plane", null, Effort.Report.Tracing, _ =>
            PhasePortrait.Of(found, traces, samples)
        ).Result;

    private ReducedModel Reduce(VectorField field)
    {
        var choices = new ReduceOptions
        {
            Degree = options.Degree,
            Unconditional = options.Unconditional,
            Values = options.Values,
        };

        // Laws of a field that was rewritten in generators may hold symbols that the model's own field lacks.
        VectorField source = found.Source!;
        FindResult? known = field == source ? found : null;
        return new Reducer(model, source, choices, progress) { Known = known, AsksCompleteness = known is null }.Run();
    }

    private Part<Comparison> Separate(Part<List<Sample>> trajectory)
    {
        if (trajectory is not { Result: { } samples, Obstacle: null } || found.Symbols.VariableCount == 0)
            return new(null, null);
        var choices = new ApproximationOptions
        {
            Automatic = true,
            Duration = samples[^1].Time,
            Values = options.Values,
            Numeric = options.Numeric,
            Truncation = options.Truncation,
            MemoryLimit = options.MemoryLimit,
        };
        return Attempt("separating the time scales", "reduce --qss auto", Effort.Report.TimeScales, _ =>
            Comparison.Of(new TimeScaleReducer(model, choices, progress) { Steps = Effort.Report.Choice }.Run())
        );
    }

    private CheckResult Check(VectorField field)
    {
        var question = new CheckOptions { Solver = options.Solver, SolverTimeLimit = options.SolverTimeLimit };
        return new LawCheck(model, field, question, progress) { Found = found, Steps = Effort.Report.Check }.Run();
    }

    private Part<T> Attempt<T>(string stage, string? command, long steps, Func<VectorField, T?> work)
        where T : class
    {
        using Budget budget = options.Begin(cancellation);
        if (found.Findings?.Field is not { } field || cancellation.IsCancellationRequested || Budget.IsPastDeadline)
        {
            limit ??= $"{Stages.CauseOfStop} before {stage}.";
            return new(null, $"The work ended before {stage}.");
        }

        try
        {
            if (Budget.TryWithin(steps, () => work(field)) is { } result)
                return new(result, null);
            string remedy = command is null ? "" : $" conslaw {command} has no such limit.";
            return new(
                null,
                $"{char.ToUpperInvariant(stage[0])}{stage[1..]} takes more work than a report allows.{remedy}"
            );
        }
        catch (ModelException refusal)
        {
            return new(null, WithoutFolder(refusal.Message));
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            limit ??= Stages.Stopped(stage, stop);
            return new(null, Stages.Stopped(stage, stop));
        }
    }

    // The page is for sending to others.
    private string WithoutFolder(string message) =>
        message.StartsWith(model.Source, StringComparison.Ordinal)
            ? Path.GetFileName(Path.TrimEndingDirectorySeparator(model.Source)) + message[model.Source.Length..]
            : message;
}
