using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ConsLaw.Algebra.Numbers;

/// <summary>
/// Sums of products of reduced residues, with remainders taken late. The vectors are as wide as the compiler makes them
/// for the processor. All is exact, so no result depends on that.
/// </summary>
internal static class ResidueVectors
{
    public const int HalfBits = 32;

    /// <summary>The mask of the low half of each lane.</summary>
    public static Vector<ulong> LowHalves => new(uint.MaxValue);

    // The most products that a 64-bit sum can take, in whole vectors.
    private static int BatchLength => PrimeField.ProductsPerReduction / Vector<uint>.Count * Vector<uint>.Count;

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
    public static Vector<ulong> MultiplyLowHalves(Vector<ulong> left, Vector<ulong> right)
    {
        if (Avx512F.IsSupported && Vector<ulong>.Count == Vector512<ulong>.Count)
            return Avx512F.Multiply(left.AsVector512().AsUInt32(), right.AsVector512().AsUInt32()).AsVector();
        if (Avx2.IsSupported && Vector<ulong>.Count == Vector256<ulong>.Count)
            return Avx2.Multiply(left.AsVector256().AsUInt32(), right.AsVector256().AsUInt32()).AsVector();
        if (Sse2.IsSupported && Vector<ulong>.Count == Vector128<ulong>.Count)
            return Sse2.Multiply(left.AsVector128().AsUInt32(), right.AsVector128().AsUInt32()).AsVector();
        return (left & LowHalves) * (right & LowHalves);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SumOfProducts(ReadOnlySpan<uint> left, ReadOnlySpan<uint> right)
    {
        ReadOnlySpan<Vector<ulong>> lefts = MemoryMarshal.Cast<uint, Vector<ulong>>(left);
        ReadOnlySpan<Vector<ulong>> rights = MemoryMarshal.Cast<uint, Vector<ulong>>(right)[..lefts.Length];
        Vector<ulong> sums = default;
        for (int i = 0; i < lefts.Length; i++)
        {
            (Vector<ulong> x, Vector<ulong> y) = (lefts[i], rights[i]);
            sums += MultiplyLowHalves(x, y) + MultiplyLowHalves(x >>> HalfBits, y >>> HalfBits);
        }

        ulong sum = Vector.Sum(sums);
        for (int i = lefts.Length * Vector<uint>.Count; i < left.Length; i++)
            sum += (ulong)left[i] * right[i];
        return sum;
    }
}
