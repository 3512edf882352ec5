using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// A closed interval of reals. Every operation rounds outwards, so the result contains the exact one.
/// What may be undefined has NaN bounds, which every operation keeps and no comparison passes. An infinite bound
/// comes from overflow: the value is still a real number, so its reciprocal is finite. The default value is zero.
/// </summary>
internal readonly record struct Interval(double Low, double High)
    : IAdditionOperators<Interval, Interval, Interval>,
        IMultiplyOperators<Interval, Interval, Interval>,
        IDivisionOperators<Interval, Interval, Interval>
{
    // Four times the relative error of Rational.ToDouble, and more than all that it can lose to underflow.
    private const double RelativeError = 1.0 / (1L << 48);
    private const double AbsoluteError = 1e-300;

    // A double holds every integer of fewer bits than this.
    private const int SignificandBits = 53;

    private const int SignBit = 63;

    public static Interval Undefined => new(double.NaN, double.NaN);

    public bool IsZero => Low == 0 && High == 0;

    public bool ExcludesZero => Low <= High && (Low > 0 || High < 0);

    public bool IsFinite => double.IsFinite(Magnitude);

    public bool IsPositive => IsFinite && Low > 0;

    public double Middle => (Low / 2) + (High / 2);

    /// <summary>The greatest absolute value.</summary>
    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    /// <summary>Infinity is no real number, and must not pass for one that overflowed.</summary>
    public static implicit operator Interval(double value) => double.IsFinite(value) ? new(value, value) : Undefined;

    public static Interval operator -(Interval value) => new(-value.High, -value.Low);

    public static Interval operator +(Interval left, Interval right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;
        return Outward(left.Low + right.Low, left.High + right.High);
    }

    public static Interval operator -(Interval left, Interval right) => left + -right;

    public static Interval operator *(Interval left, Interval right)
    {
        // Where both signs are known, so are the ends that give the product's.
        if (left.ExcludesZero && right.ExcludesZero)
        {
            (double leftForLow, double leftForHigh) = right.Low > 0 ? (left.Low, left.High) : (left.High, left.Low);
            (double rightForLow, double rightForHigh) =
                left.Low > 0 ? (right.Low, right.High) : (right.High, right.Low);
            return Outward(leftForLow * rightForLow, leftForHigh * rightForHigh);
        }

        if ((left.IsZero && right.IsFinite) || (right.IsZero && left.IsFinite))
            return default;
        (double a, double b) = (left.Low * right.Low, left.Low * right.High);
        (double c, double d) = (left.High * right.Low, left.High * right.High);
        return Outward(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
    }

    public static Interval operator /(Interval left, Interval right) =>
        left * (right.ExcludesZero ? Outward(1 / right.High, 1 / right.Low) : Undefined);

    /// <summary>An enclosure, from the bound on the error of <see cref="Rational.ToDouble"/>.</summary>
    public static Interval Of(Rational value)
    {
        double near = value.ToDouble();
        double error = (Math.Abs(near) * RelativeError) + AbsoluteError;
        return value is { IsInteger: true, Size: < SignificandBits } ? near : Outward(near - error, near + error);
    }

    /// <summary>The least interval that holds both. <see cref="Math.Min(double, double)"/> keeps a NaN.</summary>
    public static Interval Hull(Interval left, Interval right) =>
        new(Math.Min(left.Low, right.Low), Math.Max(left.High, right.High));

    /// <summary>An upper bound on the Euclidean norm of every vector in a box.</summary>
    public static double Norm(IEnumerable<Interval> box)
    {
        Interval squares = default;
        foreach (Interval entry in box)
            squares += (Interval)entry.Magnitude * entry.Magnitude;
        return Math.BitIncrement(Math.Sqrt(squares.High));
    }

    /// <summary>An enclosure from bounds that were rounded to nearest, and so are within one step.</summary>
    public static Interval Outward(double low, double high) => new(-NextUp(-low), NextUp(high));

    // Math.BitIncrement, with its common case in line.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NextUp(double value)
    {
        if (value == 0 || !double.IsFinite(value))
            return Math.BitIncrement(value);

        // The bits of a positive number go up by one, and those of a negative one down.
        long bits = BitConverter.DoubleToInt64Bits(value);
        return BitConverter.Int64BitsToDouble(bits + ((bits >> SignBit) | 1));
    }
}
