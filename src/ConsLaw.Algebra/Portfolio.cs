namespace ConsLaw.Algebra;

/// <summary>
/// Several routes to one answer, where none is always the quickest. They take turns under a budget that
/// grows fourfold each round, so the winner depends on the input alone.
/// </summary>
internal static class Portfolio
{
    private const int Growth = 4;

    // Growing stops here, so that it cannot overflow.
    private const long LongestTurn = long.MaxValue / (2 * Growth);

    /// <summary>
    /// The result of the first route to finish. One that returns null or passes a size limit drops out;
    /// at least one must never return null.
    /// </summary>
    public static T First<T>(long steps, IEnumerable<Func<T?>> routes)
        where T : class
    {
        List<Func<T?>> running = [.. routes];
        SizeLimitException? limit = null;
        for (; running.Count > 0; steps = Math.Min(Growth * steps, LongestTurn))
        {
            foreach (Func<T?> route in running.ToArray())
            {
                try
                {
                    long turn = running.Count == 1 ? long.MaxValue : steps;
                    if (Budget.TryWithin(turn, () => route() ?? DropOut(route)) is { } result)
                        return result;
                }
                catch (SizeLimitException stop)
                {
                    limit = stop;
                    DropOut(route);
                }
            }
        }

        throw limit ?? (Exception)new InvalidOperationException("Every route gave up.");

        T? DropOut(Func<T?> route)
        {
            running.Remove(route);
            return null;
        }
    }
}
