namespace ConsLaw.Laws.ProofSearch;

/// <summary>How far a variable may pass through zero on the way to an equilibrium.</summary>
internal enum Crossing
{
    Free,

    /// <summary>Enough to arrive at an equilibrium on the boundary.</summary>
    Slight,
    None,
}

/// <summary>
/// Two ways to move a point to an equilibrium of a reduced system. Tests are written so that a NaN fails them.
/// </summary>
internal static class RestPoints
{
    // A point has come to rest when a step of Newton's moves it by less than this share of its size.
    private const double Tolerance = 1e-10;

    // A point that has grown by this factor is on its way to infinity.
    private const double Escape = 1e5;

    // Keeps a zero Jacobian from being a divisor.
    private const double TinyNorm = 1e-300;

    // Attempts that need more steps seldom arrive; a fresh start is cheaper.
    private const int MostFlowSteps = 80;
    private const int MostNewtonSteps = 100;

    // An implicit Euler step this many times the fastest time scale is as good as Newton's.
    private const double NewtonLikeStep = 1e9;

    // A variable's change is measured against its own size plus this share of the largest variable at the start.
    private const double SizeFloor = 0.1;

    // A variable may undershoot zero by this share of that largest variable, and still count as positive.
    private const double Undershoot = 1e-3;

    // Step control. A step aims at one relative change, and is taken again, shorter, if it reaches another.
    private const double AimedChange = 0.7;
    private const double RefusedChange = 2;
    private const double Retreat = 4;

    // Bounds on the factor from one step to the next. After a calm step it may be much larger.
    private const double LeastGrowth = 0.7;
    private const double UsualGrowth = 4;
    private const double CalmGrowth = 100;
    private const double CalmChange = 0.01;

    // A Newton step below this share of the point's size is taken whole, since rounding hides what it gains.
    private const double TrustedStep = 1e-6;

    // A Newton step of which not even this share lowers the rates has met a fold or a pole.
    private const double SmallestShare = 1e-4;

    /// <summary>
    /// Pseudo-transient continuation: implicit Euler steps that lengthen until they are Newton's. It moves the
    /// point, and says whether it came to rest.
    /// </summary>
    /// <param name="system">The system.</param>
    /// <param name="point">The start.</param>
    /// <param name="step">The first step, in units of the fastest time scale. If negative, time runs backwards.</param>
    /// <param name="crossing">Which steps out of the positive orthant are refused.</param>
    public static bool Settle(this ReducedSystem system, double[] point, double step, Crossing crossing)
    {
        (double[] rates, SparseMatrix jacobian) = system.Linearise(point);
        double scale = system.Size(point);
        step /= FastestRate(jacobian);
        if (!double.IsFinite(step))
            return false;
        for (int iteration = 0; iteration < MostFlowSteps; iteration++)
        {
            // A linearly implicit Euler step solves (I/h − J)·Δy = f(y).
            double[] keptChange = system.Step(1 / step, jacobian, rates);
            double[] change = system.Moved(new double[system.Dimension], keptChange);
            double relative = RelativeChange(point, change, scale, crossing);
            if (!(relative < RefusedChange))
            {
                step /= Retreat;
                continue;
            }

            double[] before = [.. point];
            RealMatrix.AddMultiple(point.AsSpan(0, system.Dimension), 1, change);
            if (relative < Tolerance && Math.Abs(step) * FastestRate(jacobian) > NewtonLikeStep)
                return true;
            if (!(system.Size(point) < Escape * scale))
                return false;

            (double[] nextRates, SparseMatrix nextJacobian) = system.Linearise(point);
            if (!double.IsFinite(FastestRate(nextJacobian)))
            {
                // The step has left the domain of a function.
                before.CopyTo(point, 0);
                step /= Retreat;
                continue;
            }

            (rates, jacobian) = (nextRates, nextJacobian);
            double mostGrowth = relative < CalmChange ? CalmGrowth : UsualGrowth;
            step *= Math.Clamp(AimedChange / relative, LeastGrowth, mostGrowth);
        }

        return false;
    }

    /// <summary>
    /// Newton's method, each step halved until it lowers the rates. It moves the point, and says whether it came to
    /// rest.
    /// </summary>
    public static bool Solve(this ReducedSystem system, double[] point)
    {
        double scale = system.Size(point);
        for (int iteration = 0; iteration < MostNewtonSteps && system.Size(point) < Escape * scale; iteration++)
        {
            (double[] rates, SparseMatrix jacobian) = system.Linearise(point);
            double[] step = system.Step(shift: 0, jacobian, rates);
            double length = RealMatrix.Length(step);
            double residual = RealMatrix.Length(rates);
            double[]? next =
                length > TrustedStep * scale ? Damped(system, point, step, residual) : system.Moved(point, step);
            if (next is null)
                return false;

            next.CopyTo(point, 0);
            if (length < Tolerance * scale)
                return true;
        }

        return false;
    }

    private static double FastestRate(SparseMatrix jacobian) => RealMatrix.Length(jacobian.Values) + TinyNorm;

    /// <summary>The largest relative change of a variable; infinite if one must stay positive and does not.</summary>
    private static double RelativeChange(double[] point, double[] change, double scale, Crossing crossing)
    {
        double floor = crossing == Crossing.Slight ? -Undershoot * scale : 0;
        double largest = 0;
        for (int i = 0; i < change.Length; i++)
        {
            if (crossing != Crossing.Free && point[i] >= floor && point[i] + change[i] < floor)
                return double.PositiveInfinity;
            double size = Math.Abs(point[i]) + (SizeFloor * scale);
            largest = Math.Max(largest, Math.Abs(change[i]) / size);
        }

        return largest;
    }

    /// <summary>The point after the first share 1, 1/2, … of the step that gains half of what it promises.</summary>
    private static double[]? Damped(ReducedSystem system, double[] point, double[] step, double residual)
    {
        for (double share = 1; share >= SmallestShare; share /= 2)
        {
            double[] next = system.Moved(point, Array.ConvertAll(step, move => move * share));
            if (system.Residual(next) < (1 - (share / 2)) * residual)
                return next;
        }

        return null;
    }
}
