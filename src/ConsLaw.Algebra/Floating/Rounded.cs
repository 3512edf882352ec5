namespace ConsLaw.Algebra.Floating;

/// <summary>
/// A double, for a quick estimate from code that is written for any field. It is one only up to rounding, so nothing
/// that it gives is trusted, and a division by zero gives no exception.
/// </summary>
internal readonly record struct Rounded(double Value) : IField<Rounded>
{
    public bool IsZero => Value == 0;

    public static Rounded operator +(Rounded left, Rounded right) => new(left.Value + right.Value);

    public static Rounded operator -(Rounded left, Rounded right) => new(left.Value - right.Value);

    public static Rounded operator -(Rounded value) => new(-value.Value);

    public static Rounded operator *(Rounded left, Rounded right) => new(left.Value * right.Value);

    public static Rounded operator *(Rounded left, int right) => new(left.Value * right);

    public static Rounded operator /(Rounded left, Rounded right) => new(left.Value / right.Value);

    public static Rounded Of(Rational value) => new(value.ToDouble());
}
