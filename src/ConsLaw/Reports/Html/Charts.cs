using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reports.Html;

/// <summary>The figures of a trajectory, each with its caption and legend.</summary>
internal sealed class Charts(List<Sample> samples, SymbolTable symbols, Labels labels)
{
    private const string Grey = "rest";
    private const int MostLines = 80;
    private const int MostTermsNamed = 5;

    // In characters.
    private const int LongestKey = 36;
    private const int LongestCoefficient = 14;

    // Variables share an axis as they are while the highest peak is at most so many times the median one.
    private const double WidestSpread = 30;

    // As a share of a law's peak: a term that is no further below 0 can still be stacked.
    private const double Noise = 1e-6;

    private readonly double[] times = [.. samples.Select(sample => sample.Time)];
    private readonly PolynomialText plain = new(symbols, new Spaced(symbol => labels.Alone(symbols[symbol])));

    public Markup Variables(int height)
    {
        Series[] all = [.. Enumerable.Range(0, symbols.VariableCount).Select(Variable)];
        double[] peaks = [.. all.Where(series => series.Range > 0).Select(series => series.Peak).Order()];
        bool isScaled =
            peaks.Length > 0 && all.Max(series => series.Peak) > WidestSpread * peaks[(peaks.Length - 1) / 2];
        IEnumerable<Series> chosen =
            all.Length <= Plot.Colours ? all : all.OrderByDescending(i => i.Range).Take(MostLines);
        Series[] lines = [.. chosen.Select(series => isScaled ? series.OverPeak() : series).Select(Coloured)];

        var chart = new Plot(times, lines.SelectMany(series => series.Values), height);
        foreach (Series line in Enumerable.Reverse(lines))
            chart.Line(line.Style, line.Name, line.Values);
        List<string> remarks = [];
        if (lines.Length < all.Length)
            remarks.Add($"the {lines.Length} that change most");
        if (isScaled)
            remarks.Add("each over its peak");
        Series[] legend = [.. lines.Take(Plot.Colours), .. Others(lines.Skip(Plot.Colours))];
        Markup picture = chart.Draw("The variables over time");
        return Figure(Markup.Of($"Variables"), string.Join(", ", remarks), picture, legend, areBands: false);
    }

    /// <summary>Terms of one sign are stacked, so that the top of the stack is the law.</summary>
    public Markup Law(LawTrace trace, int index, int height)
    {
        Series[] parts = Parts(trace);
        var total = new Series(labels.LawInText(index), trace.Values, "total");
        double lowest = -Noise * total.Peak;
        bool stacks = parts.All(part => part.Values.All(value => value >= lowest));

        var chart = new Plot(times, total.Values.Concat(parts.SelectMany(part => part.Values)), height);
        double[] lower = new double[times.Length];
        foreach (Series part in parts)
        {
            double[] upper = [.. lower.Zip(part.Values, (sum, value) => sum + value)];
            if (stacks)
                chart.Band(part.Style, part.Name, lower, upper);
            else
                chart.Line(part.Style, part.Name, part.Values);
            lower = upper;
        }

        chart.Line(total.Style, total.Name, total.Values);
        string remark = Remark(trace);
        return Figure(
            labels.Law(index),
            remark,
            chart.Draw($"{total.Name} and its terms over time: {remark}"),
            parts,
            stacks
        );
    }

    /// <summary>A variable of a reduced model, dashed, on top of the original's.</summary>
    public Markup Overlay(string name, string remark, double[] original, double[] reduced)
    {
        const int Height = 110;
        Series[] lines = [new("original", original, "total"), new("reduced", reduced, "c4")];
        var chart = new Plot(times, original.Concat(reduced), Height);
        foreach (Series line in lines)
            chart.Line(line.Style, line.Name, line.Values);
        Markup picture = chart.Draw($"{name} in the original and in the reduced model: {remark}");
        return Figure(Markup.Of($"{Blocks.Shortened(name, LongestKey)}"), remark, picture, lines, areBands: false);
    }

    public Markup Phase(PhasePortrait portrait)
    {
        string NameOf(PhaseAxis axis) => Blocks.Shortened(labels.Alone(symbols[axis.Variable]), LongestKey);
        (string x, string y) = (NameOf(portrait.Horizontal), NameOf(portrait.Vertical));
        string law = labels.LawInText(portrait.Law);
        string title = $"The level curves of {law} in the plane of {x} and {y}, and the trajectory";
        string totals = symbols.VariableCount > 2 ? ", at the initial totals of the linear laws" : "";
        Series[] legend =
        [
            new("trajectory", [], PhasePlot.TrajectoryStyle),
            new($"initial total of {law}", [], PhasePlot.OwnLevelStyle),
            new("other totals", [], PhasePlot.LevelStyle),
        ];
        Markup picture = new PhasePlot(portrait).Draw(title, x, y, samples);
        return Figure(Markup.Of($"Phase plane"), $"level curves of {law}{totals}", picture, legend, areBands: false);
    }

    private static string Remark(LawTrace trace)
    {
        double drift = trace.Drift!.Value;
        return trace switch
        {
            { IsExact: false } => $"approximate, changes by {Blocks.Rounded(100 * drift, digits: 2)}%",
            { Jumps: true } => $"drift {Blocks.Rounded(drift, digits: 2)} between events",
            { CrossesEdge: true } => $"drift {Blocks.Rounded(drift, digits: 2)} between zeros of a divisor",
            _ => $"= {Blocks.Rounded(trace.Values[0], digits: 6)}, drift {Blocks.Rounded(drift, digits: 2)}",
        };
    }

    private static Series Coloured(Series series, int rank) =>
        series with
        {
            Style = rank < Plot.Colours ? $"c{rank}" : Grey,
        };

    private static Markup Figure(Markup title, string remark, Markup chart, Series[] legend, bool areBands)
    {
        (string kind, string shape) = areBands ? ("band", "M0 0h20v10H0z") : ("line", "M0 5h20");
        Markup Key(Series series) =>
            Markup.Join(
                Markup.Of($"<li><svg aria-hidden=\"true\" width=\"20\" height=\"10\">"),
                Markup.Of($"<path class=\"{kind} {series.Style}\" d=\"{shape}\"/></svg>"),
                Markup.Of($"{Blocks.Shortened(series.Name, LongestKey)}</li>")
            );
        Markup caption = Markup.Of($"<figcaption><strong>{title}</strong> {remark}</figcaption>");
        return Markup.Of($"<figure>{caption}{chart}<ul class=\"legend\">{legend.Select(Key)}</ul></figure>\n");
    }

    private Series Variable(int variable) =>
        new(labels.Alone(symbols[variable]), [.. samples.Select(sample => sample.Values[variable])]);

    // In a small model, the terms of a linear law have the colours of their variables.
    private Series[] Parts(LawTrace trace)
    {
        Series[] terms = [.. trace.Terms.Select(term => new Series(Name(term), term.Values))];
        bool isSumOfVariables = trace.Terms.All(term => term.Polynomial?.DegreeBelow(symbols.VariableCount) == 1);
        if (symbols.VariableCount <= Plot.Colours && trace.IsLinear && isSumOfVariables)
            return [.. terms.Zip(trace.Terms, (series, term) => Coloured(series, term.Polynomial!.Symbols()[0]))];

        terms = [.. terms.OrderByDescending(series => series.Peak)];
        return [.. terms.Take(MostTermsNamed).Select(Coloured), .. Others(terms.Skip(MostTermsNamed))];
    }

    // Their sum, if there are any.
    private Series[] Others(IEnumerable<Series> series)
    {
        Series[] others = [.. series];
        if (others.Length == 0)
            return [];
        return
        [
            new(Wording.Count(others.Length, "other"), [.. times.Select((_, at) => others.Sum(one => one.Values[at]))]),
        ];
    }

    private string Name(TracedTerm term) =>
        term.Polynomial is { } polynomial ? Name(polynomial) : Blocks.Sentence(plain.Printer.Write(term.Formula!));

    // In a legend it is the variables that tell the terms apart.
    private string Name(Polynomial term)
    {
        (Monomial variables, Polynomial coefficient) = term.Collect(symbol => symbol < symbols.VariableCount)[0];
        bool isLong = coefficient.Count > 2 || plain.Expanded(coefficient).Length > LongestCoefficient;
        return isLong ? $"∗ {plain.Term(1, variables)}" : plain.Collected(term);
    }

    private sealed record Series(string Name, double[] Values, string Style = Grey)
    {
        public double Peak => Finite.Max(Math.Abs);

        public double Range => Finite.Max() - Finite.Min();

        private IEnumerable<double> Finite => Values.Where(double.IsFinite).DefaultIfEmpty();

        public Series OverPeak() =>
            Peak is > 0 and var peak ? this with { Values = Array.ConvertAll(Values, value => value / peak) } : this;
    }

    private sealed class Spaced(Func<int, string> nameOf) : Notation(nameOf)
    {
        public override string Times => " ";

        public override string Power(string @base, string exponent) =>
            IsInteger(exponent) ? @base + Blocks.Superscript(exponent) : base.Power(@base, exponent);
    }
}
