namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Solves the equation of an implicit step, M·(d + ψ) = c·f(t, p + d), for the correction d of a prediction p. It is
/// Newton's iteration with the matrix M − c·J, which is kept while c stays and the iteration converges.
/// </summary>
internal sealed class Corrector
{
    /// <summary>The threshold for pivots where there are constraints, whose rows no short step makes dominant.</summary>
    public const double ConstraintThreshold = 1e-8;

    private const int MostIterations = 4;
    private const int StepsPerMatrix = 16;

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

    /// <summary>Makes the next solution start with a new Jacobian.</summary>
    public void Forget() => factored = double.NaN;

    /// <summary>False if the iteration fails even with the Jacobian at the prediction.</summary>
    public bool TrySolve(double time, double c, double[] prediction, double[] psi)
    {
        if (c == factored && ++uses < StepsPerMatrix && TryIterate(time, c, prediction, psi))
            return true;
        return TryFactor(time, c, prediction) && TryIterate(time, c, prediction, psi);
    }

    // An exact Jacobian costs only a few evaluations, so each new matrix gets a new one.
    private bool TryFactor(double time, double c, double[] prediction)
    {
        system.Linearise(time, prediction);
        (double[] values, double[] jacobian) = (matrix.Values, system.Jacobian.Values);
        for (int entry = 0; entry < values.Length; entry++)
            values[entry] = -c * jacobian[entry];
        for (int entry = 0; entry < massPlaces.Length; entry++)
            values[massPlaces[entry]] += system.Mass.Values[entry];

        bool isRegular = factors.TryFactor();
        (LinearisedAt, uses, rate) = (time, 0, 1);
        factored = isRegular ? c : double.NaN;
        return isRegular;
    }

    private bool TryIterate(double time, double c, double[] prediction, double[] psi)
    {
        (SparseMatrix mass, double[] correction) = (system.Mass, Correction);
        Array.Clear(correction);
        double before = double.PositiveInfinity;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            for (int i = 0; i < state.Length; i++)
                (state[i], slope[i]) = (prediction[i] + correction[i], psi[i] + correction[i]);
            system.Evaluate(time, state, change);
            for (int i = 0; i < change.Length; i++)
                change[i] = (c * change[i]) - mass.RowTimes(i, slope);
            factors.Solve(change);

            double size = scale.Of(change);
            if (!(size < Divergence * before))
                return false;
            for (int i = 0; i < change.Length; i++)
                correction[i] += change[i];
            if (iteration > 0)
                rate = Math.Max(RateMemory * rate, size / before);
            if (size * Math.Min(rate, 1) <= Convergence)
                return true;
            before = size;
        }

        return false;
    }
}
