using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>A variable in a law. It has a coefficient if the law is linear.</summary>
internal sealed record PoolDot(int Variable, int Law, Polynomial? Coefficient)
{
    private const int MostDigits = 2;

    public bool IsNegative => Coefficient?.All(term => term.Coefficient.Sign < 0) == true;

    /// <summary>What is written in the dot.</summary>
    public string Weight =>
        Coefficient switch
        {
            null or { IsConstant: true, LeadingCoefficient.Abs.IsOne: true } => "",
            { IsConstant: true } when $"{Coefficient.LeadingCoefficient.Abs}" is { Length: <= MostDigits } digits =>
                digits,
            _ => "∗",
        };
}

/// <summary>
/// One picture of pools as SVG: a row for each of some species, and a column for each law that they are in.
/// </summary>
internal sealed class PoolPanel
{
    // In pixels.
    private const int RowHeight = 23;
    private const int ColumnWidth = 28;
    private const int Top = 28;
    private const int LawBaseline = 16;
    private const int LabelMargin = 14;
    private const int LabelGap = 8;
    private const int HalfLetter = 4;
    private const int RightMargin = 4;
    private const int BottomMargin = 2;
    private const int HalfDiamond = 7;

    // In characters, and in terms.
    private const int LongestLabel = 28;
    private const int LongestCoefficient = 120;
    private const int MostTerms = 8;

    private readonly SymbolTable symbols;
    private readonly Labels labels;
    private readonly string[] names;
    private readonly int[] columns;
    private readonly ILookup<int, (PoolDot Dot, int Row)> members;
    private readonly double left;
    private readonly double width;

    public PoolPanel(List<PoolDot[]> rows, SymbolTable symbols, Labels labels)
    {
        (this.symbols, this.labels) = (symbols, labels);
        names = [.. rows.Select(row => labels.Alone(symbols[row[0].Variable]))];
        members = rows.SelectMany((row, i) => row.Select(dot => (Dot: dot, Row: i))).ToLookup(member => member.Dot.Law);
        columns = [.. members.Select(pool => pool.Key).Order()];
        left = LabelMargin + names.Max(name => Plot.TextWidth(Blocks.Shortened(name, LongestLabel)));
        width = left + (ColumnWidth * columns.Length) + RightMargin;
    }

    public Markup Draw()
    {
        double height = Top + (RowHeight * names.Length) + BottomMargin;
        string title = $"The pools of {string.Join(", ", columns.Select(labels.LawInText))}";
        return Markup.Join(
            Markup.Of($"<svg role=\"img\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">"),
            Markup.Of($"<title>{title}</title><desc>{string.Join(' ', columns.Select(Description))}</desc>\n"),
            Markup.Of($"{names.Select(Species)}{columns.Select(Pool)}</svg>\n")
        );
    }

    private static double Y(int row) => Top + (RowHeight * (row + 0.5));

    private double X(int law) => left + (ColumnWidth * (Array.IndexOf(columns, law) + 0.5));

    private string Description(int law) =>
        $"{labels.LawInText(law)} holds {string.Join(", ", members[law].Select(member => names[member.Row]))}.";

    private Markup Species(string name, int row)
    {
        Markup whole = name.Length > LongestLabel ? Markup.Of($"<title>{name}</title>") : default;
        Markup label = Markup.Of($"{Blocks.Shortened(name, LongestLabel)}{whole}");
        return Markup.Join(
            Markup.Of($"<path class=\"grid\" d=\"M{left} {Y(row)}H{width - RightMargin}\"/>"),
            Markup.Of($"<text class=\"end\" x=\"{left - LabelGap}\" y=\"{Y(row) + HalfLetter}\">{label}</text>")
        );
    }

    // A thin thread joins all members, and a thick line each run of neighbours.
    private Markup Pool(int law)
    {
        int[] rows = [.. members[law].Select(member => member.Row)];
        IEnumerable<IEnumerable<int>> runs = rows.Index().GroupBy(row => row.Item - row.Index, row => row.Item);
        Markup Span(string style, IEnumerable<int> run) =>
            Markup.Of($"<path class=\"{style}\" d=\"M{X(law)} {Y(run.First())}V{Y(run.Last())}\"/>");
        Markup content = Markup.Join([
            Markup.Of($"<text class=\"middle law\" x=\"{X(law)}\" y=\"{LawBaseline}\">{labels.LawInSvg(law)}</text>"),
            Span("thread", rows),
            .. runs.Select(run => Span("pool", run)),
            .. members[law].Select(member => Mark(member.Dot, X(law), Y(member.Row))),
        ]);
        return Markup.Of($"\n<g class=\"c{law % Plot.Colours}\">{content}</g>");
    }

    private Markup Mark(PoolDot dot, double x, double y)
    {
        if (dot.Coefficient is not { } coefficient)
            return Markup.Of($"<path class=\"dot\" d=\"M{x - HalfDiamond} {y}l7-7 7 7-7 7z\"/>");

        string style = dot.IsNegative ? "ring" : "dot";
        Markup Circle(double radius) => Markup.Of($"<circle class=\"{style}\" cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>");
        if (dot.Weight.Length == 0)
            return Circle(radius: 6);

        string title =
            coefficient.Count > MostTerms
                ? $"{coefficient.Count} terms"
                : Blocks.Shortened(PolynomialText.Plain(coefficient, symbols), LongestCoefficient);
        Markup weight = Markup.Of(
            $"<text class=\"middle weight\" x=\"{x}\" y=\"{y + HalfLetter}\">{dot.Weight}</text>"
        );
        return Markup.Of($"<g><title>{title}</title>{Circle(radius: 8.5)}{weight}</g>");
    }
}
