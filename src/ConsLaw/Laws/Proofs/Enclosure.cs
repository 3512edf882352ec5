namespace ConsLaw.Laws.Proofs;

/// <summary>What interval arithmetic shows of a system z' = G(z) on the unit ball.</summary>
/// <param name="Box">Holds the variables and parameters at every point of the ball.</param>
/// <param name="Residual">Holds G(0).</param>
/// <param name="Jacobian">Holds the Jacobian of G at every point of the ball.</param>
internal sealed record Enclosure(Interval[] Box, Interval[] Residual, IntervalMatrix Jacobian)
{
    /// <summary>
    /// Whether G is shown to have a zero in the ball. The inverse is a guess: any matrix that passes will do.
    /// </summary>
    public bool HoldsZero => PointsInwards(-Jacobian.Middle.Inverse());

    /// <summary>
    /// Whether, for some c > 0, C·J + (C·J)ᵀ ⪯ −2c·I for every J in the set (by Gershgorin's discs) and
    /// |C·G(0)| &lt; c. Then C·G points inwards on the unit sphere, and G has a zero inside (Theorem 4).
    /// </summary>
    public bool PointsInwards(IntervalMatrix c)
    {
        IntervalMatrix product = c * Jacobian;
        double residual = Interval.Norm(c.Times(Residual));
        return Enumerable.Range(0, product.Size).All(row => DiscMargin(product, row).Low > 2 * residual);
    }

    /// <summary>How far to the left of 0 the Gershgorin disc of row i of P + Pᵀ ends.</summary>
    private static Interval DiscMargin(IntervalMatrix p, int i)
    {
        Interval margin = -2 * p[i, i];
        for (int j = 0; j < p.Size; j++)
        {
            if (j != i)
                margin -= (p[i, j] + p[j, i]).Magnitude;
        }

        return margin;
    }
}
