namespace ConsLaw;

/// <summary>The largest difference between simulations of a model and of its reduction.</summary>
public sealed class ReductionError
{
    // As a share of the largest magnitude of any quantity: no quantity's size counts as less.
    private const double LeastSize = 1e-6;

    // Errors of single steps add up and grow, so two sound simulations may differ by this times the tolerance's root.
    private const double Leeway = 10;
    private const double LargestAllowed = 0.1;

    private ReductionError(string? name, double time, double absolute, double relative) =>
        (Name, Time, Absolute, Relative) = (name, time, absolute, relative);

    /// <summary>
    /// Where it is, or null if the model has nothing that changes or the reduced one cannot be integrated.
    /// </summary>
    public string? Name { get; }

    /// <summary>When.</summary>
    public double Time { get; }

    /// <summary>The difference.</summary>
    public double Absolute { get; }

    /// <summary>
    /// The difference over the largest magnitude that the quantity reaches, or over a millionth of the largest that any
    /// reaches if that is more. It is this that is largest. It is 1 where the reduced model has no value.
    /// </summary>
    public double Relative { get; }

    /// <summary>Whether the tolerance explains the difference: at the default one, up to a thousandth.</summary>
    public bool Passed { get; private set; }

    private bool IsUndefined { get; init; }

    /// <summary>A sentence on the difference.</summary>
    public override string ToString()
    {
        const string Failed = "Validation FAILED: do not use this reduced model as it is.";
        const string Remedy = "Try a smaller --tolerance, or --keep that variable.";
        FormattableString sentence = this switch
        {
            { Name: null, Passed: true } => $"Validation: there is nothing to compare.",
            { Name: null } => $"{Failed} It cannot be integrated beyond time {Time:g6}, and the original can.",
            { IsUndefined: true } => $"{Failed} It gives {Name} no value at time {Time:g6}, and the original does.",
            { Passed: false } =>
                $"{Failed} {Name} is off by {Absolute:g2} at time {Time:g6}, which is {Relative:g2} of its size. {Remedy}",
            _ =>
                $"Validation: the simulations differ by at most {Relative:g2} of a quantity's size ({Absolute:g2} in {Name} at time {Time:g6}).",
        };
        return FormattableString.Invariant(sentence);
    }

    internal static ReductionError NotIntegrable(double time) => new(null, time, 0, 1);

    internal static ReductionError Between(Trajectory original, Trajectory reduced, double tolerance)
    {
        double leastSize = Math.Max(LeastSize * Largest(original.Values.SelectMany(row => row)), double.Epsilon);
        Dictionary<string, int> columns = reduced.Names.Index().ToDictionary(name => name.Item, name => name.Index);
        ReductionError largest = original.Names.SelectMany(Differences).MaxBy(error => error.Relative)
            ?? new(null, 0, 0, 0);
        largest.Passed = largest.Relative <= Math.Min(Leeway * Math.Sqrt(tolerance), LargestAllowed);
        return largest;

        IEnumerable<ReductionError> Differences(string name, int column)
        {
            double size = Math.Max(Largest(original.Values.Select(row => row[column])), leastSize);
            foreach ((int row, double time) in original.Times.Index())
            {
                (double before, double after) = (original.Values[row][column], reduced.Values[row][columns[name]]);
                if (!double.IsFinite(before))
                    continue;
                double difference = Math.Abs(after - before);
                yield return double.IsFinite(difference / size)
                    ? new(name, time, difference, difference / size)
                    : new(name, time, size, 1) { IsUndefined = true };
            }
        }
    }

    private static double Largest(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
}
