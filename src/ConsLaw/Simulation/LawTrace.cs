using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>A term of a law, as a polynomial or else as a formula, and its values along a trajectory.</summary>
internal sealed record TracedTerm(Polynomial? Polynomial, Expression? Formula, double[] Values);

/// <summary>A law evaluated in floating point along a trajectory.</summary>
internal sealed class LawTrace
{
    // A logarithm's argument or a divisor that falls below this share of its terms so far is mostly integration error.
    private const double Resolution = 1e-5;

    private LawTrace(TracedTerm[] terms, IReadOnlyList<string> brokenBy, IReadOnlyList<Sample> samples, Edges edges)
    {
        Terms = terms;
        Values = [.. samples.Select((_, at) => Terms.Sum(term => term.Values[at]))];
        (HasGaps, CrossesEdge) = (edges.IsNear.Contains(true), edges.IsCrossed.Contains(true));
        int[] measured = [.. Enumerable.Range(0, samples.Count).Where(at => !edges.IsNear[at])];
        if (!Array.TrueForAll(measured, at => double.IsFinite(Values[at])))
            return;

        (double start, double? change) = (Values[0], null);
        foreach ((int before, int at) in measured.Zip(measured[1..]))
        {
            int[] since = [.. Enumerable.Range(before + 1, at - before)];
            if (since.Any(sample => samples[sample].Events.Any(brokenBy.Contains)))
                (start, Jumps) = (Values[at], true);
            else if (since.Any(sample => edges.IsCrossed[sample]))
                start = Values[at];
            else
                change = Math.Max(change ?? 0, Math.Abs(Values[at] - start));
        }

        double size = measured.Max(at => Terms.Sum(term => Math.Abs(term.Values[at])));
        Drift = change == 0 ? 0 : change / size;
    }

    /// <summary>Whether some values are left out, as NaN, for being too near the edge of the domain.</summary>
    public bool HasGaps { get; }

    /// <summary>Whether a divisor changes its sign. An arctangent jumps there, so the drift starts again.</summary>
    public bool CrossesEdge { get; }

    public required bool IsExact { get; init; }

    public bool IsLinear { get; private init; }

    /// <summary>The law's value at any state.</summary>
    public required Func<Sample, double> ValueAt { get; init; }

    /// <summary>The terms of a formula; of a polynomial, one for each monomial in the variables.</summary>
    public TracedTerm[] Terms { get; }

    public double[] Values { get; }

    /// <summary>
    /// The largest change since the start, or since the last event that may break the law, over the largest sum of the
    /// terms' magnitudes. Null if the law has a pole on the trajectory or overflows, or such an event falls in every
    /// interval.
    /// </summary>
    public double? Drift { get; }

    /// <summary>Whether an event that may break the law was executed on the way.</summary>
    public bool Jumps { get; }

    public static LawTrace Of(Law law, int variableCount, IReadOnlyList<Sample> samples)
    {
        IEnumerable<TracedTerm> terms =
            from part in law.Value.Collect(symbol => symbol < variableCount)
            let term = part.Coefficient * part.Monomial
            select new TracedTerm(term, null, [.. samples.Select(sample => sample.ValueOf(term))]);
        return new([.. terms], law.BrokenBy, samples, new Edges(samples.Count))
        {
            IsExact = law.IsExact,
            IsLinear = law.Kind == LawKind.Linear,
            ValueAt = state => state.ValueOf(law.Value),
        };
    }

    public static LawTrace Of(OtherLaw law, SymbolTable symbols, IReadOnlyList<Sample> samples)
    {
        Edges edges = EdgesOf(law, symbols, samples);
        double[] Along(Expression term) =>
            [.. samples.Select((sample, at) => edges.IsNear[at] ? double.NaN : sample.ValueOf(term, symbols))];
        IEnumerable<TracedTerm> terms = Summands(law.Formula).Select(term => new TracedTerm(null, term, Along(term)));
        return new([.. terms], law.BrokenBy, samples, edges)
        {
            IsExact = law.IsExact,
            ValueAt = state => state.ValueOf(law.Formula, symbols),
        };
    }

    // The initial state has no error, and so is never too near.
    private static Edges EdgesOf(OtherLaw law, SymbolTable symbols, IReadOnlyList<Sample> samples)
    {
        var edges = new Edges(samples.Count);
        foreach (Expression edge in law.Conditions.Select(condition => condition.Formula))
        {
            (double size, double last) = (0, 0);
            foreach ((int at, Sample sample) in samples.Index())
            {
                double[] terms = [.. Summands(edge).Select(term => sample.ValueOf(term, symbols))];
                size = Math.Max(size, terms.Sum(Math.Abs));
                double value = terms.Sum();
                if (at > 0 && Math.Abs(value) < Resolution * size)
                    edges.IsNear[at] = true;
                else
                    (edges.IsCrossed[at], last) = (edges.IsCrossed[at] || value * last < 0, value);
            }
        }

        return edges;
    }

    private static IEnumerable<Expression> Summands(Expression formula) =>
        formula is Sum ? formula.Operands.SelectMany(Summands) : [formula];

    /// <summary>Whether each sample is too near the edge of the domain, or has just crossed it.</summary>
    private sealed class Edges(int samples)
    {
        public bool[] IsNear { get; } = new bool[samples];

        public bool[] IsCrossed { get; } = new bool[samples];
    }
}
