using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reports.Html;

/// <summary>A chart of the variables over time and, beside it, one for each law with the terms that it sums.</summary>
internal sealed class TrajectorySection(Dossier dossier, Labels labels)
{
    private const int MostLines = 80;
    private const int MostLaws = 9;

    private readonly SymbolTable symbols = dossier.Symbols;
    private readonly List<Sample> samples = dossier.Samples.Result ?? [];
    private readonly LawTrace[] traces = dossier.Traces.Result ?? [];
    private readonly double[] times = [.. (dossier.Samples.Result ?? []).Select(sample => sample.Time)];
    private readonly PolynomialText plain = new(
        dossier.Symbols,
        new Spaced(symbol => labels.Alone(dossier.Symbols[symbol]))
    );

    /// <summary>The index of the exact law that drifts most, if any was evaluated.</summary>
    public int? Worst =>
        Enumerable
            .Range(0, traces.Length)
            .Where(law => traces[law] is { Law.IsExact: true, Drift: not null })
            .Select(law => (int?)law)
            .MaxBy(law => traces[law!.Value].Drift);

    public Markup Write()
    {
        if (samples.Count == 0 || symbols.VariableCount == 0)
            return Blocks.Section(
                "trajectory",
                "Trajectory",
                Blocks.Notice("Not simulated.", dossier.Samples.Obstacle ?? "The model has no variable.")
            );

        // The worst law is always among those shown, and a law of one constant term is the last to be.
        int[] evaluated = [.. Enumerable.Range(0, traces.Length).Where(law => traces[law].Drift is not null)];
        int? worst = Worst;
        int[] shown =
        [
            .. evaluated
                .OrderBy(law =>
                    (
                        law != worst,
                        traces[law].Terms is [{ Term.Degree: 1 }],
                        traces[law].Values.All(value => value == 0)
                    )
                )
                .Take(MostLaws)
                .Order(),
        ];
        return Blocks.Section(
            "trajectory",
            "Trajectory",
            Markup.Of(
                $"{Blocks.Notice($"The trajectory ends at time {Blocks.Rounded(times[^1], 4)}.", dossier.Samples.Obstacle)}{Blocks.Notice("The laws were not evaluated.", dossier.Traces.Obstacle)}<div class=\"charts\">\n{Variables(shown.Length switch { < 2 => 230, 2 => 290, _ => 380 })}<div>\n{shown.Take(3).Select(law => Law(law, shown.Length switch { 1 => 230, 2 => 105, _ => 75 }))}</div>\n{shown.Skip(3).Select(law => Law(law, 75))}</div>\n<p>{Account(shown.Length < evaluated.Length)}</p>\n"
            )
        );
    }

    private static double Peak(double[] values) =>
        values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();

    private static double Range(double[] values) =>
        values.Where(double.IsFinite).DefaultIfEmpty().ToArray() is var finite ? finite.Max() - finite.Min() : 0;

    private static Markup Figure(
        Markup title,
        string remark,
        Markup chart,
        string swatch,
        IEnumerable<(string Style, string Name)> legend
    ) =>
        Markup.Of(
            $"<figure><figcaption><strong>{title}</strong> {remark}</figcaption>{chart}<ul class=\"legend\">{legend.Select(entry => Markup.Of(
            $"<li><svg aria-hidden=\"true\" width=\"20\" height=\"10\"><path class=\"{swatch} {entry.Style}\" d=\"{(swatch == "band" ? "M0 0h20v10H0z" : "M0 5h20")}\"/></svg>{Blocks.Shortened(entry.Name, 36)}</li>"))}</ul></figure>\n"
        );

    private Markup Account(bool isSelection)
    {
        List<string> sentences =
        [
            $"The whole model was integrated from its initial state, with numbers for the parameters and a tolerance of {Blocks.Rounded(dossier.Options.Tolerance, 3)}. The integrator does not use the laws.",
        ];
        if (Worst is { } worst && traces[worst].Drift is { } drift)
        {
            sentences.Add(
                drift == 0 && !traces.Any(trace => trace.Jumps || trace.Drift is null)
                    ? $"No exact law changes at any of the {times.Length} output times."
                    : $"Over the {times.Length} output times, the largest drift of an exact law is {Blocks.Rounded(drift, 2)} of the size of its terms, in {labels.LawInText(worst)}."
            );
            if (drift > 1e3 * dossier.Options.Tolerance)
                sentences.Add(
                    "That is an error of the integration, since the law is verified exactly; a smaller --tolerance should lessen it."
                );
        }

        if (traces.Any(trace => trace.Jumps))
            sentences.Add("Where an event changes a law, its drift is measured between events.");
        if (
            Enumerable
                .Range(0, traces.Length)
                .Where(law => traces[law].Drift is null)
                .Select(labels.LawInText)
                .ToArray()
            is [_, ..] undefined
        )
            sentences.Add(
                $"Not evaluated, because a value is missing, a divisor is zero, a number overflows or an event falls in every interval: {string.Join(", ", undefined)}."
            );
        if (isSelection)
            sentences.Add($"The charts show {MostLaws} of the {traces.Length} laws.");
        return Markup.Of($"{string.Join(' ', sentences)}");
    }

    // Variables of very different sizes share an axis only as fractions of their peaks.
    private Markup Variables(int height)
    {
        (int Variable, double[] Values)[] all =
        [
            .. Enumerable
                .Range(0, symbols.VariableCount)
                .Select(variable => (variable, samples.Select(sample => sample.Values[variable]).ToArray())),
        ];
        double[] peaks =
        [
            .. all.Where(series => Range(series.Values) > 0).Select(series => Peak(series.Values)).Order(),
        ];
        bool isScaled =
            peaks.Length > 0
            && Math.Max(peaks[^1], all.Max(series => Peak(series.Values))) > 30 * peaks[(peaks.Length - 1) / 2];
        (int Variable, double[] Values)[] lines =
            all.Length <= Plot.Colours
                ? all
                : [.. all.OrderByDescending(series => Range(series.Values)).Take(MostLines)];
        if (isScaled)
            lines =
            [
                .. lines.Select(series =>
                    Peak(series.Values) is > 0 and var peak
                        ? (series.Variable, Array.ConvertAll(series.Values, value => value / peak))
                        : series
                ),
            ];
        var chart = new Plot(times, lines.SelectMany(series => series.Values), height);
        (string Style, string Name)[] keys =
        [
            .. lines.Select(
                (series, rank) => (rank < Plot.Colours ? $"c{rank}" : "rest", labels.Alone(symbols[series.Variable]))
            ),
        ];
        for (int rank = lines.Length - 1; rank >= 0; rank--)
            chart.Line(keys[rank].Style, keys[rank].Name, lines[rank].Values);
        string remark = string.Join(
            ", ",
            new[]
            {
                lines.Length < all.Length ? $"the {lines.Length} that change most" : null,
                isScaled ? "each over its peak" : null,
            }.OfType<string>()
        );
        return Figure(
            Markup.Of($"Variables"),
            remark,
            chart.Draw("The variables over time"),
            "line",
            [.. keys.Take(Plot.Colours), .. Others(lines.Length - Plot.Colours)]
        );
    }

    private static (string Style, string Name)[] Others(int count) =>
        count > 0 ? [("rest", Wording.Count(count, "other"))] : [];

    // In a legend it is the variables that tell the terms apart.
    private string Name(Polynomial term) =>
        term.Collect(symbol => symbol < symbols.VariableCount) is [var (variables, coefficient)]
        && (coefficient.Count > 2 || plain.Expanded(coefficient).Length > 14)
            ? $"∗ {plain.Term(1, variables)}"
            : plain.Collected(term);

    // Terms of one sign are stacked, so that the top of the stack is the law.
    private Markup Law(int index, int height)
    {
        LawTrace trace = traces[index];
        bool keepsColours =
            symbols.VariableCount <= Plot.Colours
            && trace.Law.Kind == LawKind.Linear
            && trace.Terms.All(term => term.Term.DegreeBelow(symbols.VariableCount) == 1);
        (Polynomial Term, double[] Values)[] terms = keepsColours
            ? trace.Terms
            : [.. trace.Terms.OrderByDescending(term => Peak(term.Values))];
        int named = keepsColours ? terms.Length : Math.Min(terms.Length, 5);
        List<(string Style, string Name, double[] Values)> parts =
        [
            .. terms
                .Take(named)
                .Select(
                    (term, rank) => ($"c{(keepsColours ? term.Term.Symbols()[0] : rank)}", Name(term.Term), term.Values)
                ),
        ];
        parts.AddRange(
            Others(terms.Length - named)
                .Select(key =>
                    (
                        key.Style,
                        key.Name,
                        times.Select((_, at) => terms.Skip(named).Sum(term => term.Values[at])).ToArray()
                    )
                )
        );
        double noise = 1e-6 * Peak(trace.Values);
        bool stacks = parts.TrueForAll(part => part.Values.All(value => value >= -noise));
        var chart = new Plot(times, trace.Values.Concat(parts.SelectMany(part => part.Values)), height);
        double[] lower = new double[times.Length];
        foreach ((string style, string name, double[] values) in parts)
        {
            if (stacks)
                chart.Band(style, name, lower, lower = [.. lower.Zip(values, (sum, value) => sum + value)]);
            else
                chart.Line(style, name, values);
        }

        chart.Line("total", labels.LawInText(index), trace.Values);
        string drift = Blocks.Rounded(trace.Drift!.Value, 2);
        string remark =
            !trace.Law.IsExact ? $"approximate, changes by {Blocks.Rounded(100 * trace.Drift.Value, 2)}%"
            : trace.Jumps ? $"drift {drift} between events"
            : $"= {Blocks.Rounded(trace.Values[0], 6)}, drift {drift}";
        return Figure(
            labels.Law(index),
            remark,
            chart.Draw($"{labels.LawInText(index)} and its terms over time: {remark}"),
            stacks ? "band" : "line",
            parts.Select(part => (part.Style, part.Name))
        );
    }

    private sealed class Spaced(Func<int, string> nameOf) : Notation(nameOf)
    {
        public override string Times => " ";

        public override string Power(string name, int exponent) => name + Blocks.Superscript($"{exponent}");
    }
}
