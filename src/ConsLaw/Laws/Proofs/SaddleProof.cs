using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// The reduced system has an equilibrium at which no sum of at most D eigenvalues is zero, so there is no
/// law of degree at most D (Theorem 2).
/// </summary>
/// <param name="Equilibrium">Where it is.</param>
/// <param name="Spectrum">Approximate eigenvalues and eigenvectors.</param>
/// <param name="Degree">The highest order to test.</param>
internal sealed record SaddleProof(Equilibrium Equilibrium, Eigensystem Spectrum, int Degree)
    : EquilibriumProof(Equilibrium)
{
    public override string Summary =>
        "At one choice of parameters and totals there is an equilibrium, enclosed in interval arithmetic, "
        + $"whose eigenvalues have no resonance of order up to {Degree}, "
        + "which a further law of such a degree would force.";

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        // Theorem 4 gives the equilibrium.
        RealMatrix normal = Spectrum.Blocks();
        if (Enclose(field, laws) is not { HoldsZero: true } enclosure)
            return 0;
        int size = enclosure.Jacobian.Size;
        if (Spectrum.Vectors.RowCount != size || Spectrum.Vectors.ColumnCount != size || normal.RowCount != size)
            return 0;

        // Bauer–Fike: each eigenvalue there is within the radius of one of the normal matrix.
        if (DistanceFrom(normal, enclosure.Jacobian) is not { } radius)
            return 0;
        double[] realParts = [.. Spectrum.Values.Select(value => value.Real)];
        return Resonances.FreeUpTo(realParts, radius, Math.Min(Degree, FindOptions.MaxDegree));
    }

    /// <summary>A bound on ‖V⁻¹·J·V − N‖ for every J in the set, or null if V is not shown to be invertible.</summary>
    private double? DistanceFrom(RealMatrix normal, IntervalMatrix jacobian)
    {
        // For any W with ‖I − W·V‖ < 1, and any X: ‖V⁻¹·X‖ ≤ ‖W·X‖ / (1 − ‖I − W·V‖). Here X = J·V − V·N.
        IntervalMatrix v = Spectrum.Vectors;
        RealMatrix w = Spectrum.Vectors.Inverse();
        Interval gap = 1 - (Interval)v.InverseError(w);
        IntervalMatrix x = (jacobian * v) - (v * normal);
        double bound = ((w * x).Norm / gap).High;
        return gap.Low > 0 && double.IsFinite(bound) ? bound : null;
    }
}
