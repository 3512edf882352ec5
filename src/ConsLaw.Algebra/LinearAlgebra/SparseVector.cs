namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>An immutable vector: non-zero <see cref="Values"/> at strictly ascending <see cref="Indices"/>.</summary>
internal sealed class SparseVector<T>(int[] indices, T[] values) : IEquatable<SparseVector<T>>
    where T : struct, IField<T>
{
    // Sorting an entry costs about as much as merging so many.
    private const int FarShorter = 16;

    public static SparseVector<T> Zero { get; } = new([], []);

    public int[] Indices { get; } = indices;

    public T[] Values { get; } = values;

    public int Count => Indices.Length;

    public bool IsZero => Count == 0;

    public IEnumerable<(int Index, T Value)> Entries => Indices.Zip(Values);

    public T this[int index] => Indices.AsSpan().BinarySearch(index) is >= 0 and int at ? Values[at] : default;

    public static SparseVector<T> operator *(SparseVector<T> vector, T scale) =>
        scale.IsZero ? Zero : new(vector.Indices, Array.ConvertAll(vector.Values, value => value * scale));

    public static SparseVector<T> operator -(SparseVector<T> vector) =>
        new(vector.Indices, Array.ConvertAll(vector.Values, static value => -value));

    /// <summary>Entries may come in any order, repeat (they are summed) or be zero.</summary>
    public static SparseVector<T> From(IEnumerable<(int Index, T Value)> entries)
    {
        (int Index, T Value)[] all = [.. entries];
        Budget.Spend(50 + (all.Length * 30L));
        int[] indices = Array.ConvertAll(all, static entry => entry.Index);
        T[] values = Array.ConvertAll(all, static entry => entry.Value);
        Array.Sort(indices, values);
        int count = 0;
        for (int i = 0; i < all.Length; )
        {
            (int index, T sum) = (indices[i], values[i]);
            while (++i < all.Length && indices[i] == index)
                sum += values[i];
            if (!sum.IsZero)
                (indices[count], values[count++]) = (index, sum);
        }

        return Trimmed(indices, values, count);
    }

    /// <summary>This vector plus <paramref name="scale"/> · <paramref name="other"/>.</summary>
    public SparseVector<T> AddMultiple(T scale, SparseVector<T> other)
    {
        Budget.Spend(50 + ((Count + other.Count) * 10L));
        int[] indices = new int[Count + other.Count];
        var values = new T[indices.Length];
        int count = 0;
        for (int i = 0, j = 0; i < Count || j < other.Count; )
        {
            int mine = i < Count ? Indices[i] : int.MaxValue;
            int theirs = j < other.Count ? other.Indices[j] : int.MaxValue;
            T value;
            if (mine < theirs)
                value = Values[i++];
            else if (mine > theirs)
                value = scale * other.Values[j++];
            else
                value = Values[i++] + (scale * other.Values[j++]);
            if (!value.IsZero)
                (indices[count], values[count++]) = (Math.Min(mine, theirs), value);
        }

        return Trimmed(indices, values, count);
    }

    /// <summary>
    /// This vector plus multiples of others. Those that are far shorter are summed first, so that it is not rewritten
    /// for each of them.
    /// </summary>
    public SparseVector<T> AddMultiples(IEnumerable<(T Scale, SparseVector<T> Vector)> multiples)
    {
        SparseVector<T> sum = this;
        List<(int Index, T Value)> gathered = [];
        foreach ((T scale, SparseVector<T> other) in multiples)
        {
            if (other.Count < sum.Count / FarShorter)
                gathered.AddRange((other * scale).Entries);
            else
                sum = sum.AddMultiple(scale, other);
        }

        return gathered.Count == 0 ? sum : From(gathered.Concat(sum.Entries));
    }

    /// <summary>This vector plus the multiple of <paramref name="other"/> that makes it zero at an index.</summary>
    public SparseVector<T> Eliminate(int index, SparseVector<T> other) =>
        this[index] is { IsZero: false } entry ? AddMultiple(-entry / other[index], other) : this;

    public T Dot(SparseVector<T> other)
    {
        if (Count > other.Count)
            return other.Dot(this);
        Budget.Spend(Count * 20L);
        T sum = default;
        for (int i = 0; i < Count; i++)
            sum += Values[i] * other[Indices[i]];
        return sum;
    }

    public SparseVector<TImage> Map<TImage>(Func<T, TImage> image)
        where TImage : struct, IField<TImage>
    {
        TImage[] values = Array.ConvertAll(Values, value => image(value));
        return Array.Exists(values, static value => value.IsZero)
            ? SparseVector<TImage>.From(Indices.Zip(values))
            : new(Indices, values);
    }

    /// <summary>
    /// Moves each entry to the index that <paramref name="position"/> gives, and drops it where that is negative.
    /// </summary>
    public SparseVector<T> Reindex(Func<int, int> position) =>
        From(
            Entries.Select(entry => (Index: position(entry.Index), entry.Value)).Where(static entry => entry.Index >= 0)
        );

    public bool Equals(SparseVector<T>? other) =>
        other is not null
        && Indices.AsSpan().SequenceEqual(other.Indices)
        && Values.AsSpan().SequenceEqual(other.Values);

    public override bool Equals(object? obj) => Equals(obj as SparseVector<T>);

    public override int GetHashCode()
    {
        int hash = 0;
        for (int i = 0; i < Count; i++)
            hash = (((hash * 1000003) + Indices[i]) * 31) + Values[i].GetHashCode();
        return hash;
    }

    public override string ToString() =>
        $"[{string.Join(", ", Entries.Select(entry => $"{entry.Index}: {entry.Value}"))}]";

    private static SparseVector<T> Trimmed(int[] indices, T[] values, int count) =>
        count == indices.Length ? new(indices, values) : new(indices[..count], values[..count]);
}
