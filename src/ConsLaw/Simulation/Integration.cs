namespace ConsLaw.Simulation;

/// <summary>
/// One pass through a solution from time 0. The integrator steps ahead, and this follows it along its interpolant, up
/// to the next output, jump or event. Where the equations or the state change, the integrator starts anew.
/// </summary>
internal sealed class Integration
{
    /// <summary>The errors of many steps add up to at most about so many tolerances.</summary>
    public const double SlackInTolerances = 100;

    // The errors of a multistep method add up over many short steps, so each gets only this share of the tolerance;
    // but not less than rounding allows.
    private const double ToleranceShare = 0.03;
    private const double FinestStepTolerance = 1e-14;

    // As shares of the duration.
    private const double Instant = 1e-12;
    private const double LongestStep = 0.05;

    private const int MostStepsToAnOutput = 2_000_000;

    // So many jumps within this share of the duration are taken to have no end.
    private const int LongestBurst = 10_000;
    private const double BurstLength = 1e-9;

    private readonly string source;
    private readonly double duration;
    private readonly SmoothSystem system;
    private readonly StiffIntegrator integrator;
    private readonly ConstraintSolver? constraints;
    private readonly Switches switches;
    private readonly Landmarks landmarks;
    private readonly Regrowth regrowth;
    private readonly Func<double, bool> hasJumped;

    // The last state that was looked at, with its time last. All up to that time has happened.
    private readonly double[] state;
    private readonly double[] slope;
    private double time;
    private double landmark;
    private (double Start, int Jumps) burst;

    /// <param name="source">The model.</param>
    /// <param name="options">Its values, the duration and the tolerance.</param>
    /// <param name="refinements">For some variables, by their numbers, a factor on the usual negligible size.</param>
    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public Integration(Model source, SimulationOptions options, IReadOnlyDictionary<int, double> refinements)
    {
        (this.source, duration, StepsLeft) = (source.Source, options.Duration, options.MostSteps);
        Model = new(source, options.Values);
        (Events, system, switches, landmarks) = (new(Model), new(Model), new(Model), new(Model, duration));
        Model.Load(Model.State);
        Events.Fire(0);
        state = Model.State;
        Model.Load(state);

        // If all variables start at zero, as in a reduced model, the rules give the scale.
        double residue = Model.Projection?.Residue ?? 0;
        double[] variables = Array.ConvertAll(state[..^1], value => Math.Abs(value) > residue ? value : 0);
        IEnumerable<double> ruled = Model.Outputs.Select(output => Model.Tape.Registers[output.Register]);
        double usual = Simulator.NegligibleSize(variables.Any(Simulator.IsScale) ? variables : ruled);
        double[] negligible = [.. variables.Select((_, i) => usual * refinements.GetValueOrDefault(i, 1))];
        double slack = SlackInTolerances * options.Tolerance;
        Model.Slack = new(slack * usual, slack);

        double tolerance = Math.Max(ToleranceShare * options.Tolerance, FinestStepTolerance);
        integrator = new(system, new(tolerance, negligible), LongestStep * duration);
        if (Model.Projection is { } projection)
        {
            projection.LeastMove = tolerance / 2;
            constraints = new(system, new(Projection.Tolerance, negligible));
        }

        // Only a row that is a rate can show growth.
        double[] watched = [.. negligible.Select((size, row) => Model.Equations.IsExplicit(row) ? size : 0)];
        regrowth = new(system.Jacobian, watched, state);
        (slope, hasJumped) = (new double[variables.Length], HasJumped);
        Restart();
    }

    public CompiledModel Model { get; }

    public EventQueue Events { get; }

    /// <summary>What is left of <see cref="SimulationOptions.MostSteps"/>.</summary>
    public long StepsLeft { get; private set; }

    private Span<double> Variables => state.AsSpan(..^1);

    /// <summary>Brings the model to its state at a later time.</summary>
    /// <param name="end">That time.</param>
    /// <param name="goesOn">Is told the variables of any <see cref="Regrowth"/>, and decides.</param>
    /// <returns>False if it decided to stop.</returns>
    /// <exception cref="ModelException">The model cannot be simulated that far.</exception>
    public bool AdvanceTo(double end, Func<int[], bool> goesOn)
    {
        long leastLeft = Math.Max(StepsLeft - MostStepsToAnOutput, 0);
        while (time < end)
        {
            if (time < integrator.Time)
            {
                FollowTo(Math.Min(Math.Min(end, integrator.Time), Events.NextTime));
                continue;
            }

            if (StepsLeft <= leastLeft)
                throw leastLeft > 0 ? TooManySteps() : Failure();
            if (Step() is [_, ..] growing && !goesOn(growing))
                return false;
        }

        LookAt(time);
        Model.LoadForOutput(state);
        return true;
    }

    // Returns the variables of any regrowth.
    private int[] Step()
    {
        StepsLeft--;
        if (time >= landmark)
            landmark = landmarks.After(time);

        // The last output time may pass the duration by rounding.
        if (!integrator.TryStep(time < landmark ? landmark : Math.BitIncrement(time)))
            throw Failure();
        regrowth.Follow(integrator.State, integrator.State);
        return integrator.HasLinearised ? regrowth.At(integrator.Time, integrator.State) : [];
    }

    // Moves on within the last step, as far as the first jump.
    private void FollowTo(double target)
    {
        bool jumps = !switches.IsEmpty && HasJumped(target);
        time = jumps ? Bisection.FirstTime(time, target, hasJumped) : target;
        if (jumps || time >= Events.NextTime)
            Cross();
    }

    private bool HasJumped(double at)
    {
        LookAt(at);
        return switches.DifferAt(at, Variables);
    }

    private void LookAt(double at)
    {
        integrator.Interpolate(at, Variables);
        state[^1] = at;

        // The interpolant meets the constraints only within the tolerance, which has to do where they are singular.
        if (constraints?.TrySolve(at, Variables) == false)
            integrator.Interpolate(at, Variables);
    }

    private void Cross()
    {
        burst = time - burst.Start > BurstLength * duration ? (time, 1) : (burst.Start, burst.Jumps + 1);
        if (burst.Jumps > LongestBurst || --StepsLeft < 0)
            throw Failure();

        LookAt(time);
        Model.Load(state);
        bool hasSwitched = system.Hold();
        if (hasSwitched && Model.Projection?.TryApply() == false)
            SettleJustAfter();
        bool hasFired = Events.Fire(time);
        if (!hasFired && !hasSwitched)
        {
            switches.Remember(time, Variables);
            return;
        }

        double[] after = Model.State;
        regrowth.Follow(state, after);
        after.CopyTo(state, 0);
        Restart();
    }

    // Constraints can be singular at the very point where they switch, as piecewise(k*A, k > 0, k*B) is.
    private void SettleJustAfter()
    {
        time = Math.Min(time + (Instant * duration), integrator.Time);
        LookAt(time);
        Model.Load(state);
        Model.Settle();
    }

    private void Restart()
    {
        Model.Load(state);
        system.Hold();
        switches.Remember(time, Variables);
        if (constraints is null)
            system.Evaluate(time, Variables, slope);
        else if (!constraints.TryFindSlope(time, Variables, duration, slope))
            throw Model.Equations.Unsolved(time);
        integrator.Start(time, Variables, slope);
        landmark = time;
    }

    private ModelException TooManySteps()
    {
        const string Causes = "the solution oscillates too fast, or switches without end";
        string cause = FormattableString.Invariant(
            $"the integration stops at time {time:g6}, after {MostStepsToAnOutput:n0} steps without an output: {Causes}"
        );
        return new(new(source), cause, "Shorten --time") { TimeReached = time };
    }

    private ModelException Failure()
    {
        const string Causes = "the solution blows up, is undefined, or switches without end";
        string cause = FormattableString.Invariant($"the integration fails at time {time:g6}: {Causes}");
        return new(new(source), cause, "Shorten --time, or check the rates and the values") { TimeReached = time };
    }
}
