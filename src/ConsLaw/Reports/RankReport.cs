using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes the cases of a parametric rank. There is no model to describe.</summary>
internal sealed class RankReport(RankResult result)
    : Report(new(result.Matrix.Name, result.Matrix.Name, []), result.Matrix.Symbols)
{
    protected override string Heading
    {
        get
        {
            string rows = Wording.Count(result.Matrix.RowCount, "row");
            string columns = Wording.Count(result.Matrix.ColumnCount, "column");
            return $"{Printable.OneLine(result.Matrix.Name)}: {rows}, {columns}, {Wording.Count(Symbols.Count, "parameter")}";
        }
    }

    private string Summary =>
        result.Limit is null
            ? $"Exactly one case holds at each {result.Domain.Word()} point."
            : $"Incomplete: {result.Limit} At most one case holds at each {result.Domain.Word()} point.";

    protected override Page Text()
    {
        Page page = Opened();
        foreach (RankCase found in result.Cases)
        {
            string conjunction = found.Condition is { Zero: [], NonZero: [] } ? "" : "if ";
            page.Line($"  rank {found.Rank}  {conjunction}{found.Condition}");
        }

        page.Line($"{(result.Cases.Count == 0 ? "" : "\n")}{Summary}");
        return page;
    }

    protected override string Json() => JsonAnswer.Object(WriteJson);

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteArray("parameters", result.Matrix.Parameters, json.WriteStringValue);
        json.WriteString("domain", result.Domain.Word());
        json.WriteObjects("cases", result.Cases, found =>
        {
            json.WriteCondition(found.Condition);
            json.WriteNumber("rank", found.Rank);
        });
        json.WriteString("limit", result.Limit);
    }

    protected override LatexFragment Latex()
    {
        LatexFragment latex = OpenedLatex();
        foreach (RankCase found in result.Cases)
            latex.Line($"Rank {found.Rank} {found.Condition.Latex(latex)}.\n");
        latex.Paragraph(Summary);
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, [Heading, Summary], "cases");
        script.List(
            "cases",
            [.. result.Cases.Select(found => found.Condition.Python(script, "rank", $"{found.Rank}"))]
        );
        return script;
    }

    protected override SingularScript Singular()
    {
        // A ring needs a variable.
        SymbolTable symbols = Symbols.Count > 0 ? Symbols : new([new(new Quantity("unused", default), null)], []);
        var script = new SingularScript(
            symbols,
            [Heading, "Each case lists what vanishes, what does not, and the rank.", Summary],
            "cases"
        );
        script.DeclareCases("cases", result.Cases.Select(found => (found.Condition, $"{found.Rank}")));
        return script;
    }
}
