namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Solves the equation of an implicit step, M·(d + ψ) = c·f(t, p + d), for the correction d of a prediction p. It is
/// Newton's iteration with the matrix M − c·J, which is kept while c stays and the iteration converges. A matrix
/// that is costly to factor is kept for other values of c too.
/// </summary>
internal sealed class Corrector
{
    /// <summary>
    /// The threshold for pivots where there are constraints, whose rows no short step makes dominant.
    /// </summary>
    public const double ConstraintThreshold = 1e-8;

    private const int MostIterations = 4;
    private const int StepsPerMatrix = 16;

    // A factoring is costly if it takes as long as so many solutions. Its c may then be off by this factor, and the
    // iteration, which converges more slowly, may go on for longer.
    private const double Costly = 30;
    private const double WidestRatio = 4;
    private const int MostSlowIterations = 12;
    private const double UnknownRemainder = 100;

    // As a share of the allowed error: what the iteration may leave.
    private const double Convergence = 0.2;

    // The estimate of the rate of convergence falls by at most this factor in an iteration.
    private const double RateMemory = 0.2;

    // A change that is so many times the one before shows divergence.
    private const double Divergence = 2;

    private readonly IDifferentialSystem system;
    private readonly ErrorScale scale;
    private readonly SparseMatrix matrix;
    private readonly SparseLu factors;
    private readonly int[] massPlaces;
    private readonly double[] state;
    private readonly double[] change;
    private readonly double[] slope;

    // The c of the factors, or NaN if there are none.
    private double factored = double.NaN;
    private int uses;
    private double rate;

    public Corrector(IDifferentialSystem system, ErrorScale scale)
    {
        (this.system, this.scale) = (system, scale);
        int size = system.Mass.Size;
        bool hasConstraints = Enumerable.Range(0, size).Any(row => system.Mass.ColumnsOf(row).IsEmpty);
        matrix = system.Jacobian.Blank();
        factors = new(matrix, hasConstraints ? ConstraintThreshold : 0);
        massPlaces = matrix.PlacesOf(system.Mass);
        (state, change, slope, Correction) = (new double[size], new double[size], new double[size], new double[size]);
    }

    public double[] Correction { get; }

    /// <summary>The time at which the system was last linearised.</summary>
    public double LinearisedAt { get; private set; }

    private bool IsCostly => factors.SolutionsPerFactoring >= Costly;

    /// <summary>Makes the next solution start with a new matrix.</summary>
    public void Forget() => factored = double.NaN;

    /// <summary>Makes the next solution bring the system's Jacobian up to date.</summary>
    public void Refresh() => uses = StepsPerMatrix;

    /// <summary>False if the iteration fails even with the Jacobian at the prediction.</summary>
    public bool TrySolve(double time, double c, double[] prediction, double[] psi)
    {
        if (KeepsFactors(time, c, prediction) && TryIterate(time, c, prediction, psi))
            return true;
        return TryFactor(time, c, prediction) && TryIterate(time, c, prediction, psi);
    }

    private bool KeepsFactors(double time, double c, double[] prediction)
    {
        bool isRecent = ++uses < StepsPerMatrix;
        if (!IsCostly)
            return c == factored && isRecent;

        if (!isRecent)
            Linearise(time, prediction);
        rate = 1;
        return c <= WidestRatio * factored && factored <= WidestRatio * c;
    }

    private void Linearise(double time, double[] prediction)
    {
        system.Linearise(time, prediction);
        (LinearisedAt, uses) = (time, 0);
    }

    // An exact Jacobian costs only a few evaluations, so each new matrix gets a new one.
    private bool TryFactor(double time, double c, double[] prediction)
    {
        Linearise(time, prediction);
        (double[] values, double[] jacobian) = (matrix.Values, system.Jacobian.Values);
        for (int entry = 0; entry < values.Length; entry++)
            values[entry] = -c * jacobian[entry];
        for (int entry = 0; entry < massPlaces.Length; entry++)
            values[massPlaces[entry]] += system.Mass.Values[entry];

        bool isRegular = factors.TryFactor();
        rate = 1;
        factored = isRegular ? c : double.NaN;
        return isRegular;
    }

    private bool TryIterate(double time, double c, double[] prediction, double[] psi)
    {
        (SparseMatrix mass, double[] correction) = (system.Mass, Correction);
        Array.Clear(correction);
        double before = double.PositiveInfinity;
        int most = IsCostly ? MostSlowIterations : MostIterations;

        // With another c, the change is right for slow components and off by the ratio for fast ones. This is between.
        double damping = 2 / (1 + (c / factored));
        for (int iteration = 0; iteration < most; iteration++)
        {
            for (int i = 0; i < state.Length; i++)
                (state[i], slope[i]) = (prediction[i] + correction[i], psi[i] + correction[i]);
            system.Evaluate(time, state, change);
            for (int i = 0; i < change.Length; i++)
                change[i] = damping * ((c * change[i]) - mass.RowTimes(i, slope));
            factors.Solve(change);

            double size = scale.Of(change);
            if (!(size < Divergence * before))
                return false;
            for (int i = 0; i < change.Length; i++)
                correction[i] += change[i];
            if (iteration > 0)
                rate = Math.Max(RateMemory * rate, size / before);
            if (size * Remainder(iteration) <= Convergence)
                return true;
            before = size;
        }

        return false;
    }

    // What further iterations would add, as a multiple of the last change. Costly factors may be old, and must show
    // their rate.
    private double Remainder(int iteration)
    {
        if (!IsCostly)
            return Math.Min(rate, 1);
        return iteration > 0 && rate < 1 ? rate / (1 - rate) : UnknownRemainder;
    }
}
