using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes the laws that a search found.</summary>
internal sealed class FindReport(FindResult result) : Report(result.Model, result.Symbols)
{
    public const string NoLaws = "No conservation law was found.";
    private const int MostTerms = 500;
    private const int LongestTotal = 20;

    private IEnumerable<string> Comments =>
        [Heading, .. TimeScaleReport.Lines(Field), .. FindSummary.OnLaws(result), .. FindSummary.Of(result)];

    private VectorField? Field => result.Findings?.Field;

    private string MoietyTitle =>
        result.Moieties is []
            ? "There is no moiety (non-negative linear law)."
            : "Moieties (the minimal non-negative linear laws)";

    protected override Page Text()
    {
        var page = new Page();
        PolynomialText formulas = new(Symbols),
            displayed = new(Symbols, new Notation(symbol => DisplayNames.Of(Symbols[symbol].Quantity)));
        page.Line($"{Heading}\n");
        if (Field?.TimeScales is not null)
            page.Line($"{string.Join('\n', TimeScaleReport.Lines(Field))}\n");
        if (result.Laws.Count == 0)
            page.Line($"{NoLaws}\n");
        foreach (IGrouping<LawKind, Law> kind in result.Laws.GroupBy(law => law.Kind))
            Section($"{kind.Key} law{(kind.Count() == 1 ? "" : "s")}", kind);
        if (result.Moieties is not null)
            Section(MoietyTitle, result.Moieties);
        foreach (string sentence in FindSummary.Of(result))
            page.Line(sentence);
        return page;

        void Section(string title, IEnumerable<Law> laws)
        {
            page.Line(title);
            foreach (Law law in laws)
            {
                if (law.Value.Count > MostTerms && IsSwollen(law.Value))
                {
                    IEnumerable<string> variables = law
                        .Value.Symbols()
                        .Where(symbol => symbol < Symbols.VariableCount)
                        .Select(symbol => Symbols[symbol].Name);
                    page.Line($"  a law of {law.Value.Count} terms in {string.Join(", ", variables)}");
                    page.Line("    every other --format writes it out, and --numeric makes it short");
                }
                else
                {
                    page.Line($"  {formulas.Collected(law.Value)}{Total(law)}");
                    if (law.Value.Has(power => DisplayNames.HasOpaqueId(Symbols[power.Symbol].Quantity)))
                        page.Line($"    that is, {displayed.Collected(law.Value)}");
                }

                if (Field?.TimeScales is not null)
                    page.Line(
                        law.IsExact ? "    exact" : $"    approximate; it changes slowly, at the rate {law.SlowRate}"
                    );
                if (law.BrokenBy.Count > 0)
                    page.Line(
                        $"    constant between events; {Printable.OneLine(string.Join(", ", law.BrokenBy))} can change it"
                    );
            }

            page.Line();
        }
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteTimeScales(Field);
        json.WriteLaws("laws", result.Laws);
        if (result.Moieties is null)
            json.WriteNull("moieties");
        else
            json.WriteLaws("moieties", result.Moieties);
        json.WriteNumber("functionallyIndependent", result.IndependentCount);
        json.WriteNumber("degree", result.Degree);
        json.WriteArray("dimensions", result.Dimensions, json.WriteInteger);
        json.WriteDegree("exhaustiveUpTo", result.ExhaustiveUpTo);
        json.WriteString("proof", result.Proof);
        json.WriteArray("assumptions", result.Assumptions, json.WriteStringValue);
        json.WriteString("limit", result.Limit);
        if (result.IsVerified)
            json.WriteBoolean("verified", true);
    }

    protected override LatexFragment Latex()
    {
        var latex = new LatexFragment(Symbols);
        latex.Paragraph($"{Heading}.");
        Section(result.Laws.Count == 0 ? NoLaws : "Conservation laws", @"\mathcal{L}", result.Laws);
        if (result.Moieties is not null)
            Section(MoietyTitle, @"\mathcal{M}", result.Moieties);
        foreach (string sentence in Comments.Skip(1))
            latex.Paragraph(sentence);
        return latex;

        void Section(string title, string label, IReadOnlyList<Law> laws)
        {
            latex.Line(laws.Count == 0 ? $"{title}\n" : $"{title}:");
            if (laws.Count > 0)
                latex.Equations(
                    laws.Select(
                        (law, index) =>
                            (
                                $"{label}_{{{index + 1}}}",
                                (IReadOnlyList<string>)latex.Formulas.CollectedTerms(law.Value),
                                law.TotalValue
                            )
                    )
                );
        }
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, Comments, "laws totals moieties");
        script.List("laws", [.. result.Laws.Select(law => script.Formulas.Collected(law.Value))]);
        script.List(
            "totals",
            [.. result.Laws.Select(law => law.TotalValue is { } total ? script.Formulas.Term(total, default) : "None")]
        );
        if (result.Moieties is not null)
            script.List("moieties", [.. result.Moieties.Select(law => script.Formulas.Collected(law.Value))]);
        return script;
    }

    protected override SingularScript Singular()
    {
        var script = new SingularScript(Symbols, Comments, "laws quotientLaws moieties");
        script.DeclareLaws(result.Laws);
        if (result.Moieties is not null)
            script.Declare(
                "ideal",
                "moieties",
                [.. result.Moieties.Select(law => script.Formulas.Collected(law.Value))]
            );
        return script;
    }

    // Whether the parameters, and not the variables, make it long.
    private bool IsSwollen(Polynomial law) =>
        law.Count > 10 * law.Collect(symbol => symbol < Symbols.VariableCount).Count;

    /// <summary>An equals sign and the total, or nothing.</summary>
    public static string Total(Law law) =>
        law.TotalValue is not { } total ? ""
        : FormulaText.Decimal(total) is var exact
        && exact.Length > LongestTotal
        && total.ToDouble() is var near
        && double.IsNormal(near)
            ? FormattableString.Invariant($" ≈ {near:g10}")
        : $" = {exact}";
}
