using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// The reduced system has an equilibrium whose eigenvalues all lie on one side of the imaginary axis, so no
/// sum of them is zero, and there is no law of any degree (Theorem 3).
/// </summary>
/// <param name="Equilibrium">Where it is.</param>
/// <param name="Repels">Whether the side is the right one.</param>
/// <param name="Factor">A square matrix R such that |R·z|² is a Lyapunov function.</param>
internal sealed record AttractorProof(Equilibrium Equilibrium, bool Repels, RealMatrix Factor)
    : EquilibriumProof(Equilibrium)
{
    public override string Summary =>
        $"At one choice of parameters and totals there is {(Repels ? "a repelling" : "an attracting")} equilibrium, "
        + "enclosed in interval arithmetic, and a further law would have to be constant around it.";

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws) =>
        Enclose(field, laws) is { } enclosure && HoldsIn(enclosure) ? AllDegrees : 0;

    /// <summary>Theorem 4 with C = ±RᵀR: the equilibrium, and the sign of its eigenvalues' real parts.</summary>
    public bool HoldsIn(Enclosure enclosure)
    {
        int size = enclosure.Jacobian.Size;
        if (Factor.RowCount != size || Factor.ColumnCount != size)
            return false;

        IntervalMatrix factor = Factor;
        IntervalMatrix form = factor.Transpose * factor;
        return enclosure.PointsInwards(Repels ? -form : form);
    }
}
