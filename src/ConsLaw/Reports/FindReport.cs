using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes the laws that a search found.</summary>
internal sealed class FindReport(FindResult result) : Report(result.Model, result.Symbols)
{
    public const string NoLaws = "No conservation law was found.";

    private IEnumerable<string> Summary =>
        [.. FindSummary.Findings(result), .. Caveats(result.Assumptions, result.Limit), ProofText.Closing(result)];

    // For the formats that give only the formulas of the laws.
    private IEnumerable<string> Sentences =>
        [.. TimeScaleReport.Lines(Field), .. FindSummary.OnLaws(result), .. OtherLawText.OnLaws(AllOther), .. Summary];

    protected override IEnumerable<Law> ListedLaws => [.. result.Laws, .. result.Moieties ?? []];

    private IEnumerable<OtherLaw> AllOther => [.. result.OtherLaws, .. result.TimeLaws];

    private bool IsEmpty => result.Laws.Count == 0 && !AllOther.Any();

    private VectorField? Field => result.Findings?.Field;

    private string MoietyTitle =>
        result.Moieties is []
            ? "There is no moiety (non-negative linear law)."
            : "Moieties (the minimal non-negative linear laws)";

    protected override Page Text()
    {
        Page page = Opened();
        if (Field?.TimeScales is not null)
            page.Lines([.. TimeScaleReport.Lines(Field), ""]);
        if (IsEmpty)
            page.Line($"{NoLaws}\n");
        foreach (IGrouping<LawKind, Law> kind in result.Laws.GroupBy(law => law.Kind))
            page.Lines([$"{kind.Key} {Wording.Plural(kind.Count(), "law")}", .. kind.SelectMany(Lines), ""]);
        IEnumerable<string> OtherLines(IEnumerable<OtherLaw> laws) =>
            laws.SelectMany(law => OtherLawText.Lines(law, Symbols));
        foreach (IGrouping<OtherLawKind, OtherLaw> kind in result.OtherLaws.GroupBy(law => law.Kind))
            page.Lines([$"{kind.Key} {Wording.Plural(kind.Count(), "law")}", .. OtherLines(kind), ""]);
        if (result.TimeLaws.Count > 0)
            page.Lines([OtherLawText.TimeTitle, .. OtherLines(result.TimeLaws), ""]);
        if (result.Moieties is not null)
            page.Lines([MoietyTitle, .. result.Moieties.SelectMany(Lines), ""]);
        page.Lines(Summary);
        return page;
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteTimeScales(Field);
        json.WriteLaws("laws", result.Laws);
        json.WriteLaws("otherLaws", result.OtherLaws);
        json.WriteLaws("timeLaws", result.TimeLaws);
        if (result.Moieties is null)
            json.WriteNull("moieties");
        else
            json.WriteLaws("moieties", result.Moieties);
        json.WriteNumber("functionallyIndependent", result.IndependentCount);
        json.WriteNumber("degree", result.Degree);
        json.WriteArray("dimensions", result.Dimensions, json.WriteInteger);
        json.WriteDegree("exhaustiveUpTo", result.ExhaustiveUpTo);
        json.WriteString("proof", result.Proof);
        json.WriteBoolean("analyticallyExhaustive", result.IsAnalyticallyExhaustive);
        json.WriteString("analyticProof", result.AnalyticProof);
        json.WriteArray("assumptions", result.Assumptions, json.WriteStringValue);
        json.WriteString("limit", result.Limit);
        if (result.IsVerified)
            json.WriteBoolean("verified", true);
    }

    protected override string Matrix() => LawMatrices.Laws(result.Moieties ?? result.Laws, Symbols);

    protected override LatexFragment Latex()
    {
        LatexFragment latex = OpenedLatex();
        Section(
            IsEmpty ? NoLaws : "Conservation laws",
            'L',
            [.. result.Laws.Select(latex.WithTotal), .. AllOther.Select(latex.WithTotal)]
        );
        if (result.Moieties is not null)
            Section(MoietyTitle, 'M', [.. result.Moieties.Select(latex.WithTotal)]);
        latex.Paragraphs(Sentences);
        return latex;

        void Section(string title, char letter, string[] laws)
        {
            latex.Line(laws.Length == 0 ? $"{title}\n" : $"{title}:");
            latex.Equations(laws.Select((law, index) => (LatexFragment.Label(letter, index), law)));
        }
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, [.. Opening, .. Sentences], "laws totals moieties other_laws time_laws");
        script.List("laws", [.. result.Laws.Select(law => script.Formulas.Collected(law.Value))]);
        script.List(
            "totals",
            [.. result.Laws.Select(law => law.TotalValue is { } total ? script.Formulas.Term(total, default) : "None")]
        );
        script.List("other_laws", [.. result.OtherLaws.Select(law => script.Formulas.Printer.Write(law.Formula))]);
        script.List("time_laws", [.. result.TimeLaws.Select(law => script.Formulas.Printer.Write(law.Formula))]);
        if (result.Moieties is not null)
            script.List("moieties", [.. result.Moieties.Select(law => script.Formulas.Collected(law.Value))]);
        return script;
    }

    protected override SingularScript Singular()
    {
        var script = new SingularScript(Symbols, [.. Opening, .. Sentences], "laws quotientLaws moieties");
        script.DeclareLaws(result.Laws);
        foreach (OtherLaw law in AllOther)
            script.Comment($"A law that is no polynomial: {law.Expression}");
        if (result.Moieties is not null)
            script.Declare(
                "ideal",
                "moieties",
                [.. result.Moieties.Select(law => script.Formulas.Collected(law.Value))]
            );
        return script;
    }

    private IEnumerable<string> Lines(Law law)
    {
        if (FindSummary.Swollen(law, Symbols) is { } description)
        {
            yield return $"  {description}";
            yield return "    every other --format writes it out, and --numeric makes it short";
        }
        else
        {
            yield return $"  {new PolynomialText(Symbols).Collected(law.Value)}{Totals.After(law)}";
            var displayed = new PolynomialText(
                Symbols,
                new Notation(symbol => DisplayNames.Of(Symbols[symbol].Quantity))
            );
            if (law.Value.Has(power => DisplayNames.HasOpaqueId(Symbols[power.Symbol].Quantity)))
                yield return $"    that is, {displayed.Collected(law.Value)}";
        }

        if (Field?.TimeScales is not null)
            yield return law.IsExact ? "    exact" : $"    approximate; it changes slowly, at the rate {law.SlowRate}";
        if (law.BrokenBy.Count > 0)
            yield return $"    {FindSummary.BetweenEvents(law.BrokenBy)}";
    }
}
