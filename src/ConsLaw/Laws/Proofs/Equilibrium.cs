using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// An ellipsoid that is claimed to hold an equilibrium of the reduced system, at one choice of parameters and
/// totals. In its coordinates z it is the unit ball, and the reduced system is z' = G(z).
/// </summary>
/// <param name="Parameters">The value of each input after the variables.</param>
/// <param name="State">A state, which fixes the totals.</param>
/// <param name="Offset">The centre, in the kept variables, relative to that state.</param>
/// <param name="Radii">The half-axes along the kept variables.</param>
internal sealed record Equilibrium(Rational[] Parameters, double[] State, double[] Offset, double[] Radii)
{
    /// <summary>Null if the data are unfit, or if the ellipsoid may hold a pole.</summary>
    public Enclosure? Enclose(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        if (State.Length != field.Dimension)
            return null;
        if (ClassCoordinates.Of(laws, field.Dimension, Parameters) is not { } coordinates)
            return null;
        int[] kept = coordinates.Kept;
        if (Offset.Length != kept.Length || Radii.Length != kept.Length || !Radii.All(radius => radius > 0))
            return null;

        // The point z of the ball is the centre plus Σ z_j·Radii[j]·directions[j], and each |z_j| ≤ 1.
        (int Variable, Interval Slope)[][] directions = coordinates.DirectionsAs(Interval.Of);
        Interval[] centre = Move([.. State, .. Parameters.Select(Interval.Of)], j => Offset[j]);
        Interval[] box = Move([.. centre], j => new(-Radii[j], Radii[j]));

        // Every rate is evaluated, since a pole in that of an eliminated variable would void the argument too.
        NumericField<Interval> rates = field.InIntervals(field.Rates, box);
        (Interval[] values, Interval[][] gradients) = rates.Linearise(box);
        if (!Array.TrueForAll(values, rate => rate.IsFinite))
            return null;

        // G_i is the rate of the i-th kept variable over its radius.
        NumericPoint<Interval> middle = rates.At(centre);
        Interval[] residual = [.. kept.Select((variable, i) => rates.Evaluate(variable, middle, []) / Radii[i])];
        return new(box, residual, new IntervalMatrix(kept.Length, JacobianEntry));

        // ∂G_i/∂z_j, by the chain rule.
        Interval JacobianEntry(int i, int j)
        {
            Interval derivative = default;
            foreach ((int variable, Interval slope) in directions[j])
                derivative += gradients[kept[i]][variable] * slope;
            return derivative * Radii[j] / Radii[i];
        }

        Interval[] Move(Interval[] point, Func<int, Interval> distance)
        {
            for (int j = 0; j < directions.Length; j++)
            {
                foreach ((int variable, Interval slope) in directions[j])
                    point[variable] += slope * distance(j);
            }

            return point;
        }
    }
}
