namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Makes a state meet the constraints of a system while M·y stays, and gives the derivative there. Both need the matrix
/// that has the rows of M, and for each constraint that of −J.
/// </summary>
internal sealed class ConstraintSolver
{
    private const int MostIterations = 100;
    private const double LeastDamping = 1e-8;

    // In allowed errors: a change below this that no longer shrinks is the rounding of the constraints.
    private const double Noise = 1e4;

    // As a share of a span of time: the step of a difference quotient.
    private const double Nudge = 1e-8;

    private readonly IDifferentialSystem system;
    private readonly ErrorScale scale;
    private readonly int[] constraints;
    private readonly SparseMatrix matrix;
    private readonly SparseLu factors;
    private readonly double[] rates;
    private readonly double[] change;
    private readonly double[] trial;
    private readonly double[] nextChange;

    public ConstraintSolver(IDifferentialSystem system, ErrorScale scale)
    {
        (this.system, this.scale) = (system, scale);
        int size = system.Mass.Size;
        constraints = [.. Enumerable.Range(0, size).Where(row => system.Mass.ColumnsOf(row).IsEmpty)];
        matrix = system.Jacobian.Blank();
        foreach ((int entry, int place) in matrix.PlacesOf(system.Mass).Index())
            matrix.Values[place] = system.Mass.Values[entry];
        factors = new(matrix, Corrector.ConstraintThreshold);
        (rates, change, trial, nextChange) = (new double[size], new double[size], new double[size], new double[size]);
    }

    /// <summary>The size of Newton's step, in allowed errors; NaN where there is none.</summary>
    public double Distance(double time, ReadOnlySpan<double> state)
    {
        scale.MoveTo(state, state);
        return TryFactor(time, state) ? NewtonStep(time, state, change) : double.NaN;
    }

    /// <summary>
    /// Newton's iteration, damped so that each step shortens the next. It may fail anywhere on its way.
    /// </summary>
    public bool TrySolve(double time, Span<double> state)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double distance = Distance(time, state);
            if (!double.IsFinite(distance))
                return false;
            if (distance <= 1)
            {
                RealMatrix.AddMultiple(state, 1, change);
                return true;
            }

            if (!TryDampedStep(time, state, distance))
                return distance <= Noise;
        }

        return false;
    }

    /// <summary>Writes y' at a state that meets the constraints. False if they do not determine it.</summary>
    /// <param name="time">The time.</param>
    /// <param name="state">The state.</param>
    /// <param name="span">A length of time that is typical of the system.</param>
    /// <param name="slope">The result.</param>
    public bool TryFindSlope(double time, ReadOnlySpan<double> state, double span, Span<double> slope)
    {
        if (!TryFactor(time, state))
            return false;

        // Along a solution, −J·y' = ∂f/∂t for each constraint.
        double step = Nudge * span;
        system.Evaluate(time, state, slope);
        system.Evaluate(time + step, state, rates);
        foreach (int row in constraints)
            slope[row] = (rates[row] - slope[row]) / step;
        factors.Solve(slope);
        return true;
    }

    private bool TryDampedStep(double time, Span<double> state, double distance)
    {
        for (double damping = 1; damping >= LeastDamping; damping /= 2)
        {
            state.CopyTo(trial);
            RealMatrix.AddMultiple(trial, damping, change);
            if (NewtonStep(time, trial, nextChange) <= (1 - (damping / 2)) * distance)
            {
                trial.CopyTo(state);
                return true;
            }

            if (distance <= Noise)
                break;
        }

        return false;
    }

    private bool TryFactor(double time, ReadOnlySpan<double> state)
    {
        system.Linearise(time, state);
        foreach (int row in constraints)
        {
            for (int entry = matrix.Starts[row]; entry < matrix.Starts[row + 1]; entry++)
                matrix.Values[entry] = -system.Jacobian.Values[entry];
        }

        return factors.TryFactor();
    }

    private double NewtonStep(double time, ReadOnlySpan<double> state, double[] step)
    {
        system.Evaluate(time, state, rates);
        Array.Clear(step);
        foreach (int row in constraints)
            step[row] = rates[row];
        factors.Solve(step);
        return scale.Of(step);
    }
}
