using Pair = (int Above, int Below);

namespace ConsLaw.Completeness;

/// <summary>
/// Narrows the flux cone where fluxes are not independent. If a/b and c/d are the same function, as k·x/(k·y) and
/// l·x/(l·y) are, then a − b and c − d have the same sign at every positive point. Each of the three signs is a linear
/// condition on the fluxes. Where only one of them admits a positive steady flux, it holds at every steady state.
/// </summary>
internal static class FluxOrder
{
    private const long StepsPerPair = 150;

    private static readonly int[] Signs = [1, 0, -1];

    /// <summary>
    /// The network with the conditions that are forced. Its first fluxes and rows are those
    /// given, and every steady state gives it a positive steady flux.
    /// </summary>
    public static FluxNetwork Narrowed(FluxNetwork network)
    {
        FluxNetwork narrowed = network;
        List<Pair[]> open = EqualRatios(network);

        // One condition may force another.
        for (int before = int.MaxValue; open.Count < before; )
        {
            before = open.Count;
            open.RemoveAll(Settle);
        }

        return narrowed;

        bool Settle(Pair[] pairs)
        {
            IEnumerable<FluxNetwork> cases = Signs.Select(sign => narrowed.WithOrder(pairs, sign));
            if (cases.Where(one => one.Obstruction() is null).Take(2).ToArray() is not [var only])
                return false;
            narrowed = only;
            return true;
        }
    }

    /// <summary>The classes of two or more pairs of fluxes that have the same ratio.</summary>
    private static List<Pair[]> EqualRatios(FluxNetwork network)
    {
        int count = network.Fluxes.Count;
        Budget.Spend(StepsPerPair * count * count);
        IEnumerable<Pair> pairs =
            from above in Enumerable.Range(0, count)
            from below in Enumerable.Range(0, count)
            where above != below
            select (above, below);
        IEnumerable<Pair[]> classes = pairs.GroupBy(Ratio).Select(equal => equal.ToArray());
        return [.. classes.Where(equal => equal.Length > 1 && PrecedesItsInverse(equal))];

        (Monomial, Denominator, Denominator) Ratio(Pair pair)
        {
            (Monomial above, Denominator ofAbove) = network.Fluxes[pair.Above];
            (Monomial below, Denominator ofBelow) = network.Fluxes[pair.Below];
            return ofAbove.Equals(ofBelow)
                ? (above / below, Denominator.One, Denominator.One)
                : (above / below, ofAbove, ofBelow);
        }

        static bool PrecedesItsInverse(Pair[] equal) => equal.Min(pair => pair.Above) <= equal.Min(pair => pair.Below);
    }
}
