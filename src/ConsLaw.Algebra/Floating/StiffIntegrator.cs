namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Integrates a smooth system by the numerical differentiation formulas of orders 1 to 5 (Klopfenstein; Shampine and
/// Reichelt). That of order k is M·(Σ ∇^j y / j − κ_k·γ_k·∇^(k+1) y) = h·f(t, y), with j up to k and γ_k = Σ 1/j.
/// A step allocates nothing.
/// </summary>
internal sealed class StiffIntegrator
{
    // As a share of the allowed error: what the length of the next step aims at.
    private const double AimedError = 0.25;

    // Factors on the length. A small gain does not pay for a new matrix.
    private const double LeastGain = 1.3;
    private const double GreatestGain = 10;
    private const double TolerableLoss = 0.9;
    private const double GreatestLoss = 0.1;
    private const double Retreat = 0.25;

    // After so many failures in a row, the past is no guide, and each further one lowers the order.
    private const int FailuresAtOneOrder = 2;

    // As shares of the longest step: the longest first one, and the shortest first one.
    private const double FirstStep = 1e-2;
    private const double ShortestStep = 1e-100;

    // As a share of the time since the start: a shorter step would hardly change it.
    private const double TimeRounding = 1e-15;

    // A step may be stretched by this factor to reach a stop.
    private const double Stretch = 1.0001;

    // By the order.
    private static readonly double[] Kappa = [0, -0.185, -1.0 / 9, -0.0823, -0.0415, 0];
    private static readonly double[] Gamma = [0, 1, 3.0 / 2, 11.0 / 6, 25.0 / 12, 137.0 / 60];
    private static readonly double[] Ones = [1, 1, 1, 1, 1, 1];

    private readonly double longest;
    private readonly ErrorScale scale;
    private readonly BackwardDifferences past;
    private readonly Corrector corrector;
    private readonly double[] prediction;
    private readonly double[] psi;

    // Time is counted from the last start, so that a fast transient late in a long run can be followed.
    private double origin;
    private double elapsed;

    // The number of steps since the length or the order changed.
    private int equalSteps;

    /// <param name="system">The equations.</param>
    /// <param name="scale">The error allowed in a step.</param>
    /// <param name="longest">No step is longer, and no Jacobian is kept for longer.</param>
    public StiffIntegrator(IDifferentialSystem system, ErrorScale scale, double longest)
    {
        (this.scale, this.longest) = (scale, longest);
        int size = system.Mass.Size;
        (past, corrector) = (new(size), new(system, scale));
        (prediction, psi) = (new double[size], new double[size]);
    }

    /// <summary>The end of the last step.</summary>
    public double Time { get; private set; }

    public ReadOnlySpan<double> State => past[0];

    /// <summary>Whether the last step brought the system's Jacobian to its end.</summary>
    public bool HasLinearised => corrector.LinearisedAt == Time;

    /// <summary>Starts anew from a state that meets the constraints, and its derivative.</summary>
    public void Start(double time, ReadOnlySpan<double> state, ReadOnlySpan<double> slope)
    {
        (Time, origin, elapsed, equalSteps) = (time, time, 0, 0);
        corrector.Forget();

        // Euler's method has about the square of the relative change as its error.
        scale.MoveTo(state, state);
        double length = 1 / (Math.Sqrt(scale.Tolerance) * scale.Of(slope));
        past.Start(state, slope, Math.Clamp(length, ShortestStep * longest, FirstStep * longest));
    }

    /// <summary>Takes a step that ends at the stop or before it. False if none meets the tolerance.</summary>
    public bool TryStep(double stop)
    {
        if (equalSteps > past.Order)
            Adapt();
        for (int failures = 1; ; failures++)
        {
            double end = Approach(stop);
            double error = ErrorOfStepTo(end);
            if (error <= 1)
            {
                past.Append(corrector.Correction);
                elapsed = end == stop ? stop - origin : elapsed + past.Spacing;
                (Time, equalSteps) = (end, equalSteps + 1);
                return true;
            }

            double loss = double.IsNaN(error) ? Retreat : Math.Max(Gain(error, past.Order), GreatestLoss);
            if (failures > FailuresAtOneOrder && past.Order > 1)
                past.Order--;
            Respace(loss * past.Spacing);
            if (!(past.Spacing > Math.Max(TimeRounding * elapsed, ShortestStep * longest)))
                return false;
        }
    }

    /// <summary>The solution at a time within the last step, as accurate as at its end.</summary>
    public void Interpolate(double time, Span<double> state)
    {
        Budget.Spend(30 + (5L * state.Length));
        if (time == Time)
            State.CopyTo(state);
        else
            past.ValueAt((time - origin - elapsed) / past.Spacing, state);
    }

    // The error of a step is this times ∇^(k+1) y.
    private static double ErrorConstant(int order) => (Kappa[order] * Gamma[order]) + (1.0 / (order + 1));

    private static double Gain(double error, int order) => Math.Pow(AimedError / error, 1.0 / (order + 1));

    // Shortens the step for a stop, in time to leave no sliver, and returns its end.
    private double Approach(double stop)
    {
        double left = stop - origin - elapsed;
        if (left > Stretch * past.Spacing)
        {
            if (Stretch * left < 2 * past.Spacing)
                Respace(left / 2);
            return Math.Min(origin + (elapsed + past.Spacing), Math.BitDecrement(stop));
        }

        if (left != past.Spacing)
            Respace(left);
        return stop;
    }

    // As a share of what is allowed; NaN if the step's equation was not solved.
    private double ErrorOfStepTo(double end)
    {
        Budget.Spend(150 + (25L * psi.Length));
        int order = past.Order;
        double leading = (1 - Kappa[order]) * Gamma[order];
        Span<double> weights = stackalloc double[order + 1];
        for (int j = 0; j <= order; j++)
            weights[j] = Gamma[j] / leading;
        past.Combine(weights, psi);
        past.Combine(Ones, prediction);
        scale.MoveTo(State, prediction);

        if (end - corrector.LinearisedAt > longest)
            corrector.Refresh();
        bool isSolved = corrector.TrySolve(end, past.Spacing / leading, prediction, psi);
        return isSolved ? ErrorConstant(order) * scale.Of(corrector.Correction) : double.NaN;
    }

    // Takes the order, of this one and its neighbours, that allows the longest step.
    private void Adapt()
    {
        (int best, double greatest) = (past.Order, GainAt(past.Order));
        bool mustShorten = greatest < TolerableLoss;
        for (int order = past.Order - 1; order <= past.Order + 1; order += 2)
        {
            if (order is >= 1 and <= BackwardDifferences.HighestOrder && GainAt(order) is var gain && gain > greatest)
                (best, greatest) = (order, gain);
        }

        double length = Math.Min(Math.Min(greatest, GreatestGain) * past.Spacing, longest);
        if (!mustShorten && length < LeastGain * past.Spacing)
            return;
        past.Order = best;
        Respace(length);
    }

    private double GainAt(int order) => Gain(ErrorConstant(order) * scale.Of(past[order + 1]), order);

    private void Respace(double length)
    {
        past.Respace(length);
        equalSteps = 0;
    }
}
