using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ConsLaw.Algebra.Numbers;

/// <summary>Sums of products of reduced residues, in 128-bit vectors and with remainders taken late.</summary>
internal static class ResidueVectors
{
    private const int HalfBits = 32;

    // The most products that a 64-bit sum can take, in whole vectors of four.
    private const int BatchLength = PrimeField.ProductsPerReduction / 4 * 4;

    /// <summary>The dot product of two vectors of the same length.</summary>
    public static uint Dot(this PrimeField field, ReadOnlySpan<uint> left, ReadOnlySpan<uint> right)
    {
        uint sum = 0;
        for (int done = 0; done < left.Length; done += BatchLength)
        {
            int length = Math.Min(BatchLength, left.Length - done);
            sum = field.Reduce(sum + SumOfProducts(left.Slice(done, length), right.Slice(done, length)));
        }

        return sum;
    }

    /// <summary>In each lane, the product of the low 32 bits of both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> MultiplyLowHalves(Vector128<ulong> left, Vector128<ulong> right)
    {
        if (Sse2.IsSupported)
            return Sse2.Multiply(left.AsUInt32(), right.AsUInt32());
        var lowHalf = Vector128.Create((ulong)uint.MaxValue);
        return (left & lowHalf) * (right & lowHalf);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SumOfProducts(ReadOnlySpan<uint> left, ReadOnlySpan<uint> right)
    {
        ReadOnlySpan<Vector128<ulong>> lefts = MemoryMarshal.Cast<uint, Vector128<ulong>>(left);
        ReadOnlySpan<Vector128<ulong>> rights = MemoryMarshal.Cast<uint, Vector128<ulong>>(right)[..lefts.Length];
        Vector128<ulong> sums = default;
        for (int i = 0; i < lefts.Length; i++)
        {
            (Vector128<ulong> x, Vector128<ulong> y) = (lefts[i], rights[i]);
            sums += MultiplyLowHalves(x, y) + MultiplyLowHalves(x >>> HalfBits, y >>> HalfBits);
        }

        ulong sum = Vector128.Sum(sums);
        for (int i = lefts.Length * Vector128<uint>.Count; i < left.Length; i++)
            sum += (ulong)left[i] * right[i];
        return sum;
    }
}
