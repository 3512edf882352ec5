using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConsLaw.Algebra.Numbers;

/// <summary>
/// An integer of any size. Values below 2^62 in magnitude are always held inline, so that sums of two
/// cannot overflow and equal values have equal representations.
/// </summary>
internal readonly struct Integer : IEquatable<Integer>, IComparable<Integer>
{
    private const long Bound = 1L << 62;

    // The work of an operation on long numbers: allocating its result, and a pass over each pair of their words.
    private const long StepsPerLongOperation = 100;
    private const long BitPairsPerStep = 512;

    private readonly long small;
    private readonly object? big;

    private Integer(long small, object? big) => (this.small, this.big) = (small, big);

    public bool IsZero => big is null && small == 0;

    public bool IsOne => small == 1;

    public int Sign => big is null ? Math.Sign(small) : ((BigInteger)big).Sign;

    /// <summary>The number of bits of the magnitude.</summary>
    public long BitLength =>
        big is null
            ? 64 - BitOperations.LeadingZeroCount((ulong)Math.Abs(small))
            : BigInteger.Abs((BigInteger)big).GetBitLength();

    public Integer Abs => Sign < 0 ? -this : this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Integer(long value) =>
        value is > -Bound and < Bound ? new(value, null) : (Integer)new BigInteger(value);

    public static explicit operator Integer(BigInteger value) =>
        value > -Bound && value < Bound ? new((long)value, null) : new(0, value);

    public static explicit operator BigInteger(Integer value) =>
        value.big is null ? value.small : (BigInteger)value.big;

    public static Integer operator +(Integer left, Integer right) =>
        BothSmall(left, right) ? left.small + right.small : (Integer)((BigInteger)left + (BigInteger)right);

    public static Integer operator -(Integer left, Integer right) =>
        BothSmall(left, right) ? left.small - right.small : (Integer)((BigInteger)left - (BigInteger)right);

    public static Integer operator -(Integer value) =>
        value.big is null ? new(-value.small, null) : new(0, -(BigInteger)value.big);

    public static Integer operator *(Integer left, Integer right)
    {
        // The product fits a long if its high half only repeats the sign of the low one.
        if (BothSmall(left, right) && Math.BigMul(left.small, right.small, out long low) == low >> 63)
            return low;
        SpendOn(left.BitLength, right.BitLength);
        return (Integer)((BigInteger)left * (BigInteger)right);
    }

    /// <summary>The quotient, rounded towards zero.</summary>
    public static Integer operator /(Integer left, Integer right)
    {
        if (right.IsOne)
            return left;
        if (BothSmall(left, right))
            return left.small / right.small;
        SpendOnDivision(left, right);
        return (Integer)((BigInteger)left / (BigInteger)right);
    }

    /// <summary>The remainder, with the sign of <paramref name="left"/>.</summary>
    public static Integer operator %(Integer left, Integer right)
    {
        if (BothSmall(left, right))
            return left.small % right.small;
        SpendOnDivision(left, right);
        return (Integer)((BigInteger)left % (BigInteger)right);
    }

    public static bool operator ==(Integer left, Integer right) => left.Equals(right);

    public static bool operator !=(Integer left, Integer right) => !left.Equals(right);

    public static bool operator <(Integer left, Integer right) => left.CompareTo(right) < 0;

    public static bool operator >(Integer left, Integer right) => left.CompareTo(right) > 0;

    public static bool operator <=(Integer left, Integer right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Integer left, Integer right) => left.CompareTo(right) >= 0;

    /// <summary>The non-negative greatest common divisor.</summary>
    public static Integer Gcd(Integer left, Integer right)
    {
        if (left.IsOne || right.IsOne)
            return 1;
        if (!BothSmall(left, right))
        {
            SpendOn(left.BitLength, right.BitLength);
            return (Integer)BigInteger.GreatestCommonDivisor((BigInteger)left, (BigInteger)right);
        }

        (long a, long b) = (Math.Abs(left.small), Math.Abs(right.small));
        while (b != 0)
            (a, b) = (b, a % b);
        return a;
    }

    public static Integer Lcm(Integer left, Integer right) =>
        left.IsZero ? left : (left / Gcd(left, right) * right).Abs;

    public static Integer Binomial(long n, int k)
    {
        if (k < 0 || k > n)
            return 0;
        long factors = Math.Min(k, n - k);
        Integer result = 1;
        for (long i = 1; i <= factors; i++)
            result = result * (n - factors + i) / i;
        return result;
    }

    public Integer Pow(int exponent) => (Integer)BigInteger.Pow((BigInteger)this, exponent);

    /// <summary>The least non-negative remainder.</summary>
    public uint Mod(uint modulus)
    {
        long remainder = big is null ? small % modulus : (long)((BigInteger)big % modulus);
        return (uint)(remainder < 0 ? remainder + modulus : remainder);
    }

    public bool TryGetInt32(out int value)
    {
        value = (int)small;
        return big is null && value == small;
    }

    public double ToDouble() => big is null ? small : (double)(BigInteger)big;

    public bool Equals(Integer other) => small == other.small && Equals(big, other.big);

    public override bool Equals(object? obj) => obj is Integer other && Equals(other);

    public override int GetHashCode() => big?.GetHashCode() ?? small.GetHashCode();

    public int CompareTo(Integer other) =>
        BothSmall(this, other) ? small.CompareTo(other.small) : ((BigInteger)this).CompareTo((BigInteger)other);

    public override string ToString() =>
        big is null
            ? small.ToString(CultureInfo.InvariantCulture)
            : ((BigInteger)big).ToString(CultureInfo.InvariantCulture);

    private static bool BothSmall(Integer left, Integer right) => left.big is null && right.big is null;

    private static void SpendOn(long leftBits, long rightBits) =>
        Budget.Spend(StepsPerLongOperation + (leftBits * rightBits / BitPairsPerStep));

    // A division takes as long as multiplying its quotient by the divisor.
    private static void SpendOnDivision(Integer dividend, Integer divisor) =>
        SpendOn(Math.Max(dividend.BitLength - divisor.BitLength, 0), divisor.BitLength);
}
