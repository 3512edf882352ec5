namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>Extreme rays by linear programming, for cones that have too many to list.</summary>
internal static class SpanningRays
{
    /// <summary>
    /// Primitive extreme rays that are a basis of the span of the non-negative vectors: vertices of the polytope
    /// on which the entries sum to 1. As in de Pina's method for cycle bases, each is sought where a functional
    /// that is zero on the earlier ones is largest, which favours short rays. If there is none, the functional
    /// is zero on the whole cone.
    /// </summary>
    public static List<SparseVector<T>> Of<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        List<SparseVector<T>> rays =
        [
            .. space.Rows.Where(static row => row.IsNonNegative()).Select(static row => row.Primitive()),
        ];
        SparseVector<T>[] functionals =
        [
            .. Enumerable
                .Range(0, space.Dimension)
                .Where(row => !space.Rows[row].IsNonNegative())
                .OrderBy(row => space.Rows[row].Count)
                .Select(row => new SparseVector<T>([space.Pivots[row]], [T.One])),
        ];
        if (Polytope(space) is not { } polytope)
            return rays;
        for (int i = 0; i < functionals.Length; i++)
        {
            SparseVector<T> functional = functionals[i];
            Budget.TryWithin(AlgebraEffort.ShortenRays / functionals.Length, () =>
            {
                polytope.Minimize(-functional);
            });
            if (!ReachNonZero(polytope, functional))
                continue;
            rays.Add(polytope.Vertex.Primitive());
            T value = functional.Dot(rays[^1]);
            for (int later = i + 1; later < functionals.Length; later++)
            {
                if (functionals[later].Dot(rays[^1]) is { IsZero: false } excess)
                    functionals[later] = functionals[later].AddMultiple(-excess / value, functional);
            }
        }

        return rays;
    }

    /// <summary>Moves to a vertex at which the functional is not zero, if there is one.</summary>
    private static bool ReachNonZero<T>(Simplex<T> polytope, SparseVector<T> functional)
        where T : struct, IOrderedField<T> =>
        !functional.Dot(polytope.Vertex).IsZero
        || polytope.MakeNegative(-functional)
        || polytope.MakeNegative(functional);

    private static Simplex<T>? Polytope<T>(Tableau<T> space)
        where T : struct, IOrderedField<T>
    {
        T[] sums = Array.ConvertAll(space.Rows, static row => row.Values.Aggregate(static (sum, value) => sum + value));
        int spent = Enumerable
            .Range(0, space.Dimension)
            .Where(row => !sums[row].IsZero)
            .OrderBy(row => space.Rows[row].IsNonNegative() ? 0 : 1)
            .ThenBy(row => space.Rows[row].Count)
            .FirstOrDefault(-1);
        if (spent < 0)
            return null;
        SparseVector<T> point = space.Rows[spent] * (T.One / sums[spent]);
        int[] others = [.. Enumerable.Range(0, space.Dimension).Where(row => row != spent)];
        SparseVector<T>[] directions = Array.ConvertAll(others, row => space.Rows[row].AddMultiple(-sums[row], point));
        return Simplex<T>.Over(point, new(directions, Array.ConvertAll(others, row => space.Pivots[row])));
    }
}
