namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Solves Aᵀ·P + P·A = −I by Newton's iteration for the sign of A (Roberts), which needs no eigenvectors.
/// </summary>
internal static class LyapunovEquation
{
    /// <summary>An approximation to P, or null unless all eigenvalues of A seem to have negative real parts.</summary>
    public static RealMatrix? Solve(RealMatrix matrix)
    {
        // The sign comes first: most matrices fail, and it costs a third of the whole.
        var steps = new List<(RealMatrix Inverse, double Scale)>();
        RealMatrix sign = matrix,
            identity = RealMatrix.Identity(matrix.RowCount);
        while (!(RealMatrix.Combination(1, sign, 1, identity).Norm < 1e-7))
        {
            RealMatrix inverse = sign.Inverse();
            double scale = Math.Sqrt(inverse.Norm / sign.Norm);
            if (
                steps.Count == 25
                || !double.IsFinite(scale)
                || RealMatrix.Combination(1, sign, -1, inverse).Norm < 1e-9 * sign.Norm
            )
                return null;
            steps.Add((inverse, scale));
            sign = RealMatrix.Combination(scale / 2, sign, 0.5 / scale, inverse);
        }

        RealMatrix twice = identity;
        foreach ((RealMatrix inverse, double scale) in steps)
            twice = RealMatrix.Combination(scale / 2, twice, 0.5 / scale, inverse.Transpose * twice * inverse);
        return RealMatrix.Combination(0.25, twice, 0.25, twice.Transpose);
    }
}
