namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>Signs, sizes and normal forms of vectors over an ordered field.</summary>
internal static class OrderedVectors
{
    // The size of any vector that fits in memory is below two to this power.
    private const int BitsOfSize = 40;

    public static bool IsNonNegative<T>(this SparseVector<T> vector)
        where T : struct, IOrderedField<T> => Array.TrueForAll(vector.Values, static value => value.Sign > 0);

    /// <summary>The multiple whose entries are coprime integers (or polynomials), the first one positive.</summary>
    public static SparseVector<T> Primitive<T>(this SparseVector<T> vector)
        where T : struct, IOrderedField<T>
    {
        Budget.Spend(vector.Count * 30L);
        T content = default;
        foreach (T value in vector.Values)
            content = T.Gcd(content, value);
        if (vector.IsZero)
            return vector;
        content *= vector.Values[0].Sign;
        return content.Equals(T.One) ? vector : vector * (T.One / content);
    }

    /// <summary>The sum of the sizes of the entries.</summary>
    public static long Size<T>(this SparseVector<T> vector)
        where T : struct, IOrderedField<T>
    {
        long size = 0;
        foreach (T value in vector.Values)
            size += value.Size;
        return size;
    }

    /// <summary>Fewest entries first, then smallest, then by support: a total order on primitive circuits.</summary>
    public static IEnumerable<SparseVector<T>> SimplestFirst<T>(this IEnumerable<SparseVector<T>> vectors)
        where T : struct, IOrderedField<T> =>
        vectors.InOrderOf(static vector => ((long)vector.Count << BitsOfSize) + vector.Size());

    /// <summary>By ascending rank, and within a rank by support, lexicographically.</summary>
    public static List<SparseVector<T>> InOrderOf<T>(
        this IEnumerable<SparseVector<T>> vectors,
        Func<SparseVector<T>, long> rank
    )
        where T : struct, IField<T>
    {
        List<(long Rank, SparseVector<T> Vector)> ranked = [.. vectors.Select(vector => (rank(vector), vector))];
        ranked.Sort(
            static (a, b) =>
                a.Rank != b.Rank
                    ? a.Rank.CompareTo(b.Rank)
                    : a.Vector.Indices.AsSpan().SequenceCompareTo(b.Vector.Indices)
        );
        return ranked.ConvertAll(static entry => entry.Vector);
    }
}
