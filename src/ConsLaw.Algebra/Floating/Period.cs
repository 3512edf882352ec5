namespace ConsLaw.Algebra.Floating;

/// <summary>
/// An irrational constant by whose multiples arguments are reduced. It is a head of at most 27 bits plus a small
/// tail, so that the product of the head and a count is exact, and cancellation costs no precision.
/// </summary>
internal readonly record struct Period(double Head, Interval Tail)
{
    /// <summary>The greatest size of a count: with the head, it fits the 53 bits of a double.</summary>
    public const int MostMultiples = 1 << 26;

    private const double HeadUnit = 1.0 / (1 << 26);

    public static Period LnTwo { get; } = Of(headUnits: 46_516_320, nearestTail: -1.904654299957768e-09);

    public static Period HalfPi { get; } = Of(headUnits: 105_414_357, nearestTail: 9.920935796805404e-10);

    public Interval Times(int count) => (count * Head) + (count * Tail);

    /// <summary>
    /// The value as count·period + rest, where the rest is at most about half a period. The value must be within
    /// <see cref="MostMultiples"/> periods of zero.
    /// </summary>
    public (int Count, Interval Remainder) Reduce(double value)
    {
        int count = (int)Math.Round(value / (Head + Tail.Low));
        return (count, (Interval)value - (count * Head) - (count * Tail));
    }

    private static Period Of(int headUnits, double nearestTail) =>
        new(headUnits * HeadUnit, Interval.Outward(nearestTail, nearestTail));
}
