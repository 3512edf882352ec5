using System.Globalization;
using System.Numerics;

namespace ConsLaw.Algebra.Numbers;

/// <summary>A fraction in lowest terms, with a positive denominator.</summary>
internal readonly struct Rational : IOrderedField<Rational>, IComparable<Rational>
{
    /// <summary>The largest power of ten that <see cref="TryParse"/> accepts; doubles end at 308.</summary>
    public const int MaxDecimalExponent = 1000;

    private const int StepsPerFraction = 60;

    // With fewer bits than this, neither part of a fraction overflows a double.
    private const int BitsInRangeOfDouble = 1000;

    // More than a double keeps.
    private const int LeadingBits = 64;

    private const int MostDigitsOfLong = 18;

    // Zero stands for one here, which makes the default value the number 0.
    private readonly Integer denominator;

    public Rational(Integer numerator, Integer denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        Integer divisor = Integer.Gcd(numerator, denominator) * denominator.Sign;
        this = Coprime(numerator / divisor, denominator / divisor);
    }

    private Rational((Integer Numerator, Integer Denominator) fields) => (Numerator, denominator) = fields;

    public static Rational One => 1;

    public Integer Numerator { get; }

    public Integer Denominator => IsInteger ? 1 : denominator;

    public bool IsZero => Numerator.IsZero;

    public bool IsOne => IsInteger && Numerator.IsOne;

    public bool IsInteger => denominator.IsZero;

    public int Sign => Numerator.Sign;

    public long Size => Numerator.BitLength + denominator.BitLength;

    public Rational Abs => Sign < 0 ? -this : this;

    public Rational Inverse => IsZero ? throw new DivideByZeroException() : Coprime(Denominator * Sign, Numerator.Abs);

    public static implicit operator Rational(long value) => new((value, default));

    public static implicit operator Rational(Integer value) => new((value, default));

    public static Rational operator +(Rational left, Rational right)
    {
        if (left.IsInteger && right.IsInteger)
            return left.Numerator + right.Numerator;
        Budget.Spend(StepsPerFraction);
        Integer common = Integer.Gcd(left.Denominator, right.Denominator);
        Integer leftScale = right.Denominator / common;
        Integer numerator = (left.Numerator * leftScale) + (right.Numerator * (left.Denominator / common));
        Integer divisor = Integer.Gcd(numerator, common);
        return numerator.IsZero ? default : Coprime(numerator / divisor, left.Denominator / divisor * leftScale);
    }

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator -(Rational value) => new((-value.Numerator, value.denominator));

    public static Rational operator *(Rational left, Rational right)
    {
        if (left.IsInteger && right.IsInteger)
            return left.Numerator * right.Numerator;
        Budget.Spend(StepsPerFraction);
        Integer first = Integer.Gcd(left.Numerator, right.Denominator);
        Integer second = Integer.Gcd(right.Numerator, left.Denominator);
        return Coprime(
            left.Numerator / first * (right.Numerator / second),
            left.Denominator / second * (right.Denominator / first)
        );
    }

    public static Rational operator *(Rational left, int right) => left * (Rational)right;

    public static Rational operator /(Rational left, Rational right) => left * right.Inverse;

    public static bool operator ==(Rational left, Rational right) => left.Equals(right);

    public static bool operator !=(Rational left, Rational right) => !left.Equals(right);

    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The largest non-negative rational of which both are integer multiples.</summary>
    public static Rational Gcd(Rational left, Rational right) =>
        Coprime(Integer.Gcd(left.Numerator, right.Numerator), Integer.Lcm(left.Denominator, right.Denominator));

    /// <summary>Reads <c>-12</c>, <c>0.1</c>, <c>1.5e-3</c> or <c>2/3</c> exactly.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        int slash = text.IndexOf('/');
        if (slash < 0)
            return TryParseDecimal(text.Trim(), out value);
        if (!TryParseDecimal(text[..slash].Trim(), out value))
            return false;
        if (!TryParseDecimal(text[(slash + 1)..].Trim(), out Rational divisor) || divisor.IsZero)
            return false;
        value /= divisor;
        return true;
    }

    public Rational Pow(int exponent) =>
        exponent switch
        {
            < 0 => Inverse.Pow(-exponent),
            1 => this,
            _ => Coprime(Numerator.Pow(exponent), Denominator.Pow(exponent)),
        };

    /// <summary>The value within a relative error of 2^-50, barring overflow and underflow.</summary>
    public double ToDouble()
    {
        if (Size < BitsInRangeOfDouble)
            return Numerator.ToDouble() / Denominator.ToDouble();
        int topShift = (int)Math.Max(Numerator.BitLength - LeadingBits, 0);
        int bottomShift = (int)Math.Max(Denominator.BitLength - LeadingBits, 0);
        double top = (double)((BigInteger)Numerator >> topShift);
        double bottom = (double)((BigInteger)Denominator >> bottomShift);
        return Math.ScaleB(top / bottom, topShift - bottomShift);
    }

    public bool Equals(Rational other) => Numerator == other.Numerator && denominator == other.denominator;

    public override bool Equals(object? obj) => obj is Rational other && Equals(other);

    public override int GetHashCode() => (Numerator.GetHashCode() * 31) + denominator.GetHashCode();

    public int CompareTo(Rational other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() => IsInteger ? Numerator.ToString() : $"{Numerator}/{denominator}";

    private static Rational Coprime(Integer numerator, Integer denominator) =>
        new((numerator, denominator.IsOne ? default : denominator));

    private static bool TryParseExponent(ReadOnlySpan<char> text, out int exponent) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && exponent is >= -MaxDecimalExponent and <= MaxDecimalExponent;

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        int exponent = 0;
        int mark = text.IndexOfAny('e', 'E');
        if (mark >= 0)
        {
            if (!TryParseExponent(text[(mark + 1)..], out exponent))
                return false;
            text = text[..mark];
        }

        int sign = text.StartsWith('-') ? -1 : 1;
        if (text.StartsWith('-') || text.StartsWith('+'))
            text = text[1..];
        if (text.IndexOf('.') is >= 0 and int point)
        {
            exponent -= text.Length - point - 1;
            text = string.Concat(text[..point], text[(point + 1)..]);
        }

        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
            return false;
        Integer digits =
            text.Length <= MostDigitsOfLong
                ? long.Parse(text, CultureInfo.InvariantCulture)
                : (Integer)BigInteger.Parse(text, CultureInfo.InvariantCulture);
        value = exponent == 0 ? digits * sign : ((Rational)10).Pow(exponent) * (digits * sign);
        return true;
    }
}
