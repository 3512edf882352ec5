namespace ConsLaw.Simulation;

/// <summary>
/// Brings a model onto its algebraic rules and the equilibrium of its fast reactions. Of several equilibria, it is the
/// one that those reactions reach: they are integrated until Newton's iteration has only the last digits to add.
/// </summary>
internal sealed class Projection
{
    /// <summary>The relative size of Newton's last step. What is left after it is rounding.</summary>
    public const double Tolerance = 1e-10;

    // The tolerance for following the fast reactions, and the relative distance at which that ends.
    private const double RelaxationTolerance = 1e-7;
    private const double Near = 1e-4;

    // Their time has no scale, so this is only beyond any.
    private const double Forever = 1e60;
    private const int MostSteps = 20_000;

    // A solution may change a condition in the constraints, and then they are solved again.
    private const int MostRounds = 10;

    private readonly CompiledModel model;
    private readonly SmoothSystem system;
    private readonly double[] negligible;
    private readonly ConstraintSolver solver;
    private readonly (Relaxation Flow, ConstraintSolver Rules, StiffIntegrator Integrator)? fast;

    /// <param name="model">The model, at its start.</param>
    /// <param name="relaxingMass">The mass matrix of the <see cref="Relaxation"/>; null without fast reactions.</param>
    public Projection(CompiledModel model, SparseMatrix? relaxingMass)
    {
        (this.model, system) = (model, new(model));
        negligible = new double[system.Mass.Size];
        double usual = Simulator.NegligibleSize(model.State);
        Array.Fill(negligible, usual);
        Residue = Tolerance * usual;
        solver = new(system, new(Tolerance, negligible));
        if (relaxingMass is null)
            return;
        var flow = new Relaxation(system, relaxingMass);
        fast = (flow, new(flow, new(Tolerance, negligible)), new(flow, new(RelaxationTolerance, negligible), Forever));
    }

    /// <summary>
    /// A variable that would move by less than this share stays. Otherwise rounding could take it back across the
    /// threshold of an event, which would then fire twice.
    /// </summary>
    public double LeastMove { get; set; }

    /// <summary>What may be left of a variable whose solution is 0.</summary>
    public double Residue { get; }

    /// <summary>Projects the state that the model's registers hold. False if no solution was found.</summary>
    public bool TryApply()
    {
        double[] before = model.State;
        double[] state = [.. before];
        model.Load(state);
        system.Hold();
        for (int round = 0; round < MostRounds && TrySolve(state[^1], state.AsSpan(..^1)); round++)
        {
            for (int i = 0; i < negligible.Length; i++)
            {
                if (Math.Abs(state[i] - before[i]) < LeastMove * Math.Abs(before[i]))
                    state[i] = before[i];
            }

            model.Load(state);
            if (!system.Hold())
                return true;
        }

        return false;
    }

    private bool TrySolve(double time, Span<double> state) => TryRelax(time, state) && solver.TrySolve(time, state);

    private bool TryRelax(double time, Span<double> state)
    {
        if (fast is not var (flow, rules, integrator))
            return true;

        flow.Moment = time;
        double[] slope = new double[state.Length];
        if (!rules.TrySolve(time, state) || !rules.TryFindSlope(time, state, Forever, slope))
            return false;
        integrator.Start(0, state, slope);
        for (int steps = 0; !(solver.Distance(time, integrator.State) * Tolerance <= Near); steps++)
        {
            if (steps == MostSteps || integrator.Time == Forever || !integrator.TryStep(Forever))
                return false;
        }

        integrator.State.CopyTo(state);
        return true;
    }
}
