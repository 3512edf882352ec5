using System.Numerics;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// A closed interval of reals. Every operation rounds outwards, so the result contains the exact one.
/// What is undefined or overflows has a bound that is NaN or infinite, and then passes no comparison that
/// a proof relies on. The default value is zero.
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

    public bool IsZero => Low == 0 && High == 0;

    public bool ExcludesZero => Low <= High && (Low > 0 || High < 0);

    public bool IsFinite => double.IsFinite(Magnitude);

    public double Middle => (Low + High) / 2;

    /// <summary>The greatest absolute value.</summary>
    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public static implicit operator Interval(double value) => new(value, value);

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
        if ((left.IsZero && right.IsFinite) || (right.IsZero && left.IsFinite))
            return default;
        (double a, double b) = (left.Low * right.Low, left.Low * right.High);
        (double c, double d) = (left.High * right.Low, left.High * right.High);
        return Outward(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));
    }

    public static Interval operator /(Interval left, Interval right) =>
        left * (right.ExcludesZero ? Outward(1 / right.High, 1 / right.Low) : double.NaN);

    /// <summary>An enclosure, from the bound on the error of <see cref="Rational.ToDouble"/>.</summary>
    public static Interval Of(Rational value)
    {
        double near = value.ToDouble();
        double error = (Math.Abs(near) * RelativeError) + AbsoluteError;
        return value is { IsInteger: true, Size: < SignificandBits } ? near : Outward(near - error, near + error);
    }

    /// <summary>An upper bound on the Euclidean norm of every vector in a box.</summary>
    public static double Norm(IEnumerable<Interval> box)
    {
        Interval squares = default;
        foreach (Interval entry in box)
            squares += (Interval)entry.Magnitude * entry.Magnitude;
        return Math.BitIncrement(Math.Sqrt(squares.High));
    }

    // A result rounded to nearest is within one step of the exact one.
    private static Interval Outward(double low, double high) => new(Math.BitDecrement(low), Math.BitIncrement(high));
}
