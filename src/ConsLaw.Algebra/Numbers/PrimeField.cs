using System.Numerics;
using System.Runtime.CompilerServices;
using static ConsLaw.Algebra.Numbers.ResidueVectors;

namespace ConsLaw.Algebra.Numbers;

/// <summary>
/// The integers modulo a prime below 2^29. That bound lets a 64-bit accumulator take
/// <see cref="ProductsPerReduction"/> products before a remainder is needed.
/// </summary>
internal readonly struct PrimeField(uint prime)
{
    public const int ProductsPerReduction = 63;

    private const uint LargestPrime = (1 << 29) - 3;

    // Below this, a random point would be unlucky too often.
    private const uint LowerBound = 1 << 20;

    // The halves of 2^64 / prime.
    private readonly uint reciprocalHigh = (uint)((ulong.MaxValue / prime) >> HalfBits);
    private readonly uint reciprocalLow = (uint)(ulong.MaxValue / prime);

    public uint Prime { get; } = prime;

    public Residue One => new(1, Prime);

    /// <summary>
    /// The working primes, downwards from 2^29. There are enough that a retry always has a fresh one.
    /// </summary>
    public static IEnumerable<PrimeField> Sequence()
    {
        for (uint candidate = LargestPrime; candidate > LowerBound; candidate -= 2)
        {
            if (new PrimeField(candidate) is { IsPrime: true } field)
                yield return field;
        }
    }

    // Miller–Rabin to the bases 2, 3, 5 and 7 is exact below 3.2e9.
    private bool IsPrime
    {
        get
        {
            int twos = BitOperations.TrailingZeroCount(Prime - 1);
            foreach (uint witness in (ReadOnlySpan<uint>)[2, 3, 5, 7])
            {
                uint power = Pow(witness, (Prime - 1) >> twos);
                bool passes = power == 1;
                for (int i = 0; i < twos && !passes; i++, power = Multiply(power, power))
                    passes = power == Prime - 1;
                if (!passes)
                    return false;
            }

            return true;
        }
    }

    /// <exception cref="DivideByZeroException">The value is zero.</exception>
    public static uint Invert(uint value, uint prime)
    {
        if (value == 0)
            throw new DivideByZeroException();
        (uint remainder, uint next) = (prime, value);
        (int cofactor, int nextCofactor) = (0, 1);
        while (next != 0)
        {
            (uint quotient, uint rest) = Math.DivRem(remainder, next);
            (remainder, next) = (next, rest);
            (cofactor, nextCofactor) = (nextCofactor, cofactor - ((int)quotient * nextCofactor));
        }

        return (uint)(cofactor < 0 ? cofactor + prime : cofactor);
    }

    /// <summary>
    /// Barrett reduction from products of halves, since the native program has no instruction for a 128-bit product on
    /// every x64 processor. The reciprocal, the product of the low halves and two shifts each lose less than 1 of the
    /// quotient, so less than four times the prime is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Reduce(ulong value)
    {
        (ulong high, ulong low) = (value >> HalfBits, (uint)value);
        ulong crossed = ((high * reciprocalLow) >> HalfBits) + ((low * reciprocalHigh) >> HalfBits);
        ulong quotient = (high * reciprocalHigh) + crossed;
        long remainder = (long)(value - (quotient * Prime));
        return (uint)LessIfPossible(LessIfPossible(remainder, 2L * Prime), Prime);
    }

    /// <summary>The same for the sums of the even and of the odd lanes of a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<uint> Reduce(Vector<ulong> even, Vector<ulong> odd)
    {
        Vector<uint> rest = Vector.AsVectorUInt32((NearlyReduced(even) & LowHalves) | (NearlyReduced(odd) << HalfBits));

        // A difference that would be negative wraps around, and is then the larger.
        rest = Vector.Min(rest, rest - new Vector<uint>(2 * Prime));
        return Vector.Min(rest, rest - new Vector<uint>(Prime));
    }

    public uint Add(uint left, uint right) => (uint)LessIfPossible(left + right, Prime);

    public uint Negate(uint value) => value == 0 ? 0 : Prime - value;

    public uint Multiply(uint left, uint right) => Reduce((ulong)left * right);

    public uint Invert(uint value) => Invert(value, Prime);

    public uint Pow(uint value, ulong exponent)
    {
        uint result = 1;
        for (; exponent != 0; exponent >>= 1, value = Multiply(value, value))
        {
            if ((exponent & 1) != 0)
                result = Multiply(result, value);
        }

        return result;
    }

    public Residue Element(uint value) => new(value, Prime);

    /// <exception cref="DivideByZeroException">The prime divides the denominator.</exception>
    public Residue Image(Rational value)
    {
        uint numerator = value.Numerator.Mod(Prime);
        return Element(value.IsInteger ? numerator : Multiply(numerator, Invert(value.Denominator.Mod(Prime))));
    }

    public Residue RandomUnit(SeededRandom random) => Element((uint)random.Next(1, (int)Prime - 1));

    public Residue[] RandomPoint(int dimension, SeededRandom random)
    {
        var point = new Residue[dimension];
        for (int i = 0; i < dimension; i++)
            point[i] = RandomUnit(random);
        return point;
    }

    // What is left fits the low half of a lane, so only that of the quotient matters.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<ulong> NearlyReduced(Vector<ulong> values)
    {
        Vector<ulong> high = values >>> HalfBits;
        Vector<ulong> crossed =
            (MultiplyLowHalves(high, new(reciprocalLow)) >>> HalfBits)
            + (MultiplyLowHalves(values, new(reciprocalHigh)) >>> HalfBits);
        Vector<ulong> quotient = MultiplyLowHalves(high, new(reciprocalHigh)) + crossed;
        return values - MultiplyLowHalves(quotient, new(Prime));
    }

    // Subtracts unless the result would be negative. A branch on that could not be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long LessIfPossible(long value, long amount)
    {
        long difference = value - amount;
        long allOnesIfNegative = difference >> 63;
        return difference + (amount & allOnesIfNegative);
    }
}
