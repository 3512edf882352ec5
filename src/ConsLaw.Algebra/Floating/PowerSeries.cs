namespace ConsLaw.Algebra.Floating;

/// <summary>
/// The series Σ t^k / d_k in interval arithmetic, for divisors 1 = d_0 ≤ d_1 ≤ … that doubles hold exactly.
/// The terms from the N-th on are t^N times a number of size at most 1 / (d_N·(1 − |t|)), by the geometric series.
/// </summary>
internal sealed class PowerSeries
{
    // Up to this |t|, the factor 1 / (1 − |t|) is below the next number.
    private const double Radius = 0.65;
    private const double GeometricFactor = 3;

    private readonly Interval[] coefficients;
    private readonly Interval remainder;

    private PowerSeries(int terms, Func<int, double> divisor)
    {
        coefficients = [1, .. Enumerable.Range(1, terms - 1).Select(k => (Interval)1 / divisor(k))];
        remainder = new Interval(-GeometricFactor, GeometricFactor) / divisor(terms);
    }

    /// <summary>exp t, to full precision for |t| ≤ (ln 2)/2.</summary>
    public static PowerSeries Exp { get; } = new(terms: 14, Factorial);

    /// <summary>(sin x)/x at t = −x², to full precision for |x| ≤ π/4.</summary>
    public static PowerSeries Sin { get; } = new(terms: 9, static k => Factorial((2 * k) + 1));

    /// <summary>cos x at t = −x², to full precision for |x| ≤ π/4.</summary>
    public static PowerSeries Cos { get; } = new(terms: 9, static k => Factorial(2 * k));

    /// <summary>(artanh x)/x at t = x², and (arctan x)/x at t = −x², to full precision for |x| ≤ 0.18.</summary>
    public static PowerSeries Artanh { get; } = new(terms: 11, static k => (2 * k) + 1);

    public Interval At(Interval t)
    {
        Budget.Spend(50 + (15L * coefficients.Length));
        Interval sum = remainder;
        for (int k = coefficients.Length - 1; k >= 0; k--)
            sum = coefficients[k] + (t * sum);
        return t.Magnitude <= Radius ? sum : Interval.Undefined;
    }

    // Exact up to 22!.
    private static double Factorial(int n) => n == 0 ? 1 : n * Factorial(n - 1);
}
