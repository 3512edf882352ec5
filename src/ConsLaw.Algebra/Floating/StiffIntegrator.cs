namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Integrates y' = f(y), where the last component is the time, by extrapolating the linearly implicit Euler method (Deuflhard). It is stable on stiff
/// systems, and its order does not depend on how exact the Jacobian is, so differences will do for that.
/// </summary>
/// <param name="rates">The function f.</param>
/// <param name="relative">The error allowed in a step, relative to each component.</param>
/// <param name="absolute">And beyond that, for each component.</param>
internal sealed class StiffIntegrator(Func<double[], double[]> rates, double relative, double[] absolute)
{
    private const int MostColumns = 7;

    /// <summary>The matrix I/h − J of a linearly implicit Euler step, which solves (I/h − J)·Δy = f(y).</summary>
    public static RealMatrix EulerMatrix(RealMatrix jacobian, double step) =>
        RealMatrix.Combination(1 / step, RealMatrix.Identity(jacobian.RowCount), -1, jacobian);

    /// <summary>
    /// A step of at most <paramref name="longest"/> that meets the tolerance: its length, the state after it, and the
    /// length to try next. Null if none does down to <paramref name="shortest"/>.
    /// </summary>
    public (double Length, double[] State, double Next)? Step(double[] state, double longest, double shortest)
    {
        double[] slope = rates(state);
        RealMatrix jacobian = Jacobian(state, slope);
        for (double length = longest; length >= Math.Min(shortest, longest); length /= 4)
        {
            // Entry j of the last row has order j + 1 (Aitken–Neville).
            var row = new List<double[]>();
            for (int parts = 1; parts <= MostColumns; parts++)
            {
                List<double[]> next = [Euler(state, slope, jacobian, length, parts)];
                foreach ((int j, double[] above) in row.Index())
                    next.Add([
                        .. next[j].Select((value, i) => value + ((value - above[i]) * (parts - j - 1) / (j + 1))),
                    ]);
                row = next;
                double error = parts < 3 ? double.MaxValue : Error(state, row[^1], row[^2]);
                if (error <= 1)
                    return (
                        length,
                        row[^1],
                        length
                            * (
                                parts <= 4 ? 4
                                : parts == 5 ? 2
                                : parts == 6 ? 1.3
                                : error < 0.1 ? 1
                                : 0.8
                            )
                    );
                if (double.IsNaN(error))
                    break;
            }
        }

        return null;
    }

    private double[] Euler(double[] start, double[] slope, RealMatrix jacobian, double length, int parts)
    {
        RealMatrix inverse = EulerMatrix(jacobian, length / parts).Transpose.Inverse();
        double[] state = [.. start];
        for (int part = 0; part < parts; part++)
        {
            double[] change = new double[state.Length];
            foreach ((int i, double rate) in (part == 0 ? slope : rates(state)).Index())
                RealMatrix.AddMultiple(change, rate, inverse[i]);
            RealMatrix.AddMultiple(state, 1, change);
        }

        return state;
    }

    private double Error(double[] start, double[] better, double[] worse) =>
        Enumerable
            .Range(0, start.Length)
            .Aggregate(0.0, (largest, i) =>
                Math.Max(
                    largest,
                    Math.Abs(better[i] - worse[i])
                        / (absolute[i] + (relative * Math.Max(Math.Abs(start[i]), Math.Abs(better[i]))))
                )
            );

    private RealMatrix Jacobian(double[] state, double[] slope)
    {
        var jacobian = new RealMatrix(state.Length, state.Length);
        double[] moved = [.. state];
        double largest = state.SkipLast(1).Select(Math.Abs).DefaultIfEmpty().Max();
        for (int j = 0; j < state.Length; j++)
        {
            // A small component is moved by more than its own size suggests, or the rounding of the large ones would drown the difference.
            double size = Math.Abs(state[j]) + (absolute[j] / relative);
            moved[j] += 1e-7 * Math.Sqrt(size * Math.Max(size, largest));
            foreach ((int i, double rate) in rates(moved).Index())
                jacobian[i][j] =
                    (rate - slope[i]) / (moved[j] - state[j]) is var quotient && double.IsFinite(quotient)
                        ? quotient
                        : 0;
            moved[j] = state[j];
        }

        return jacobian;
    }
}
