namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>Rows from columns, and columns from rows.</summary>
internal static class Transposition
{
    /// <summary>The transpose of vectors whose indices are below <paramref name="length"/>.</summary>
    public static SparseVector<T>[] Of<T>(IReadOnlyList<SparseVector<T>> vectors, int length)
        where T : struct, IField<T>
    {
        int[] counts = new int[length];
        foreach (SparseVector<T> vector in vectors)
        {
            Budget.Spend(vector.Count * 10L);
            foreach (int index in vector.Indices)
                counts[index]++;
        }

        SparseVector<T>[] transpose = Array.ConvertAll(counts, static count => new SparseVector<T>(
            new int[count],
            new T[count]
        ));
        for (int i = vectors.Count - 1; i >= 0; i--)
        {
            for (int j = 0; j < vectors[i].Count; j++)
            {
                int index = vectors[i].Indices[j];
                int at = --counts[index];
                (transpose[index].Indices[at], transpose[index].Values[at]) = (i, vectors[i].Values[j]);
            }
        }

        return transpose;
    }
}
