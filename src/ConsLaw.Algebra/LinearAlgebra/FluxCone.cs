namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>The cone of the v ≥ 0 with S·v = 0.</summary>
internal static class FluxCone
{
    /// <summary>For each column of S, whether some v in the cone is positive there.</summary>
    public static bool[] Support(IReadOnlyList<SparseVector<Rational>> columns, int rowCount)
    {
        bool[] carried = new bool[columns.Count];
        SparseVector<Rational> Indicator() =>
            SparseVector<Rational>.From(
                Enumerable.Range(0, columns.Count).Where(i => !carried[i]).Select(i => (i, Rational.One))
            );
        var section = Simplex<Rational>.Solving(
            [.. Transposition.Of(columns, rowCount).Select(row => (row, default(Rational))), (Indicator(), 1)],
            columns.Count
        );
        while (section is not null && section.MakeNegative(-Indicator()))
        {
            foreach (int index in section.Vertex.Indices)
                carried[index] = true;
        }

        return carried;
    }
}
