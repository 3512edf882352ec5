using ConsLaw.Completeness;
using ConsLaw.Laws;
using ConsLaw.Models;
using ConsLaw.Reduction;
using ConsLaw.Simulation;

namespace ConsLaw.Reports.Html;

/// <summary>The result of an analysis, or the sentence on why there is none. A trajectory that ends early has both.</summary>
internal sealed record Part<T>(T? Result, string? Obstacle)
    where T : class;

/// <summary>
/// All the analyses of a report. The laws are found once. Each other part has a fixed amount of work, so that none
/// starves another, and those that are usually quickest come first, so that a time limit costs least.
/// </summary>
internal sealed class Dossier
{
    // Amounts of work, each a few seconds: a step of exact arithmetic takes longer than one in floating point.
    private const long SimulationSteps = 6_000_000_000;
    private const long TracingSteps = 2_000_000_000;
    private const long ReductionSteps = 1_000_000_000;
    private const long CheckSteps = 600_000_000;

    private readonly CancellationToken cancellationToken;

    public Dossier(Model model, ReportOptions options, IProgress<string>? progress, CancellationToken cancellationToken)
    {
        (Model, Options, this.cancellationToken) = (model, options, cancellationToken);
        SimulationOptions simulation = new()
        {
            Values = options.Values,
            Steps = options.Steps,
            Tolerance = options.Tolerance,
        };
        simulation = simulation with { Duration = options.Duration ?? simulation.Duration };
        Simulator.RequireInRange(simulation);
        Found = ConservationLaws.Find(
            model,
            new()
            {
                Degree = options.Degree,
                Unconditional = options.Unconditional,
                Values = options.Values,
                Numeric = options.Numeric,
                Truncation = options.Truncation,
                Threads = options.Threads,
                MemoryLimit = options.MemoryLimit,
                Deadline = options.Deadline,
            },
            progress,
            cancellationToken
        );
        Limit = Found.Limit;

        var samples = new List<Sample>();
        string? cutShort = Attempt("simulating", "simulate", SimulationSteps, _ =>
        {
            foreach (Sample sample in Sample.Along(model, Symbols, simulation, progress))
                samples.Add(sample);
            return samples;
        }).Obstacle;
        if (options.Duration is null && cutShort is null)
            samples = Attempt("simulating", null, SimulationSteps / 3, _ =>
                Horizon.Extend(samples, Symbols.VariableCount, end =>
                    [.. Sample.Along(model, Symbols, simulation with { Duration = end }, progress)]
                )
            ).Result
                ?? samples;
        Samples = new(samples.Count > 1 ? samples : null, cutShort);
        Traces = Samples.Result is null
            ? new(null, null)
            : Attempt<LawTrace[]>("evaluating the laws", null, TracingSteps, field =>
                [.. Found.Laws.Select(law => new LawTrace(law, field.Dimension, samples))]
            );

        Reduced = Attempt("reducing the model", "reduce", ReductionSteps, field =>
            new Reducer(
                model,
                field,
                new() { Degree = options.Degree, Unconditional = options.Unconditional },
                progress
            )
            {
                Known = Found,
            }.Run()
        );
        Limit ??= Reduced.Result?.Limit;

        // The check minds its own work, so that a verdict on completeness outlives a slow one on independence.
        Check = Attempt("deciding completeness", "check", long.MaxValue, field =>
            new LawCheck(
                model,
                field,
                new() { Solver = options.Solver, SolverTimeLimit = options.SolverTimeLimit },
                progress
            )
            {
                Found = Found,
                Steps = CheckSteps,
            }.Run()
        );
        Limit ??= Check.Result?.Limit;
    }

    public Model Model { get; }

    public ReportOptions Options { get; }

    public FindResult Found { get; }

    public SymbolTable Symbols => Found.Symbols;

    /// <summary>Null if the work ended before the rates were expanded.</summary>
    public VectorField? Field => Found.Findings?.Field;

    public Part<List<Sample>> Samples { get; }

    /// <summary>One for each law.</summary>
    public Part<LawTrace[]> Traces { get; }

    public Part<ReducedModel> Reduced { get; }

    public Part<CheckResult> Check { get; }

    /// <inheritdoc cref="HtmlReport.Limit"/>
    public string? Limit { get; private set; }

    private Part<T> Attempt<T>(string stage, string? command, long steps, Func<VectorField, T> work)
        where T : class
    {
        using Budget budget = Options.Begin(cancellationToken);
        if (Field is null || cancellationToken.IsCancellationRequested || Budget.IsPastDeadline)
        {
            Limit ??= $"{Stages.CauseOfStop} before {stage}.";
            return new(null, $"The work ended before {stage}.");
        }

        try
        {
            return Budget.TryWithin(steps, () => work(Field)) is { } result
                ? new(result, null)
                : new(
                    null,
                    $"{char.ToUpperInvariant(stage[0])}{stage[1..]} takes more work than a report allows.{(command is null ? "" : $" conslaw {command} has no such limit.")}"
                );
        }
        catch (ModelException refusal)
        {
            // The page is for sending, so it does not name the folder.
            return new(
                null,
                refusal.Message.StartsWith(Model.Source, StringComparison.Ordinal)
                    ? Path.GetFileName(Path.TrimEndingDirectorySeparator(Model.Source))
                        + refusal.Message[Model.Source.Length..]
                    : refusal.Message
            );
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            Limit ??= Stages.Stopped(stage, stop);
            return new(null, Stages.Stopped(stage, stop));
        }
    }
}
