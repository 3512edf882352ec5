using System.Runtime.InteropServices;

namespace ConsLaw.Algebra.Polynomials;

/// <summary>One factor of a monomial. Symbols are numbered from 0.</summary>
internal readonly record struct Power(int Symbol, int Exponent);

/// <summary>
/// A product of powers with non-zero exponents of either sign, by ascending symbol. It is a view into
/// the flat array of its polynomial or table, so its size does not depend on the number of symbols.
/// The default value is 1. The order is graded lexicographic, with symbol 0 the greatest.
/// </summary>
internal readonly struct Monomial(Power[] store, int start, int length) : IEquatable<Monomial>, IComparable<Monomial>
{
    /// <summary>Exponents and degrees stay below this in magnitude, so that a sum of two cannot overflow.</summary>
    public const int ExponentBound = 1 << 30;

    private const int FirstTag = -2;
    private const int ShortLength = 4;
    private const long StepsPerPower = 5;

    /// <summary>A monomial that owns <paramref name="powers"/>, which must be in order.</summary>
    public Monomial(Power[] powers)
        : this(powers, 0, powers.Length) { }

    public ReadOnlySpan<Power> Powers => new(store, start, length);

    public bool IsOne => length == 0;

    public int Degree => DegreeBelow(int.MaxValue);

    /// <summary>Linear in the exponents: the hash of a product is the sum of the hashes.</summary>
    public ulong Hash => HashOf(Powers);

    public int this[int symbol]
    {
        get
        {
            foreach (Power power in Powers)
            {
                if (power.Symbol >= symbol)
                    return power.Symbol == symbol ? power.Exponent : 0;
            }

            return 0;
        }
    }

    public static Monomial operator *(Monomial left, Monomial right)
    {
        var powers = new Power[left.Powers.Length + right.Powers.Length];
        return new(powers, 0, Multiply(left.Powers, right.Powers, powers));
    }

    public static Monomial operator /(Monomial left, Monomial right) => left * right.Pow(-1);

    public static bool operator ==(Monomial left, Monomial right) => left.Equals(right);

    public static bool operator !=(Monomial left, Monomial right) => !left.Equals(right);

    /// <summary>Symbols below all real ones, descending, whose powers tell apart rows of a matrix.</summary>
    public static int TagSymbol(int index) => FirstTag - index;

    public static Monomial Of(int symbol, int exponent = 1) =>
        exponent == 0 ? default : new([new Power(symbol, exponent)]);

    /// <summary>The work of a pass over a monomial of this length, beyond what a short one takes.</summary>
    public static long StepsBeyondShort(int length) => Math.Max(length - ShortLength, 0) * StepsPerPower;

    /// <exception cref="SizeLimitException">The value is not within the <see cref="ExponentBound"/>.</exception>
    public static int Exponent(long value) =>
        Math.Abs(value) < ExponentBound ? (int)value : throw new SizeLimitException("an exponent passes a billion");

    public static ulong HashOf(ReadOnlySpan<Power> powers)
    {
        // Without the offset, a doubled argument often gives a doubled weight, and x² collides with another symbol.
        ulong hash = 0;
        foreach (Power power in powers)
            hash += SeededRandom.Mix((ulong)power.Symbol + SeededRandom.Stride) * (ulong)power.Exponent;
        return hash;
    }

    /// <summary>
    /// Writes the product to <paramref name="product"/>, which has room for both factors, and returns its length.
    /// </summary>
    public static int Multiply(ReadOnlySpan<Power> left, ReadOnlySpan<Power> right, Span<Power> product)
    {
        int i = 0;
        int j = 0;
        int count = 0;
        while (i < left.Length && j < right.Length)
        {
            if (left[i].Symbol < right[j].Symbol)
            {
                product[count++] = left[i++];
            }
            else if (left[i].Symbol > right[j].Symbol)
            {
                product[count++] = right[j++];
            }
            else
            {
                int sum = Exponent((long)left[i].Exponent + right[j].Exponent);
                if (sum != 0)
                    product[count++] = new(left[i].Symbol, sum);
                i++;
                j++;
            }
        }

        while (i < left.Length)
            product[count++] = left[i++];
        while (j < right.Length)
            product[count++] = right[j++];
        return count;
    }

    /// <summary>Each power as one word, so that runs of them are compared by vector instructions.</summary>
    public static ReadOnlySpan<long> AsWords(ReadOnlySpan<Power> powers) => MemoryMarshal.Cast<Power, long>(powers);

    /// <summary>The least exponent of each symbol.</summary>
    public static Monomial Gcd(Monomial left, Monomial right) =>
        left * (right / left).Where(power => power.Exponent < 0);

    /// <summary>The greatest exponent of each symbol.</summary>
    public static Monomial Lcm(Monomial left, Monomial right) =>
        left * (right / left).Where(power => power.Exponent > 0);

    public Monomial Pow(int exponent)
    {
        Power[] powers = exponent == 0 ? [] : Powers.ToArray();
        foreach (ref Power power in powers.AsSpan())
            power = power with { Exponent = Exponent((long)power.Exponent * exponent) };
        return new(powers);
    }

    public Monomial Where(Func<Power, bool> keep)
    {
        var powers = new Power[length];
        int count = 0;
        foreach (Power power in Powers)
        {
            if (keep(power))
                powers[count++] = power;
        }

        return new(powers, 0, count);
    }

    /// <summary>The factor in the symbols below <paramref name="symbol"/>, and the factor in the others.</summary>
    public (Monomial Below, Monomial Others) SplitAt(int symbol)
    {
        int count = 0;
        while (count < length && store[start + count].Symbol < symbol)
            count++;
        return (new(store, start, count), new(store, start + count, length - count));
    }

    /// <summary>The total degree in the symbols below <paramref name="symbol"/>.</summary>
    public int DegreeBelow(int symbol)
    {
        long degree = 0;
        foreach (Power power in Powers)
            degree += power.Symbol < symbol ? power.Exponent : 0;
        return Exponent(degree);
    }

    /// <summary>Whether the quotient has no negative exponent, for monomials that have none.</summary>
    public bool Divides(Monomial other)
    {
        foreach (Power power in Powers)
        {
            if (other[power.Symbol] < power.Exponent)
                return false;
        }

        return true;
    }

    public int CompareTo(Monomial other) =>
        Degree.CompareTo(other.Degree) is not 0 and int order ? order : CompareLexicographically(other);

    public int CompareLexicographically(Monomial other)
    {
        ReadOnlySpan<Power> left = Powers;
        ReadOnlySpan<Power> right = other.Powers;
        int i = AsWords(left).CommonPrefixLength(AsWords(right));
        int leftSymbol = i < left.Length ? left[i].Symbol : int.MaxValue;
        int rightSymbol = i < right.Length ? right[i].Symbol : int.MaxValue;
        if (leftSymbol == rightSymbol)
            return i == left.Length ? 0 : left[i].Exponent.CompareTo(right[i].Exponent);
        return leftSymbol < rightSymbol ? Math.Sign(left[i].Exponent) : -Math.Sign(right[i].Exponent);
    }

    public bool Equals(Monomial other) => AsWords(Powers).SequenceEqual(AsWords(other.Powers));

    public override bool Equals(object? obj) => obj is Monomial other && Equals(other);

    public override int GetHashCode() => (int)(Hash >> 32);

    public override string ToString() =>
        IsOne ? "1" : string.Join("*", Powers.ToArray().Select(power => $"s{power.Symbol}^{power.Exponent}"));
}
