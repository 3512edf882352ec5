namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>Extreme rays by linear programming, for cones that have too many to list.</summary>
internal static class SpanningRays
{
    /// <summary>
    /// Primitive extreme rays that are a basis of the span of the non-negative vectors. Each is the one of
    /// least sum at which some functional that is zero on the earlier rays is ±1, as in de Pina's method
    /// for cycle bases. A functional for which there is none is zero on the whole cone.
    /// </summary>
    public static List<SparseVector<T>> Of<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        int[] columns = space.Columns();
        var sum = new SparseVector<T>(columns, Array.ConvertAll(columns, static _ => T.One));
        SparseVector<T>[] functionals = [.. Enumerable.Range(0, space.Dimension)
            .OrderBy(row => space.Rows[row].Count).Select(row => new SparseVector<T>([space.Pivots[row]], [T.One]))];
        var rays = new List<SparseVector<T>>();
        for (int i = 0; i < functionals.Length; i++)
        {
            (SparseVector<T> point, Tableau<T> directions) = Slice(space, functionals[i]);
            if ((Simplex<T>.Over(point, directions) ?? Simplex<T>.Over(-point, directions)) is not { } slice)
                continue;
            slice.Minimize(sum);
            rays.Add(slice.Vertex.Primitive());
            T value = functionals[i].Dot(slice.Vertex);
            for (int later = i + 1; later < functionals.Length; later++)
            {
                if (functionals[later].Dot(slice.Vertex) is { IsZero: false } excess)
                    functionals[later] = functionals[later].AddMultiple(-excess / value, functionals[i]);
            }
        }

        return rays;
    }

    // The affine space on which a non-zero functional is 1.
    private static (SparseVector<T> Point, Tableau<T> Directions) Slice<T>(Tableau<T> space, SparseVector<T> functional)
        where T : struct, IOrderedField<T>
    {
        T[] values = Array.ConvertAll(space.Rows, functional.Dot);
        int spent = Enumerable.Range(0, space.Dimension).Where(row => !values[row].IsZero).MinBy(row => space.Rows[row].Count);
        SparseVector<T> point = space.Rows[spent] * (T.One / values[spent]);
        int[] others = [.. Enumerable.Range(0, space.Dimension).Where(row => row != spent)];
        return (point, new(
            Array.ConvertAll(others, row => values[row].IsZero ? space.Rows[row] : space.Rows[row].AddMultiple(-values[row], point)),
            Array.ConvertAll(others, row => space.Pivots[row])));
    }
}
