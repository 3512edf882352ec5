using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Slow;

/// <summary>A state on a trajectory, with the rates and their Jacobian there.</summary>
internal sealed record Tangent(double Time, double[] State, double[] Rates, RealMatrix Jacobian);

/// <summary>A model linearised at some of the output times. It guides the choice of what is fast.</summary>
internal sealed class Tangents
{
    // Every one of the first steps, where most changes, and later one in so many.
    private const int EarlySteps = 4;
    private const int Stride = 8;

    private readonly Dictionary<string, int> places = [];

    // The number of unknowns of algebraic rules. They are the last in a state.
    private readonly int unknowns;

    /// <exception cref="ModelException">The model cannot be simulated.</exception>
    public Tangents(Model model, Yardstick yardstick)
    {
        SimulationOptions options = yardstick.OptionsFor(model, Yardstick.TrialTolerance);
        int step = 0;
        foreach ((double time, CompiledModel compiled, _) in Simulator.Visit(model, options, progress: null))
        {
            double[] state = compiled.State;
            for (int i = 0; step == 0 && i < state.Length - 1; i++)
                places[compiled.NameOf(i)] = i;
            States.Add(state);
            unknowns = compiled.Equations.Unknowns.Length;
            if (step > 0 && (step <= EarlySteps || step % Stride == EarlySteps))
                All.Add(Linearise(compiled, time, state));
            step++;
        }
    }

    /// <summary>The state at time 0 and after each step.</summary>
    public List<double[]> States { get; } = [];

    public List<Tangent> All { get; } = [];

    /// <summary>The largest magnitude of an eigenvalue at the median time, or null if it was not found.</summary>
    public double? FastestRate()
    {
        double[] rates = [.. All.Select(OnConstraints).Select(SpectralRadius).Where(double.IsFinite).Order()];
        return rates.Length == 0 ? null : rates[rates.Length / 2];
    }

    /// <summary>Where a variable is in a state.</summary>
    public int PlaceOf(string name) => places[name];

    /// <summary>The median rate at which a variable returns after a nudge, while the others are held.</summary>
    public double RelaxationAt(int place) => Median(tangent => -tangent.Jacobian[place][place]);

    public double Median(Func<Tangent, double> value) => All.Select(value).Order().ElementAt(All.Count / 2);

    public double SizeAt(int place) => States.Max(state => Math.Abs(state[place]));

    /// <summary>How far a variable gets from its initial value.</summary>
    public double ExcursionAt(int place) => States.Max(state => Math.Abs(state[place] - States[0][place]));

    private static double SpectralRadius(RealMatrix? jacobian) =>
        jacobian is not null && SchurForm.Of(jacobian) is { } schur
            ? Enumerable.Range(0, jacobian.RowCount).Select(k => schur.Eigenvalue(k).Magnitude).DefaultIfEmpty().Max()
            : double.NaN;

    private static Tangent Linearise(CompiledModel model, double time, double[] state)
    {
        int count = state.Length - 1;
        Budget.Reserve(2.0 * sizeof(double) * count * count);
        double[] rates = model.Rates(state);
        double[,] slopes = new double[count, count];
        model.DenseJacobian(time, state, slopes);
        return new(time, state, rates, new(count, count, (row, column) => slopes[row, column]));
    }

    // The Jacobian of the differential equations while the unknowns follow: a Schur complement, if there is one.
    private RealMatrix? OnConstraints(Tangent tangent)
    {
        RealMatrix whole = tangent.Jacobian;
        if (unknowns == 0)
            return whole;

        int free = whole.RowCount - unknowns;
        RealMatrix Block(int top, int rows, int left, int columns) =>
            new(rows, columns, (row, column) => whole[top + row][left + column]);
        RealMatrix ofRules = Block(free, unknowns, free, unknowns);
        if (ofRules.Determinant().Sign == 0)
            return null;
        RealMatrix feedback = Block(0, free, free, unknowns) * ofRules.Solve(Block(free, unknowns, 0, free));
        return RealMatrix.Combination(1, Block(0, free, 0, free), -1, feedback);
    }
}
