namespace ConsLaw.Reduction.Slow;

/// <summary>One variable of the original beside its reduction.</summary>
/// <param name="Variable">Its number.</param>
/// <param name="Motion">What became of it. It counts as slow if a slow pool gives it.</param>
/// <param name="Lifetime">The time in which it relaxes on its own, at the median; infinite if it does not.</param>
/// <param name="Original">Its values at time 0 and after each step.</param>
/// <param name="Reduced">Those in the reduced model.</param>
/// <param name="Error">The largest difference after time 0, as a share of its size.</param>
internal sealed record ComparedVariable(
    int Variable,
    Motion Motion,
    double Lifetime,
    double[] Original,
    double[] Reduced,
    double Error
);

/// <summary>A reduction by time scales with the trajectories that a report draws of it.</summary>
internal sealed record Comparison(ApproximateModel Model, ComparedVariable[] Variables)
{
    /// <exception cref="ModelException">One of the models cannot be simulated.</exception>
    public static Comparison Of(Approximation result)
    {
        Yardstick yardstick = result.Workspace.Yardstick;
        SlowModel reduced = result.Candidate.Model;
        List<double[]> rows = [.. yardstick.RowsOf(reduced.Model)];
        var before = new Tangents(result.Workspace.Model, yardstick);
        var after = new Tangents(reduced.Model, yardstick);

        ComparedVariable Compare(int variable)
        {
            // A slow variable may take part in fast reactions, so its time scale shows only in the reduced model.
            Motion motion = reduced.Chart.MotionOf(variable);
            double relaxation =
                motion == Motion.Slow
                    ? after.RelaxationAt(after.PlaceOf(reduced.NameOfCoordinate(variable)))
                    : before.RelaxationAt(before.PlaceOf(result.Workspace.Field.NameOf(variable)));
            return new(
                variable,
                motion,
                relaxation > 0 ? 1 / relaxation : double.PositiveInfinity,
                [.. yardstick.Rows.Select(row => row[variable])],
                [.. rows.Select(row => row[variable])],
                Enumerable.Range(1, Yardstick.Steps).Max(step => yardstick.ErrorOf(rows[step], step, variable))
            );
        }

        return new(new(result), [.. Enumerable.Range(0, result.Workspace.Field.Dimension).Select(Compare)]);
    }
}
