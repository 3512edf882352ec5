namespace ConsLaw.Algebra.Floating;

/// <summary>A state, with the rates and their Jacobian there.</summary>
internal sealed record Linearisation(double[] State, double[] Slope, RealMatrix Jacobian);

/// <summary>A step that meets the tolerance.</summary>
/// <param name="Length">Its length.</param>
/// <param name="State">The state after it.</param>
/// <param name="NextLength">The length to try next.</param>
internal sealed record AcceptedStep(double Length, double[] State, double NextLength);

/// <summary>
/// Integrates y' = f(y), where the last component is the time, by extrapolating the linearly implicit Euler method
/// (Deuflhard). It is stable on stiff systems, and its order does not depend on how exact the Jacobian is, so
/// differences will do for that.
/// </summary>
/// <param name="rates">The function f.</param>
/// <param name="tolerance">The error allowed in a step, relative to each component.</param>
/// <param name="negligible">For each component, the size below which that error no longer shrinks with it.</param>
internal sealed class StiffIntegrator(Func<double[], double[]> rates, double tolerance, double[] negligible)
{
    // The orders at which a step may be accepted. One of order n takes 1, 2, …, n Euler steps.
    private const int LowestOrder = 3;
    private const int HighestOrder = 7;

    // A step that fails at every order is divided by this.
    private const double Retreat = 4;

    // At the highest order, a step with more than this share of the allowed error is followed by a shorter one.
    private const double ComfortableError = 0.1;
    private const double Caution = 0.8;

    // As a share of a component's size: how far it is moved for a difference quotient.
    private const double Nudge = 1e-7;

    // From the lowest order on: how much longer than a step of that order the next may be.
    private static readonly double[] Lengthening = [4, 4, 2, 1.3, 1];

    private readonly double usualNegligible = negligible.SkipLast(1).DefaultIfEmpty().Max();

    /// <summary>The matrix I/h − J of a linearly implicit Euler step, which solves (I/h − J)·Δy = f(y).</summary>
    public static RealMatrix EulerMatrix(RealMatrix jacobian, double step) =>
        RealMatrix.Combination(1 / step, RealMatrix.Identity(jacobian.RowCount), -1, jacobian);

    public Linearisation Linearise(double[] state)
    {
        double[] slope = rates(state);
        var jacobian = new RealMatrix(state.Length, state.Length);
        double[] moved = [.. state];
        double largest = state.SkipLast(1).Select(Math.Abs).DefaultIfEmpty().Max();
        for (int j = 0; j < state.Length; j++)
        {
            // A small component is moved by more than its own size suggests, or the rounding of the large ones would
            // drown the difference.
            double size = SizeOf(j, state);
            moved[j] += Nudge * Math.Sqrt(size * Math.Max(size, largest));
            double[] movedSlope = rates(moved);
            for (int i = 0; i < state.Length; i++)
            {
                double quotient = (movedSlope[i] - slope[i]) / (moved[j] - state[j]);
                jacobian[i][j] = double.IsFinite(quotient) ? quotient : 0;
            }

            moved[j] = state[j];
        }

        return new(state, slope, jacobian);
    }

    /// <summary>A step of at most the longest length, or null if all fail down to the shortest.</summary>
    public AcceptedStep? Step(Linearisation start, double longest, double shortest)
    {
        for (double length = longest; length >= Math.Min(shortest, longest); length /= Retreat)
        {
            if (TryStep(start, length) is { } step)
                return step;
        }

        return null;
    }

    // The next row of the Aitken–Neville table, in which entry j has the order j + 1.
    private static double[][] Extrapolate(double[][] above, double[] euler)
    {
        double[][] row = new double[above.Length + 1][];
        row[0] = euler;
        for (int j = 0; j < above.Length; j++)
        {
            row[j + 1] = new double[euler.Length];
            for (int i = 0; i < euler.Length; i++)
                row[j + 1][i] = row[j][i] + ((row[j][i] - above[j][i]) * (above.Length - j) / (j + 1));
        }

        return row;
    }

    private static double NextLength(double length, int order, double error)
    {
        bool isStrained = order == HighestOrder && error >= ComfortableError;
        return length * (isStrained ? Caution : Lengthening[order - LowestOrder]);
    }

    private double SizeOf(int component, double[] state) => Math.Abs(state[component]) + negligible[component];

    private AcceptedStep? TryStep(Linearisation start, double length)
    {
        double[][] row = [];
        for (int order = 1; order <= HighestOrder; order++)
        {
            row = Extrapolate(row, Euler(start, length, parts: order));
            if (order < LowestOrder)
                continue;

            double error = Error(start.State, row[^1], row[^2]);
            if (error <= 1)
                return new(length, row[^1], NextLength(length, order, error));
            if (double.IsNaN(error))
                break;
        }

        return null;
    }

    private double[] Euler(Linearisation start, double length, int parts)
    {
        RealMatrix responses = Responses(start, length / parts);
        double[] state = [.. start.State];
        for (int part = 0; part < parts; part++)
        {
            double[] slope = part == 0 ? start.Slope : rates(state);
            double[] change = new double[state.Length];
            for (int i = 0; i < state.Length; i++)
                RealMatrix.AddMultiple(change, slope[i], responses[i]);
            RealMatrix.AddMultiple(state, 1, change);
        }

        return state;
    }

    // Row i is the change in an Euler step for each unit of rate i: the matrix is the inverse of (I/h − J)ᵀ. The
    // equation of a component that is followed to a finer size than the others is scaled down with it, so that
    // pivoting does not mix their rounding errors into it.
    private RealMatrix Responses(Linearisation start, double step)
    {
        int count = start.State.Length;
        var matrix = new RealMatrix(count, count);
        var scales = new RealMatrix(count, count);
        RealMatrix transpose = EulerMatrix(start.Jacobian, step).Transpose;
        for (int i = 0; i < count; i++)
        {
            scales[i][i] = Math.Min(1, SizeOf(i, start.State) / usualNegligible);
            RealMatrix.AddMultiple(matrix[i], scales[i][i], transpose[i]);
        }

        return matrix.Solve(scales);
    }

    // The largest difference, as a share of what is allowed.
    private double Error(double[] start, double[] better, double[] worse)
    {
        double largest = 0;
        for (int i = 0; i < start.Length; i++)
        {
            double allowed = tolerance * Math.Max(SizeOf(i, start), SizeOf(i, better));
            largest = Math.Max(largest, Math.Abs(better[i] - worse[i]) / allowed);
        }

        return largest;
    }
}
