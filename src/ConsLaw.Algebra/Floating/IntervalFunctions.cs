namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Enclosures of the elementary functions' values on an interval. The runtime's own functions promise no rounding and
/// differ between machines, so these use only operations that IEEE 754 rounds correctly. The result is undefined
/// unless the argument is finite and the function is analytic on all of it.
/// </summary>
internal static class IntervalFunctions
{
    // Here exp has the enclosures [0, tiny] and [huge, ∞], which also hold for everything further out.
    private const double ExpSaturation = 800;

    // About √2. Significands are brought between this and half of it.
    private const double GreatestSignificand = 1.4142;

    private const int QuarterTurns = 4;
    private const int KnotsPerUnit = 4;

    private static readonly Interval NonNegative = new(0, double.PositiveInfinity);
    private static readonly Interval SineRange = new(-1, 1);

    // The arctangents of 0, 1/4, …, 1, from the nearest doubles.
    private static readonly Interval[] KnotAngles =
    [
        0,
        Around(0.24497866312686414),
        Around(0.4636476090008061),
        Around(0.6435011087932844),
        Around(0.7853981633974483),
    ];

    public static Interval Pi { get; } = Around(Math.PI);

    public static Interval Exp(Interval x) => x.IsFinite ? Clamp(AtEnds(x, ExpAt), NonNegative) : Interval.Undefined;

    public static Interval Ln(Interval x) => x.IsPositive ? AtEnds(x, LnAt) : Interval.Undefined;

    public static Interval Sqrt(Interval x)
    {
        Budget.Spend(15);
        return x.IsPositive ? Interval.Outward(Math.Sqrt(x.Low), Math.Sqrt(x.High)) : Interval.Undefined;
    }

    public static Interval Sin(Interval x) => Wave(x, phase: 0);

    public static Interval Cos(Interval x) => Wave(x, phase: 1);

    public static Interval Arctan(Interval x) => x.IsFinite ? AtEnds(x, ArctanAt) : Interval.Undefined;

    public static Interval Pow(Interval x, int exponent)
    {
        if (!x.IsFinite || (exponent < 0 && !x.ExcludesZero))
            return Interval.Undefined;
        if (exponent == 0)
            return 1;

        // A power is monotone on each side of zero.
        Interval ends = Interval.Hull(PowAt(x.Low, exponent), PowAt(x.High, exponent));
        return x.ExcludesZero ? ends : Interval.Hull(ends, 0);
    }

    // All the values of a monotone function.
    private static Interval AtEnds(Interval x, Func<double, Interval> function) =>
        x.Low == x.High ? function(x.Low) : Interval.Hull(function(x.Low), function(x.High));

    // exp(k·ln 2 + r) = 2^k·exp r. Scaling rounds only where it leaves the normal doubles.
    private static Interval ExpAt(double x)
    {
        (int octaves, Interval rest) = Period.LnTwo.Reduce(Math.Clamp(x, -ExpSaturation, ExpSaturation));
        Interval factor = PowerSeries.Exp.At(rest);
        return Interval.Outward(Math.ScaleB(factor.Low, octaves), Math.ScaleB(factor.High, octaves));
    }

    // ln(2^k·m) = k·ln 2 + 2·artanh z, where z = (m − 1)/(m + 1).
    private static Interval LnAt(double x)
    {
        int octaves = Math.ILogB(x);
        if (Math.ScaleB(x, -octaves) > GreatestSignificand)
            octaves++;
        double significand = Math.ScaleB(x, -octaves);

        // The difference of doubles within a factor of 2 is exact (Sterbenz).
        Interval z = (significand - 1) / ((Interval)significand + 1);
        return Period.LnTwo.Times(octaves) + (2 * z * PowerSeries.Artanh.At(z * z));
    }

    private static Interval ArctanAt(double x) =>
        x switch
        {
            < 0 => -ArctanAt(-x),
            > 1 => Period.HalfPi.Times(1) - ArctanFromKnot((Interval)1 / x),
            _ => ArctanFromKnot(x),
        };

    // For a narrow x in [0, 1]: arctan x = arctan c + arctan z, where z = (x − c)/(1 + x·c) and c is the nearest knot.
    private static Interval ArctanFromKnot(Interval x)
    {
        int index = (int)Math.Round(x.Middle * KnotsPerUnit);
        double knot = (double)index / KnotsPerUnit;
        Interval z = index == 0 ? x : (x - knot) / (1 + (x * knot));
        return KnotAngles[index] + (z * PowerSeries.Artanh.At(-(z * z)));
    }

    // sin(x + phase·π/2), which is monotone between the multiples of π/2.
    private static Interval Wave(Interval x, int phase)
    {
        if (!x.IsFinite)
            return Interval.Undefined;
        if (x.Magnitude > Period.MostMultiples)
            return SineRange;

        (int first, Interval lowRest) = Period.HalfPi.Reduce(x.Low);
        Interval values = SinAt(first + phase, lowRest);
        if (x.Low == x.High)
            return Clamp(values, SineRange);

        (int last, Interval highRest) = Period.HalfPi.Reduce(x.High);
        values = Interval.Hull(values, SinAt(last + phase, highRest));

        // The multiple nearest to an end is left out only if it is surely outside. One whole turn has every extremum.
        int firstInside = lowRest.Low > 0 ? first + 1 : first;
        int lastInside = highRest.High < 0 ? last - 1 : last;
        for (int multiple = firstInside; multiple <= lastInside && multiple < firstInside + QuarterTurns; multiple++)
            values = Interval.Hull(values, SinAt(multiple + phase, 0));
        return Clamp(values, SineRange);
    }

    // sin(quarters·π/2 + rest).
    private static Interval SinAt(int quarters, Interval rest)
    {
        int quadrant = quarters & (QuarterTurns - 1);
        Interval t = -(rest * rest);
        Interval value = int.IsEvenInteger(quadrant) ? rest * PowerSeries.Sin.At(t) : PowerSeries.Cos.At(t);
        return quadrant < QuarterTurns / 2 ? value : -value;
    }

    // Repeated squaring, from the leading bit of a non-zero exponent.
    private static Interval PowAt(double x, int exponent)
    {
        long count = Math.Abs((long)exponent);
        Interval size = Math.Abs(x);
        Interval power = size;
        for (int bit = (int)long.Log2(count) - 1; bit >= 0; bit--)
        {
            Budget.Spend(20);
            power *= power;
            if (long.IsOddInteger(count >> bit))
                power *= size;
        }

        power = Clamp(exponent < 0 ? 1 / power : power, NonNegative);
        return x < 0 && long.IsOddInteger(count) ? -power : power;
    }

    // Drops what rounding added outside the function's range. A NaN stays.
    private static Interval Clamp(Interval values, Interval range) =>
        new(Math.Max(values.Low, range.Low), Math.Min(values.High, range.High));

    private static Interval Around(double nearest) => Interval.Outward(nearest, nearest);
}
