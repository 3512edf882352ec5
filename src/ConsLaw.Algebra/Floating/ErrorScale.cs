namespace ConsLaw.Algebra.Floating;

/// <summary>Measures errors against what is allowed near a state.</summary>
/// <param name="tolerance">The error allowed, relative to each component.</param>
/// <param name="negligible">For each component, the size below which that error no longer shrinks with it.</param>
internal sealed class ErrorScale(double tolerance, double[] negligible)
{
    private readonly double[] weights = new double[negligible.Length];

    public double Tolerance => tolerance;

    /// <summary>From now on, each component has the larger of its sizes in these two states.</summary>
    public void MoveTo(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        for (int i = 0; i < weights.Length; i++)
            weights[i] = 1 / (tolerance * (double.MaxNative(Math.Abs(first[i]), Math.Abs(second[i])) + negligible[i]));
    }

    /// <summary>The largest error as a share of what is allowed; NaN if any is.</summary>
    public double Of(ReadOnlySpan<double> errors)
    {
        (double largest, double sum) = (0, 0);
        for (int i = 0; i < weights.Length; i++)
        {
            double share = Math.Abs(errors[i]) * weights[i];
            largest = double.MaxNative(largest, share);
            sum += share;
        }

        return double.IsNaN(sum) ? sum : largest;
    }
}
