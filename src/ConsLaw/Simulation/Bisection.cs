namespace ConsLaw.Simulation;

/// <summary>Finds when something changes.</summary>
internal static class Bisection
{
    // Enough to reach neighbouring doubles, except right after time 0.
    private const int MostHalvings = 80;

    /// <summary>
    /// The first time at which it has changed, given one at which it has not and a later one at which it has. It is
    /// exact, so that <c>time >= 5</c> becomes true at 5, and <c>time > 5</c> after it.
    /// </summary>
    public static double FirstTime(double before, double after, Func<double, bool> hasChanged)
    {
        for (int halvings = 0; halvings < MostHalvings; halvings++)
        {
            double middle = before + ((after - before) / 2);
            if (middle == before || middle == after)
                break;
            (before, after) = hasChanged(middle) ? (before, middle) : (middle, after);
        }

        return after;
    }
}
