namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Solves Aᵀ·P + P·A = −I by Newton's iteration for the sign of A (Roberts), which needs no eigenvectors.
/// </summary>
internal static class LyapunovEquation
{
    // The iteration converges quadratically, so one that needs more steps has an eigenvalue close to the imaginary
    // axis.
    private const int MostSteps = 25;

    // This close to −I, the sign is reached.
    private const double Tolerance = 1e-7;

    // A matrix that is relatively this close to its own inverse has reached another sign.
    private const double Standstill = 1e-9;

    /// <summary>An approximation to P, or null unless all eigenvalues of A seem to have negative real parts.</summary>
    public static RealMatrix? Solve(RealMatrix matrix)
    {
        // The sign comes first: most matrices fail, and it costs a third of the whole.
        var steps = new List<(RealMatrix Inverse, double Scale)>();
        RealMatrix sign = matrix;
        RealMatrix identity = RealMatrix.Identity(matrix.RowCount);
        while (!(RealMatrix.Combination(1, sign, 1, identity).Norm < Tolerance))
        {
            RealMatrix inverse = sign.Inverse();
            double scale = Math.Sqrt(inverse.Norm / sign.Norm);
            if (steps.Count == MostSteps || !double.IsFinite(scale))
                return null;
            if (RealMatrix.Combination(1, sign, -1, inverse).Norm < Standstill * sign.Norm)
                return null;
            steps.Add((inverse, scale));
            sign = RealMatrix.Combination(scale / 2, sign, 0.5 / scale, inverse);
        }

        // The same steps take I to 2P, whose symmetric part is the result.
        RealMatrix twice = identity;
        foreach ((RealMatrix inverse, double scale) in steps)
            twice = RealMatrix.Combination(scale / 2, twice, 0.5 / scale, inverse.Transpose * twice * inverse);
        return RealMatrix.Combination(0.25, twice, 0.25, twice.Transpose);
    }
}
