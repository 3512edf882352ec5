namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// A growing subspace, held as vectors with distinct first indices (their pivots) and first entry 1.
/// The pivots are fixed by the order of the indices, which makes normal forms canonical but takes no
/// care over fill-in: this is for bases of laws, not for the matrices whose kernels they are.
/// </summary>
internal sealed class Echelon<T>
    where T : struct, IField<T>
{
    private readonly Dictionary<int, SparseVector<T>> rows = [];

    public Echelon(IEnumerable<SparseVector<T>>? vectors = null)
    {
        foreach (SparseVector<T> vector in vectors ?? [])
            Add(vector);
    }

    public int Rank => rows.Count;

    public bool HasPivot(int index) => rows.ContainsKey(index);

    /// <summary>Extends the subspace, and says whether it grew.</summary>
    public bool Add(SparseVector<T> vector)
    {
        while (!vector.IsZero && rows.TryGetValue(vector.Indices[0], out SparseVector<T>? row))
            vector = vector.AddMultiple(-vector.Values[0], row);
        if (vector.IsZero)
            return false;
        rows[vector.Indices[0]] = vector * vector.Values[0].Reciprocal();
        return true;
    }

    /// <summary>The one vector that is congruent to the given one and zero at every pivot.</summary>
    public SparseVector<T> Reduce(SparseVector<T> vector)
    {
        for (int at = 0; at < vector.Count; )
        {
            if (rows.TryGetValue(vector.Indices[at], out SparseVector<T>? row))
                vector = vector.AddMultiple(-vector.Values[at], row);
            else
                at++;
        }

        return vector;
    }

    /// <summary>The reduced row echelon form, by ascending pivot. It depends on the subspace alone.</summary>
    public List<SparseVector<T>> ReducedBasis()
    {
        int[] pivots = [.. rows.Keys.Order()];
        for (int i = pivots.Length - 1; i >= 0; i--)
            rows[pivots[i]] = rows[pivots[i]].AddMultiples(Corrections(rows[pivots[i]]));
        return [.. pivots.Select(pivot => rows[pivot])];
    }

    // The later rows are reduced already, so that none of them changes the entry at another's pivot.
    private IEnumerable<(T Scale, SparseVector<T> Row)> Corrections(SparseVector<T> vector)
    {
        for (int at = 1; at < vector.Count; at++)
        {
            if (rows.TryGetValue(vector.Indices[at], out SparseVector<T>? row))
                yield return (-vector.Values[at], row);
        }
    }
}
