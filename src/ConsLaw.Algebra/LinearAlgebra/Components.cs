namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>Splits a space into a direct sum of spaces with disjoint supports.</summary>
internal static class Components
{
    /// <summary>The classes of non-zero vectors that are linked by shared indices, in the order given.</summary>
    public static List<List<SparseVector<T>>> Linked<T>(IReadOnlyList<SparseVector<T>> vectors)
        where T : struct, IField<T>
    {
        var classes = new DisjointSets(vectors.Count);
        var firstUser = new Dictionary<int, int>();
        for (int i = 0; i < vectors.Count; i++)
        {
            Budget.Spend(vectors[i].Count * 20L);
            foreach (int index in vectors[i].Indices)
            {
                if (!firstUser.TryAdd(index, i))
                    classes.Merge(i, firstUser[index]);
            }
        }

        var groups = new List<List<SparseVector<T>>>();
        var groupOf = new List<SparseVector<T>>[vectors.Count];
        for (int i = 0; i < vectors.Count; i++)
        {
            if (vectors[i].IsZero)
                continue;
            if (classes.Find(i) == i)
                groups.Add(groupOf[i] = []);
            groupOf[classes.Find(i)].Add(vectors[i]);
        }

        return groups;
    }

    /// <summary>
    /// The finest such splitting of the span. Each part is in reduced echelon form, or has non-negative
    /// rows; either way its rows depend on the space alone, but for their order and scale in the second case.
    /// </summary>
    public static IEnumerable<Tableau<T>> Of<T>(IReadOnlyList<SparseVector<T>> vectors)
        where T : struct, IOrderedField<T>
    {
        foreach (List<SparseVector<T>> group in Linked(vectors))
        {
            if (AsNonNegativeTableau(group) is { } ready)
            {
                yield return ready;
                continue;
            }

            // With the vectors that reach furthest first, those that share a first index reduce in one step each.
            var echelon = new Echelon<T>(group.OrderByDescending(static vector => vector.Indices[^1]));
            foreach (List<SparseVector<T>> part in Linked(echelon.ReducedBasis()))
                yield return Tableau<T>.OfReduced(part);
        }
    }

    // The echelon form of a sparse non-negative basis can be dense, so it is avoided where it is not needed.
    private static Tableau<T>? AsNonNegativeTableau<T>(List<SparseVector<T>> vectors)
        where T : struct, IOrderedField<T>
    {
        var users = new Dictionary<int, int>();
        foreach (SparseVector<T> vector in vectors)
        {
            if (Array.Exists(vector.Values, value => value.Sign != vector.Values[0].Sign))
                return null;
            foreach (int index in vector.Indices)
                users[index] = users.GetValueOrDefault(index) + 1;
        }

        var tableau = new Tableau<T>([.. vectors], new int[vectors.Count]);
        for (int row = 0; row < vectors.Count; row++)
        {
            int at = Array.FindIndex(vectors[row].Indices, index => users[index] == 1);
            if (at < 0)
                return null;
            tableau.Rows[row] = vectors[row] * (T.One / vectors[row].Values[at]);
            tableau.Pivots[row] = vectors[row].Indices[at];
        }

        return tableau;
    }
}
