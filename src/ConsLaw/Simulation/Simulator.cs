using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>
/// Integrates a model from one output time to the next. At a <see cref="Regrowth"/> it starts again, and follows those
/// variables to a smaller size. The outputs before that stand, since the errors had not yet grown.
/// </summary>
internal sealed class Simulator
{
    private const double FinestTolerance = 1e-13;
    private const double CoarsestTolerance = 0.1;

    // As a share of the smallest value at the start that is not 0: below it, errors count absolutely.
    private const double NegligibleShare = 1e-3;

    // The factors on that size for a variable that regrows. Each is the square of the one before, and the last leaves
    // room for a product of two sizes.
    private const double FirstRefinement = 1e-17;
    private const double LastRefinement = 1e-140;

    private const int MostRestarts = 12;
    private const double BytesPerValue = 40;

    private readonly Model source;
    private readonly SimulationOptions options;
    private readonly Dictionary<int, double> refinements = [];

    // The variables that regrow, and could not be followed far enough.
    private readonly SortedSet<int> unresolved = [];
    private Integration integration;
    private int restartsLeft = MostRestarts;

    // The number of output times that this integration has passed.
    private int passed;

    private Simulator(Model source, SimulationOptions options)
    {
        RequireInRange(options);
        (this.source, this.options) = (source, options);
        integration = new(source, options, refinements);
        Budget.Reserve(BytesPerValue * options.Steps * (integration.Model.Outputs.Length + 1));
    }

    /// <summary>
    /// The size below which a variable's error no longer shrinks with it, given the values at the start.
    /// </summary>
    public static double NegligibleSize(IEnumerable<double> start) =>
        NegligibleShare * Math.Min(start.Where(IsScale).Select(Math.Abs).DefaultIfEmpty(NegligibleShare).Min(), 1);

    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public static Trajectory Run(Model source, SimulationOptions options, IProgress<string>? progress)
    {
        var simulator = new Simulator(source, options);
        Quantity[] listed = [.. simulator.integration.Model.Outputs.Select(output => output.Quantity)];
        (List<double> times, List<IReadOnlyList<double>> rows) = ([], []);
        foreach ((double time, CompiledModel model, _) in simulator.Outputs(progress))
        {
            times.Add(time);
            rows.Add([.. model.Outputs.Select(output => model.Tape.Registers[output.Register])]);
        }

        double slack = Integration.SlackInTolerances * options.Tolerance;
        IEnumerable<string> negative = NegativeSpecies.Warnings(listed, times, rows, slack);
        return new([.. listed.Select(quantity => quantity.Name)], times, rows)
        {
            Warnings = [.. source.Notes, .. negative, .. simulator.unresolved.Select(simulator.Unresolved)],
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
    ) => new Simulator(source, options).Outputs(progress);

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

    public static bool IsScale(double value) => value != 0 && double.IsFinite(value);

    private IEnumerable<(double, CompiledModel, IReadOnlySet<string>)> Outputs(IProgress<string>? progress)
    {
        for (int output = 0; output <= options.Steps; output++)
        {
            progress?.Report(FormattableString.Invariant($"simulating, at time {TimeOf(output):g4}"));
            while (passed <= output)
                AdvanceOrRestart();
            yield return (TimeOf(output), integration.Model, integration.Events.Executed);
        }
    }

    private double TimeOf(int output) => options.Duration * output / options.Steps;

    private void AdvanceOrRestart()
    {
        if (passed > 0)
            integration.Events.Executed.Clear();
        try
        {
            if (integration.AdvanceTo(TimeOf(passed), growing => !TryRefine(growing)))
            {
                passed++;
                return;
            }
        }
        catch (ModelException failure) when (failure.TimeReached is not null && refinements.Count > 0)
        {
            // The rounding errors of a rate can be more than the finer size allows.
            unresolved.UnionWith(refinements.Keys);
            refinements.Clear();
            restartsLeft = 0;
        }

        integration = new(source, options with { MostSteps = integration.StepsLeft }, refinements);
        passed = 0;
    }

    private bool TryRefine(int[] growing)
    {
        double Finer(int variable) =>
            refinements.TryGetValue(variable, out double factor) ? factor * factor : FirstRefinement;
        int[] refinable = [.. growing.Where(variable => restartsLeft > 0 && Finer(variable) >= LastRefinement)];
        if (refinable.Length == 0)
        {
            unresolved.UnionWith(growing);
            return false;
        }

        foreach (int variable in refinable)
            refinements[variable] = Finer(variable);
        restartsLeft--;
        return true;
    }

    private string Unresolved(int variable) =>
        $"{integration.Model.NameOf(variable)} gets too small to follow where small values grow, "
        + "so the trajectory may be wrong from there on.";
}
