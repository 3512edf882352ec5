namespace ConsLaw.Simulation;

/// <summary>Chooses how long to simulate, so that a picture shows more than the start of a slow model.</summary>
internal static class Horizon
{
    private const double Longest = 1e5;
    private const double Growth = 10;

    // A variable moves if its path is this share of its size. It is under way if so much of the path is in one
    // direction, and so much in the second half.
    private const double LeastMotion = 1e-9;
    private const double OneWayShare = 0.95;
    private const double LateShare = 0.25;

    /// <summary>
    /// The first run, each ten times as long as the last, that is not still under way. For a model that grows without
    /// end it is the given one.
    /// </summary>
    /// <exception cref="ModelException">A longer run fails.</exception>
    public static List<Sample> Extend(List<Sample> first, int variableCount, Func<double, List<Sample>> simulate)
    {
        List<Sample> samples = first;
        while (Enumerable.Range(0, variableCount).Sum(variable => Vote(samples, variable)) > 0)
        {
            if (samples[^1].Time >= Longest)
                return first;
            samples = simulate(Growth * samples[^1].Time);
        }

        return samples;
    }

    // 1 if the variable is under way, -1 if it has turned or settled, and 0 if it does not move.
    private static int Vote(List<Sample> samples, int variable)
    {
        double[] values = [.. samples.Select(sample => sample.Values[variable])];
        double path = values.Zip(values.Skip(1), (before, after) => Math.Abs(after - before)).Sum();
        if (!(path > LeastMotion * values.Max(Math.Abs)))
            return 0;

        bool keepsDirection = Math.Abs(values[^1] - values[0]) > OneWayShare * path;
        bool movesLate = Math.Abs(values[^1] - values[values.Length / 2]) > LateShare * path;
        return keepsDirection && movesLate ? 1 : -1;
    }
}
