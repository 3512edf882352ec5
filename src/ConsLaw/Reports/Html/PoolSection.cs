using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>
/// Which species lie in which pool: a row for each species, a column for each law, and a dot where they meet.
/// A large model gets several panels, each with only the laws that its species are in.
/// </summary>
internal sealed class PoolSection(Dossier dossier, Labels labels)
{
    private const int MostRows = 25;
    private const int MostColumns = 15;
    private const int MostDots = 3000;
    private const int Row = 23;
    private const int Column = 28;
    private const int Top = 28;
    private const int LongestLabel = 28;

    private readonly IReadOnlyList<Law> laws = dossier.Found.Laws;
    private readonly SymbolTable symbols = dossier.Symbols;
    private readonly PolynomialText plain = new(dossier.Symbols);

    /// <summary>Whether the picture is small enough to stand beside the laws.</summary>
    public bool IsSmall => laws.Count is > 0 and <= 6 && symbols.VariableCount <= 12;

    public Markup Write()
    {
        if (laws.Count == 0)
            return Blocks.Section("pools", "Pools", Markup.Of($"<p>Without a law there is no pool.</p>\n"));
        Dot[] dots = [.. laws.Index().SelectMany(law => Dots(law.Item, law.Index))];
        ILookup<int, Dot> byVariable = dots.ToLookup(dot => dot.Variable),
            byLaw = dots.ToLookup(dot => dot.Law);
        ILookup<bool, IGrouping<int, Dot>> isAlone = byVariable.ToLookup(row =>
            row.All(dot => byLaw[dot.Law].Count() == 1)
        );
        Markup[][] panels = [.. Panels(Ordered(isAlone[false])).Select(Panel).Chunk(4)];
        Markup Some(IEnumerable<Markup> some) => Markup.Of($"<div class=\"pools\">\n{some}</div>\n");
        int drawn = isAlone[false].Sum(row => row.Count());
        Markup picture =
            drawn == 0 ? default
            : drawn > MostDots ? Blocks.Notice("Not drawn.", $"The picture would have {drawn} dots.")
            : Markup.Of(
                $"<figure>{Some(panels[0])}{(panels.Length == 1 ? default : Blocks.Fold($"{Wording.Count(panels.Skip(1).Sum(chunk => chunk.Length), "more panel")} of species", Some(panels.Skip(1).SelectMany(chunk => chunk))))}<figcaption>{Caption(dots)}{(panels[0].Length > 1 ? " Each species is in one panel, and a pool can go on in others." : "")}</figcaption></figure>\n"
            );
        return Blocks.Section(
            "pools",
            "Pools",
            Markup.Of(
                $"{picture}{Names(dossier.Field?.TimeScales is null ? "Conserved on their own" : "Constant in the fast system", isAlone[true].Select(row => row.Key))}{Names("In no listed law", Enumerable.Range(0, symbols.VariableCount).Where(variable => !byVariable.Contains(variable)))}"
            )
        );
    }

    private static string Caption(Dot[] dots) =>
        "Each column is a law, and a dot marks a species in its pool."
        + (
            dots.Any(dot => dot.Weight.Length > 0)
                ? " A number in a dot counts the species that many times, and ∗ stands for another coefficient."
                : ""
        )
        + (dots.Any(dot => dot.IsNegative) ? " A hollow dot is subtracted." : "")
        + (dots.Any(dot => dot.Coefficient is null) ? " A diamond marks a variable of a nonlinear law." : "");

    // A panel ends when it is full, or before a group of overlapping pools that would fit the next one whole.
    private static IEnumerable<List<Dot[]>> Panels(IEnumerable<Dot[][]> groups)
    {
        List<Dot[]> panel = [];
        static bool Fits(IEnumerable<Dot[]> rows) =>
            rows.Count() <= MostRows && rows.SelectMany(row => row).DistinctBy(dot => dot.Law).Count() <= MostColumns;
        foreach (Dot[][] group in groups)
        {
            foreach (Dot[][] rows in Fits(group) ? [group] : group.Chunk(1))
            {
                bool addsNoColumn =
                    panel.Count < MostRows
                    && rows is [var row]
                    && row.All(dot => panel.Exists(other => other.Any(known => known.Law == dot.Law)));
                if (panel.Count > 0 && !addsNoColumn && !Fits([.. panel, .. rows]))
                {
                    yield return panel;
                    panel = [];
                }

                panel.AddRange(rows);
            }
        }

        if (panel.Count > 0)
            yield return panel;
    }

    private IEnumerable<Dot> Dots(Law law, int index) =>
        law.Kind != LawKind.Linear
            ? law
                .Value.Symbols()
                .Where(symbol => symbol < symbols.VariableCount)
                .Select(variable => new Dot(variable, index, null))
            : law
                .Value.Collect(symbol => symbol < symbols.VariableCount)
                .Where(term => !term.Monomial.IsOne)
                .Select(term => new Dot(term.Monomial.Powers[0].Symbol, index, term.Coefficient));

    // Pools that share species come together, and within them the species that are in the same pools.
    private IEnumerable<Dot[][]> Ordered(IEnumerable<IGrouping<int, Dot>> rows)
    {
        var overlapping = new DisjointSets(laws.Count);
        foreach (IGrouping<int, Dot> row in rows)
        {
            foreach (Dot dot in row)
                overlapping.Merge(row.First().Law, dot.Law);
        }

        return rows.Select(row => row.ToArray())
            .OrderBy(row => string.Concat(row.Select(dot => $"{dot.Law:D7}")), StringComparer.Ordinal)
            .GroupBy(row => overlapping.Find(row[0].Law))
            .Select(group => group.ToArray());
    }

    private Markup Panel(List<Dot[]> rows)
    {
        int[] columns = [.. rows.SelectMany(row => row).Select(dot => dot.Law).Distinct().Order()];
        string[] names = [.. rows.Select(row => labels.Alone(symbols[row[0].Variable]))];
        double left = 14 + names.Max(name => Plot.TextWidth(Blocks.Shortened(name, LongestLabel))),
            width = left + (Column * columns.Length) + 4,
            height = Top + (Row * rows.Count) + 2;
        double X(int law) => left + (Column * (Array.IndexOf(columns, law) + 0.5));
        static double Y(int row) => Top + (Row * (row + 0.5));
        IEnumerable<Markup> species = names.Select(
            (name, row) =>
                Markup.Of(
                    $"<path class=\"grid\" d=\"M{left} {Y(row)}H{width - 4}\"/><text class=\"end\" x=\"{left - 8}\" y=\"{Y(row) + 4}\">{Blocks.Shortened(name, LongestLabel)}{(name.Length > LongestLabel ? Markup.Of($"<title>{name}</title>") : default)}</text>"
                )
        );
        ILookup<int, (Dot Dot, int Row)> members = rows.SelectMany(
                (row, index) => row.Select(dot => (Dot: dot, Row: index))
            )
            .ToLookup(member => member.Dot.Law);
        Markup Span(string style, int law, IEnumerable<int> run) =>
            Markup.Of($"<path class=\"{style}\" d=\"M{X(law)} {Y(run.First())}V{Y(run.Last())}\"/>");
        IEnumerable<Markup> pools = columns.Select(law =>
            Markup.Of(
                $"\n<g class=\"c{law % Plot.Colours}\"><text class=\"middle law\" x=\"{X(law)}\" y=\"16\">{labels.LawInSvg(law)}</text>{Span("thread", law, members[law].Select(member => member.Row))}{members[law].Select((member, index) => (member.Row, Run: member.Row - index)).GroupBy(member => member.Run, member => member.Row).Select(run => Span("pool", law, run))}{members[law].Select(member => Mark(member.Dot, X(law), Y(member.Row)))}</g>"
            )
        );
        string description = string.Join(
            ' ',
            columns.Select(law =>
                $"{labels.LawInText(law)} holds {string.Join(", ", members[law].Select(member => names[member.Row]))}."
            )
        );
        return Markup.Of(
            $"<svg role=\"img\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\"><title>The pools of {string.Join(", ", columns.Select(labels.LawInText))}</title><desc>{description}</desc>\n{species}{pools}</svg>\n"
        );
    }

    private Markup Mark(Dot dot, double x, double y) =>
        dot.Coefficient is null ? Markup.Of($"<path class=\"dot\" d=\"M{x - 7} {y}l7-7 7 7-7 7z\"/>")
        : dot.Weight.Length == 0
            ? Markup.Of($"<circle class=\"{(dot.IsNegative ? "ring" : "dot")}\" cx=\"{x}\" cy=\"{y}\" r=\"6\"/>")
        : Markup.Of(
            $"<g><title>{(dot.Coefficient.Count > 8 ? $"{dot.Coefficient.Count} terms" : Blocks.Shortened(plain.Expanded(dot.Coefficient), 120))}</title><circle class=\"{(dot.IsNegative ? "ring" : "dot")}\" cx=\"{x}\" cy=\"{y}\" r=\"8.5\"/><text class=\"middle weight\" x=\"{x}\" y=\"{y + 4}\">{dot.Weight}</text></g>"
        );

    private Markup Names(string title, IEnumerable<int> variables) =>
        variables.Order().Select(variable => labels.Alone(symbols[variable])).ToArray() switch
        {
            [] => default,
            { Length: <= 24 } few => Markup.Of($"<p><strong>{title}:</strong> {string.Join(" · ", few)}</p>\n"),
            var many => Blocks.Fold(
                $"{title}: {many.Length} variables",
                Markup.Of($"<p>{string.Join(" · ", many)}</p>")
            ),
        };

    /// <summary>A variable in a law. It has a coefficient if the law is linear.</summary>
    private sealed record Dot(int Variable, int Law, Polynomial? Coefficient)
    {
        public bool IsNegative => Coefficient?.All(term => term.Coefficient.Sign < 0) == true;

        public string Weight =>
            Coefficient is null ? ""
            : !Coefficient.IsConstant ? "∗"
            : $"{Coefficient.LeadingCoefficient.Abs}" switch
            {
                "1" => "",
                { Length: <= 2 } digits => digits,
                _ => "∗",
            };
    }
}
