namespace ConsLaw.Simulation;

/// <summary>A law evaluated in floating point along a trajectory.</summary>
internal sealed class LawTrace
{
    public LawTrace(Law law, int variableCount, IReadOnlyList<Sample> samples)
    {
        Law = law;
        Terms =
        [
            .. law
                .Value.Collect(symbol => symbol < variableCount)
                .Select(term => (term.Coefficient * term.Monomial, Along(term.Coefficient * term.Monomial, samples))),
        ];
        Values = [.. samples.Select((_, at) => Terms.Sum(term => term.Values[at]))];
        if (!Array.TrueForAll(Values, double.IsFinite))
            return;
        double size = samples.Select((_, at) => Terms.Sum(term => Math.Abs(term.Values[at]))).Max(),
            start = Values[0],
            change = 0;
        bool isMeasured = false;
        for (int at = 1; at < samples.Count; at++)
        {
            if (samples[at].Events.Any(law.BrokenBy.Contains))
                (start, Jumps) = (Values[at], true);
            else
                (change, isMeasured) = (Math.Max(change, Math.Abs(Values[at] - start)), true);
        }

        Drift =
            !isMeasured ? null
            : change == 0 ? 0
            : change / size;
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

    private static double[] Along(Polynomial polynomial, IReadOnlyList<Sample> samples)
    {
        double[] values = new double[samples.Count];
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            Budget.Spend(20L * samples.Count * (monomial.Powers.Length + 1));
            double number = coefficient.ToDouble();
            for (int at = 0; at < values.Length; at++)
            {
                double product = number;
                foreach ((int symbol, int exponent) in monomial.Powers)
                    product *=
                        exponent == 1 ? samples[at].Values[symbol] : Math.Pow(samples[at].Values[symbol], exponent);
                values[at] += product;
            }
        }

        return values;
    }
}
