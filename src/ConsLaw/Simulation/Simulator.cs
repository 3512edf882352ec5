namespace ConsLaw.Simulation;

/// <summary>Integrates a model from one output time to the next. No step crosses a jump: each is found by bisection.</summary>
internal sealed class Simulator
{
    private const int MostSteps = 200_000;

    private readonly Model source;
    private readonly CompiledModel model;
    private readonly EventQueue events;
    private readonly StiffIntegrator integrator;
    private readonly double resolution;
    private double[] state;
    private double length;

    private Simulator(Model source, SimulationOptions options)
    {
        (this.source, model) = (source, new(source, options.Values));
        events = new(model);
        model.Load(model.State);
        events.Fire(0);
        state = model.State;

        // A variable that starts at zero is measured against the smallest one that does not. If all do, as in a reduced model, rules give the scale.
        static double? Least(IEnumerable<double> values) =>
            values.Where(value => value != 0 && double.IsFinite(value)).Min(value => (double?)Math.Abs(value));
        model.Load(state);
        double least = Least(state[..^1])
            ?? Least(model.Outputs.Select(output => model.Tape.Registers[output.Register]))
            ?? 1e-3;
        integrator = new(
            model.Rates,
            options.Tolerance,
            [
                .. state[..^1].Select(_ => options.Tolerance * 1e-3 * Math.Min(least, 1)),
                options.Tolerance * options.Duration,
            ]
        );
        (resolution, length) = (1e-13 * options.Duration, 1e-4 * options.Duration);
    }

    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public static Trajectory Run(Model source, SimulationOptions options, IProgress<string>? progress)
    {
        (List<double> times, List<IReadOnlyList<double>> rows, string[] names) = ([], [], []);
        foreach ((double time, CompiledModel model, _) in Visit(source, options, progress))
        {
            if (times.Count == 0)
                names = [.. model.Outputs.Select(output => output.Quantity.Name)];
            times.Add(time);
            rows.Add([.. model.Outputs.Select(output => model.Tape.Registers[output.Register])]);
        }

        return new(names, times, rows);
    }

    /// <summary>Each output time, with the model in its state then and the events executed since the one before. Both are valid until the next.</summary>
    /// <exception cref="ModelException">The model cannot be simulated, or not that far.</exception>
    public static IEnumerable<(double Time, CompiledModel Model, IReadOnlySet<string> Events)> Visit(
        Model source,
        SimulationOptions options,
        IProgress<string>? progress
    )
    {
        RequireInRange(options);
        var simulator = new Simulator(source, options);
        Budget.Reserve(40.0 * options.Steps * (simulator.model.Outputs.Length + 1));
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
            !(options.Duration is > 0 and < double.PositiveInfinity)
            || options.Steps < 1
            || !(options.Tolerance is >= 1e-13 and <= 0.1)
        )
            throw new ModelException(
                default,
                "the time, the number of steps or the tolerance is out of range",
                "Give a positive time, at least one step, and a tolerance from 1e-13 to 0.1"
            );
    }

    private void AdvanceTo(double end)
    {
        for (int steps = 0; state[^1] < end; steps++)
        {
            double time = state[^1],
                stop = Math.Min(end, events.NextTime);
            double[] before = Jumps(state);
            (double taken, double[] next, double suggested) =
                steps < MostSteps
                && integrator.Step(state, Math.Min(length, stop - time), Math.Max(1e-15 * time, 1e-12 * resolution))
                    is { } step
                    ? step
                    : throw new ModelException(
                        new(source.Source),
                        FormattableString.Invariant(
                            $"the integration fails at time {time:g6}: the solution blows up, is undefined, or switches without end"
                        ),
                        "Shorten --time, or check the rates and the values"
                    );
            next[^1] = taken == stop - time ? stop : time + taken;
            if (taken > resolution && !Jumps(next).SequenceEqual(before))
            {
                length = taken / 2;
                continue;
            }

            (state, length) = (next, taken == stop - time ? Math.Max(length, suggested) : suggested);
            model.Load(state);
            events.Fire(state[^1]);
            state = model.State;
        }

        model.Load(state);
    }

    private double[] Jumps(double[] at)
    {
        model.Load(at);
        return [.. model.Tape.Discrete.Select(register => model.Tape.Registers[register])];
    }
}
