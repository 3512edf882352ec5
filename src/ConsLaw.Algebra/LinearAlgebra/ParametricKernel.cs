namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Exact kernels over a field of rational functions. The kernel at a random point modulo a prime bounds
/// the dimension and shows each basis vector's support; only that support is then solved symbolically.
/// </summary>
internal static class ParametricKernel
{
    /// <summary>A basis of the linear relations among the columns.</summary>
    public static List<SparseVector<RationalFunction>> Of(IReadOnlyList<SparseVector<RationalFunction>> columns)
    {
        int symbolCount = 0;
        foreach (RationalFunction entry in columns.SelectMany(column => column.Values))
        {
            foreach (Power power in entry.Numerator.AllPowers)
                symbolCount = Math.Max(symbolCount, power.Symbol + 1);
            foreach (Power power in entry.Denominator.AllPowers)
                symbolCount = Math.Max(symbolCount, power.Symbol + 1);
        }

        if (symbolCount == 0)
        {
            SparseVector<Rational>[] numbers =
            [
                .. columns.Select(column => column.Map(entry => entry.Numerator.LeadingCoefficient)),
            ];
            return RationalKernel.Of(numbers).ConvertAll(relation => relation.Map(entry => (RationalFunction)entry));
        }

        return Specialisation.FirstLucky(symbolCount, at =>
        {
            var relations = new List<SparseVector<RationalFunction>>();
            var kernel = new ModularKernel(ModularMatrix.Of(columns, at.Field, at.Image));
            foreach (SparseVector<Residue> image in kernel.Basis())
            {
                // Each support has a pivot that no other has, so relations that use theirs are independent.
                SparseVector<RationalFunction> relation = Solve(columns, image.Indices, at);
                if (relation[image.Indices[0]].IsZero || !RationalKernel.IsRelation(relation, columns))
                    return null;
                relations.Add(relation);
            }

            return relations;
        });
    }

    // The one relation on a support where the specialised matrix has one. Rows are taken shortest first,
    // and those that the specialisation shows to be dependent are never touched symbolically.
    private static SparseVector<RationalFunction> Solve(
        IReadOnlyList<SparseVector<RationalFunction>> columns,
        int[] support,
        Specialisation at
    )
    {
        int height = support.Max(column => columns[column].IsZero ? 0 : columns[column].Indices[^1] + 1);
        var images = new Echelon<Residue>();
        var rows = new List<SparseVector<RationalFunction>>();
        SparseVector<RationalFunction>[] all = Transposition.Of([.. support.Select(column => columns[column])], height);
        foreach (SparseVector<RationalFunction> row in all.OrderBy(row => row.Count * row.Size()))
        {
            if (rows.Count < support.Length - 1 && images.Add(row.Map(at.Image)))
                rows.Add(row);
        }

        List<(int Column, SparseVector<RationalFunction> Row)> pivots = ExactElimination.Pivots(rows);
        var values = new RationalFunction[support.Length];
        int free = Enumerable.Range(0, support.Length).Except(pivots.Select(pivot => pivot.Column)).First();
        values[free] = RationalFunction.One;
        ExactElimination.BackSubstitute(pivots, values);
        return SparseVector<RationalFunction>.From(support.Zip(values));
    }
}
