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
    private const int MostSums = 3_000_000;

    public override string Summary =>
        "At one choice of parameters and totals there is an equilibrium, enclosed in interval arithmetic, whose eigenvalues have no resonance "
        + $"of order up to {Degree}, which a further law of such a degree would force.";

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        RealMatrix blocks = Spectrum.Blocks();
        if (
            Enclose(field, laws) is not { HoldsZero: true, Jacobian: { Size: var size } jacobian }
            || (Spectrum.Vectors.RowCount, Spectrum.Vectors.ColumnCount, blocks.RowCount) != (size, size, size)
        )
        {
            return 0;
        }

        // Bauer–Fike: V⁻¹·J·V − D has at most this norm, so each eigenvalue is that close to one of the normal matrix D.
        (IntervalMatrix v, RealMatrix w) = (Spectrum.Vectors, Spectrum.Vectors.Inverse());
        Interval gap = 1 - (Interval)v.InverseError(w);
        double radius = ((w * ((jacobian * v) - (v * blocks))).Norm / gap).High;
        return gap.Low > 0 && double.IsFinite(radius)
            ? ResonanceFreeOrder([.. Spectrum.Values.Select(value => value.Real)], radius)
            : 0;
    }

    // Real parts alone are compared, as 40-bit integers whose sums are exact. A sum of d of them is met in the middle.
    private int ResonanceFreeOrder(double[] realParts, double radius)
    {
        double scale = Math.ScaleB(1, 40 - Math.ILogB(realParts.Select(Math.Abs).Append(radius).Append(1e-100).Max()));
        long[] parts = [.. realParts.Select(part => (long)(part * scale))];
        long slack = (long)(radius * scale) + 2;

        // Entry e lists the sums of e parts, each with the index of its last one.
        List<List<(long Sum, int Last)>> sums =
        [
            [(0, 0)],
        ];
        int highest = Math.Min(Degree, FindOptions.MaxDegree);
        for (int order = 1; order <= highest; order++)
        {
            if (order % 2 == 1)
            {
                long count = sums[^1].Sum(sum => (long)parts.Length - sum.Last);
                if (count + sums.Sum(list => list.Count) > MostSums)
                    return order - 1;
                Budget.Spend(20 * count);
                sums.Add([
                    .. sums[^1]
                        .SelectMany(sum =>
                            Enumerable
                                .Range(sum.Last, parts.Length - sum.Last)
                                .Select(next => (sum.Sum + parts[next], next))
                        ),
                ]);
            }

            Budget.Spend(100L * sums[^1].Count);
            long[] half = [.. sums[order / 2].Select(sum => sum.Sum).Order()];
            long reach = order * slack;
            if (
                sums[^1]
                    .Exists(sum =>
                        Array.BinarySearch(half, -sum.Sum - reach) is var at
                        && (at >= 0 || (~at < half.Length && half[~at] <= reach - sum.Sum))
                    )
            )
                return order - 1;
        }

        return Math.Max(highest, 0);
    }
}
