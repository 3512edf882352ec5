namespace ConsLaw.Simulation;

/// <summary>A law evaluated in floating point along a trajectory.</summary>
internal sealed class LawTrace
{
    public LawTrace(Law law, int variableCount, IReadOnlyList<Sample> samples)
    {
        Law = law;
        Terms =
        [
            .. from part in law.Value.Collect(symbol => symbol < variableCount)
            let term = part.Coefficient * part.Monomial
            select (term, samples.Select(sample => sample.ValueOf(term)).ToArray()),
        ];
        Values = [.. samples.Select((_, at) => Terms.Sum(term => term.Values[at]))];
        if (!Array.TrueForAll(Values, double.IsFinite))
            return;

        (double start, double? change) = (Values[0], null);
        for (int at = 1; at < samples.Count; at++)
        {
            if (samples[at].Events.Any(law.BrokenBy.Contains))
                (start, Jumps) = (Values[at], true);
            else
                change = Math.Max(change ?? 0, Math.Abs(Values[at] - start));
        }

        double size = samples.Select((_, at) => Terms.Sum(term => Math.Abs(term.Values[at]))).Max();
        Drift = change == 0 ? 0 : change / size;
    }

    public Law Law { get; }

    /// <summary>A term for each monomial in the variables.</summary>
    public (Polynomial Term, double[] Values)[] Terms { get; }

    public double[] Values { get; }

    /// <summary>
    /// The largest change since the start, or since the last event that may break the law, over the largest sum of the
    /// terms' magnitudes. Null if the law has a pole on the trajectory or overflows, or such an event falls in every interval.
    /// </summary>
    public double? Drift { get; }

    /// <summary>Whether an event that may break the law was executed on the way.</summary>
    public bool Jumps { get; }
}
