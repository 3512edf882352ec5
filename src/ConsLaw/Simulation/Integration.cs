namespace ConsLaw.Simulation;

/// <summary>One pass through a solution from time 0. No step crosses a jump: each is found by bisection.</summary>
internal sealed class Integration
{
    /// <summary>The errors of many steps add up to at most about so many tolerances.</summary>
    public const double SlackInTolerances = 100;

    private const int MostSteps = 200_000;

    // As shares of the duration: the first step, how closely a jump is located, and the shortest step at time 0.
    private const double FirstStep = 1e-4;
    private const double Resolution = 1e-13;
    private const double ShortestStep = 1e-25;

    // As a share of the time: a shorter step would not change it.
    private const double TimeRounding = 1e-15;

    private readonly string source;
    private readonly StiffIntegrator integrator;
    private readonly Regrowth regrowth;
    private readonly double duration;
    private Linearisation point;
    private double length;

    /// <param name="source">The model.</param>
    /// <param name="options">Its values, the duration and the tolerance.</param>
    /// <param name="refinements">For some variables, by their numbers, a factor on the usual negligible size.</param>
    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public Integration(Model source, SimulationOptions options, IReadOnlyDictionary<int, double> refinements)
    {
        (this.source, duration) = (source.Source, options.Duration);
        Model = new(source, options.Values);
        Events = new(Model);
        Model.Load(Model.State);
        Events.Fire(0);
        double[] state = Model.State;
        Model.Load(state);

        // If all variables start at zero, as in a reduced model, the rules give the scale.
        double[] variables = state[..^1];
        IEnumerable<double> ruled = Model.Outputs.Select(output => Model.Tape.Registers[output.Register]);
        double usual = Simulator.NegligibleSize(variables.Any(Simulator.IsScale) ? variables : ruled);
        double[] negligible = [.. variables.Select((_, i) => usual * refinements.GetValueOrDefault(i, 1))];
        double slack = SlackInTolerances * options.Tolerance;
        Model.Slack = new(slack * usual, slack);

        integrator = new(Model.Rates, options.Tolerance, [.. negligible, duration]);
        regrowth = new(negligible, state);
        point = integrator.Linearise(state);
        length = FirstStep * duration;
    }

    public CompiledModel Model { get; }

    public EventQueue Events { get; }

    private double Time => point.State[^1];

    /// <summary>Brings the model to its state at a later time.</summary>
    /// <param name="end">That time.</param>
    /// <param name="goesOn">Is told the variables of any <see cref="Regrowth"/>, and decides.</param>
    /// <returns>False if it decided to stop.</returns>
    /// <exception cref="ModelException">The model cannot be simulated that far.</exception>
    public bool AdvanceTo(double end, Func<int[], bool> goesOn)
    {
        for (int steps = 0; Time < end; steps++)
        {
            if (steps == MostSteps)
                throw Failure();
            bool hasMoved = TryStepTowards(Math.Min(end, Events.NextTime));
            if (hasMoved && regrowth.At(point) is [_, ..] growing && !goesOn(growing))
                return false;
        }

        Model.LoadForOutput(point.State);
        return true;
    }

    // Takes a step, or halves the next one if this would cross a jump.
    private bool TryStepTowards(double stop)
    {
        double[] before = Jumps(point.State);
        double shortest = Math.Max(TimeRounding * Time, ShortestStep * duration);
        (double taken, double[] next, double suggested) = integrator.Step(
            point,
            Math.Min(length, stop - Time),
            shortest
        ) ?? throw Failure();
        bool arrives = taken == stop - Time;
        next[^1] = arrives ? stop : Time + taken;
        if (taken > Resolution * duration && !Jumps(next).SequenceEqual(before))
        {
            length = taken / 2;
            return false;
        }

        length = arrives ? Math.Max(length, suggested) : suggested;
        Model.Load(next);
        Events.Fire(next[^1]);
        point = integrator.Linearise(Model.State);
        regrowth.Follow(next, point.State);
        return true;
    }

    private double[] Jumps(double[] at)
    {
        Model.Load(at);
        return [.. Model.Tape.Discrete.Select(register => Model.Tape.Registers[register])];
    }

    private ModelException Failure()
    {
        const string Causes = "the solution blows up, is undefined, or switches without end";
        string cause = FormattableString.Invariant($"the integration fails at time {Time:g6}: {Causes}");
        return new(new(source), cause, "Shorten --time, or check the rates and the values") { TimeReached = Time };
    }
}
