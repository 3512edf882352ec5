namespace ConsLaw.Simulation;

/// <summary>Chooses how long to simulate, so that a picture shows more than the start of a slow model.</summary>
internal static class Horizon
{
    private const double Longest = 1e5;

    /// <summary>The first run, each ten times as long as the last, that is not still under way. For a model that grows without end it is the given one.</summary>
    /// <exception cref="ModelException">A longer run fails.</exception>
    public static List<Sample> Extend(List<Sample> first, int variableCount, Func<double, List<Sample>> simulate)
    {
        List<Sample> samples = first;
        while (IsUnderWay(samples, variableCount))
        {
            if (samples[^1].Time >= Longest)
                return first;
            samples = simulate(10 * samples[^1].Time);
        }

        return samples;
    }

    // Most of the variables that move have kept one direction, and made a good part of their way in the second half.
    private static bool IsUnderWay(List<Sample> samples, int variableCount) =>
        Enumerable
            .Range(0, variableCount)
            .Sum(variable =>
            {
                double[] values = [.. samples.Select(sample => sample.Values[variable])];
                double path = values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before)).Sum();
                return !(path > 1e-9 * values.Max(Math.Abs)) ? 0
                    : Math.Abs(values[^1] - values[0]) > 0.95 * path
                    && Math.Abs(values[^1] - values[values.Length / 2]) > 0.25 * path
                        ? 1
                    : -1;
            }) > 0;
}
