namespace ConsLaw;

/// <summary>The largest difference between simulations of a model and of its reduction.</summary>
public sealed class ReductionError
{
    private ReductionError(string? name, double time, double absolute, double relative) =>
        (Name, Time, Absolute, Relative) = (name, time, absolute, relative);

    /// <summary>Where it is, or null if the model has nothing that changes.</summary>
    public string? Name { get; }

    /// <summary>When.</summary>
    public double Time { get; }

    /// <summary>The difference.</summary>
    public double Absolute { get; }

    /// <summary>
    /// The difference over the largest magnitude that the quantity reaches, or over a millionth of the largest that any
    /// reaches if that is more. It is this that is largest.
    /// </summary>
    public double Relative { get; }

    /// <summary>A sentence on the difference.</summary>
    public override string ToString() =>
        Name is null
            ? "Validation: there is nothing to compare."
            : FormattableString.Invariant(
                $"Validation: the simulations differ by at most {Relative:g2} of a quantity's size ({Absolute:g2} in {Name} at time {Time:g6})."
            );

    internal static ReductionError Between(Trajectory original, Trajectory reduced)
    {
        static double Largest(IEnumerable<double> values) =>
            values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double floor = Math.Max(1e-6 * Largest(original.Values.SelectMany(row => row)), double.Epsilon);
        Dictionary<string, int> columns = reduced
            .Names.Index()
            .ToDictionary(column => column.Item, column => column.Index);
        return original
            .Names.SelectMany(
                (name, column) =>
                {
                    double size = Math.Max(Largest(original.Values.Select(row => row[column])), floor);
                    return original
                        .Times.Select(
                            (time, row) =>
                                (
                                    Time: time,
                                    Before: original.Values[row][column],
                                    After: reduced.Values[row][columns[name]]
                                )
                        )
                        .Where(pair => double.IsFinite(pair.Before))
                        .Select(pair =>
                            double.IsFinite(pair.After)
                                ? new ReductionError(
                                    name,
                                    pair.Time,
                                    Math.Abs(pair.After - pair.Before),
                                    Math.Abs(pair.After - pair.Before) / size
                                )
                                : new(name, pair.Time, size, 1)
                        );
                }
            )
            .DefaultIfEmpty(new(null, 0, 0, 0))
            .MaxBy(error => error.Relative)!;
    }
}
