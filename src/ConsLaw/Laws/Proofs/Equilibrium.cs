namespace ConsLaw.Laws.Proofs;

/// <summary>
/// An ellipsoid that is claimed to hold an equilibrium of the reduced system, at one choice of parameters and
/// totals. In its coordinates z it is the unit ball, and the reduced system is z' = G(z).
/// </summary>
/// <param name="Parameters">The value of each symbol after the variables.</param>
/// <param name="State">A state, which fixes the totals.</param>
/// <param name="Offset">The centre, in the kept variables, relative to that state.</param>
/// <param name="Radii">The half-axes along the kept variables.</param>
internal sealed record Equilibrium(Rational[] Parameters, double[] State, double[] Offset, double[] Radii)
{
    /// <summary>Null if the data are unfit, or if the ellipsoid may hold a pole.</summary>
    public Enclosure? Enclose(IReadOnlyList<FractionSum> field, IReadOnlyList<Polynomial> laws)
    {
        if (
            State.Length != field.Count
            || ClassCoordinates.Of(laws, field.Count, Parameters) is not { Kept: var kept } coordinates
            || Offset.Length != kept.Length
            || Radii.Length != kept.Length
            || !Radii.All(radius => radius > 0)
        )
        {
            return null;
        }

        (int Variable, Interval Slope)[][] directions =
        [
            .. coordinates.Directions.Select(direction =>
                direction.Entries.Select(entry => (entry.Index, Interval.Of(entry.Value))).ToArray()
            ),
        ];
        Interval[] centre = Move([.. State, .. Parameters.Select(Interval.Of)], j => Offset[j]),
            box = Move([.. centre], j => new(-Radii[j], Radii[j]));

        // Every rate is evaluated, since a pole in that of an eliminated variable would void the argument too.
        var rates = new NumericFunctions<Interval>(field, Interval.Of);
        Interval[][] gradients = [.. State.Select(_ => new Interval[State.Length])];
        return !gradients.Index().All(row => rates.Evaluate(row.Index, box, row.Item).IsFinite)
            ? null
            : new(
                box,
                [.. kept.Select((variable, i) => rates.Evaluate(variable, centre, []) / Radii[i])],
                new IntervalMatrix(kept.Length, (i, j) =>
                    directions[j]
                        .Aggregate(default(Interval), (sum, move) =>
                            sum + (gradients[kept[i]][move.Variable] * move.Slope)
                        )
                    * Radii[j]
                    / Radii[i]
                )
            );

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
