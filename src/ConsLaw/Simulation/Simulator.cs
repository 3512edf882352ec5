using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>Integrates a model from one output time to the next. No step crosses a jump: each is found by bisection.</summary>
internal sealed class Simulator
{
    private const int MostSteps = 200_000;
    private const double FinestTolerance = 1e-13;
    private const double CoarsestTolerance = 0.1;

    // As a share of the smallest value at the start that is not 0: below it, errors count absolutely.
    private const double NegligibleShare = 1e-3;

    // The errors of many steps add up to at most about so many tolerances.
    private const double SlackInTolerances = 100;

    // As shares of the duration: the first step, how closely a jump is located, and the shortest step at time 0.
    private const double FirstStep = 1e-4;
    private const double Resolution = 1e-13;
    private const double ShortestStep = 1e-25;

    // As a share of the time: a shorter step would not change it.
    private const double TimeRounding = 1e-15;

    private const double BytesPerValue = 40;

    private readonly Model source;
    private readonly CompiledModel model;
    private readonly EventQueue events;
    private readonly StiffIntegrator integrator;
    private readonly double duration;
    private double[] state;
    private double length;

    private Simulator(Model source, SimulationOptions options)
    {
        (this.source, model, duration) = (source, new(source, options.Values), options.Duration);
        events = new(model);
        model.Load(model.State);
        events.Fire(0);
        state = model.State;
        model.Load(state);

        // If all variables start at zero, as in a reduced model, the rules give the scale.
        IEnumerable<double> ruled = model.Outputs.Select(output => model.Tape.Registers[output.Register]);
        double tolerance = options.Tolerance;
        double absolute = tolerance * NegligibleSize(state[..^1].Any(IsScale) ? state[..^1] : ruled);
        integrator = new(model.Rates, tolerance, [.. state[..^1].Select(_ => absolute), tolerance * duration]);
        model.Slack = new(SlackInTolerances * absolute, SlackInTolerances * tolerance);
        length = FirstStep * duration;
    }

    private double Time => state[^1];

    /// <summary>The size below which a variable's error no longer shrinks with it, given the values at the start.</summary>
    public static double NegligibleSize(IEnumerable<double> start) =>
        NegligibleShare * Math.Min(start.Where(IsScale).Select(Math.Abs).DefaultIfEmpty(NegligibleShare).Min(), 1);

    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public static Trajectory Run(Model source, SimulationOptions options, IProgress<string>? progress)
    {
        (List<double> times, List<IReadOnlyList<double>> rows, Quantity[] listed) = ([], [], []);
        foreach ((double time, CompiledModel model, _) in Visit(source, options, progress))
        {
            if (times.Count == 0)
                listed = [.. model.Outputs.Select(output => output.Quantity)];
            times.Add(time);
            rows.Add([.. model.Outputs.Select(output => model.Tape.Registers[output.Register])]);
        }

        IEnumerable<string> negative = NegativeSpecies.Warnings(
            listed,
            times,
            rows,
            SlackInTolerances * options.Tolerance
        );
        return new([.. listed.Select(quantity => quantity.Name)], times, rows)
        {
            Warnings = [.. source.Notes, .. negative],
        };
    }

    /// <summary>
    /// Each output time, with the model in its state then and the events executed since the one before. Both are valid
    /// until the next.
    /// </summary>
    /// <exception cref="ModelException">The model cannot be simulated, or not that far.</exception>
    public static IEnumerable<(double Time, CompiledModel Model, IReadOnlySet<string> Events)> Visit(
        Model source,
        SimulationOptions options,
        IProgress<string>? progress
    )
    {
        RequireInRange(options);
        var simulator = new Simulator(source, options);
        Budget.Reserve(BytesPerValue * options.Steps * (simulator.model.Outputs.Length + 1));
        for (int step = 0; step <= options.Steps; step++)
        {
            double time = options.Duration * step / options.Steps;
            progress?.Report(FormattableString.Invariant($"simulating, at time {time:g4}"));
            simulator.AdvanceTo(time);
            yield return (time, simulator.model, simulator.events.Executed);
            simulator.events.Executed.Clear();
        }
    }

    public static void RequireInRange(SimulationOptions options)
    {
        if (
            options is
            {
                Duration: > 0 and < double.PositiveInfinity,
                Steps: >= 1,
                Tolerance: >= FinestTolerance and <= CoarsestTolerance
            }
        )
            return;
        throw new ModelException(
            default,
            "the time, the number of steps or the tolerance is out of range",
            "Give a positive time, at least one step, and a tolerance from 1e-13 to 0.1"
        );
    }

    private static bool IsScale(double value) => value != 0 && double.IsFinite(value);

    private void AdvanceTo(double end)
    {
        for (int steps = 0; Time < end; steps++)
        {
            if (steps == MostSteps)
                throw Failure();
            StepTowards(Math.Min(end, events.NextTime));
        }

        model.LoadForOutput(state);
    }

    // Takes a step, or halves the next one if this would cross a jump.
    private void StepTowards(double stop)
    {
        double[] before = Jumps(state);
        double shortest = Math.Max(TimeRounding * Time, ShortestStep * duration);
        (double taken, double[] next, double suggested) = integrator.Step(
            state,
            Math.Min(length, stop - Time),
            shortest
        ) ?? throw Failure();
        bool arrives = taken == stop - Time;
        next[^1] = arrives ? stop : Time + taken;
        if (taken > Resolution * duration && !Jumps(next).SequenceEqual(before))
        {
            length = taken / 2;
            return;
        }

        length = arrives ? Math.Max(length, suggested) : suggested;
        model.Load(next);
        events.Fire(next[^1]);
        state = model.State;
    }

    private double[] Jumps(double[] at)
    {
        model.Load(at);
        return [.. model.Tape.Discrete.Select(register => model.Tape.Registers[register])];
    }

    private ModelException Failure()
    {
        const string Causes = "the solution blows up, is undefined, or switches without end";
        string cause = FormattableString.Invariant($"the integration fails at time {Time:g6}: {Causes}");
        return new(new(source.Source), cause, "Shorten --time, or check the rates and the values")
        {
            TimeReached = Time,
        };
    }
}
