using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes the verdicts on a set of laws.</summary>
internal sealed class CheckReport(CheckResult result) : Report(result.Model, result.Field.Symbols)
{
    private Law[] Conserved => [.. result.Laws.Select(entry => entry.Law).OfType<Law>()];

    private OtherLaw[] Others => [.. result.Laws.Select(entry => entry.OtherLaw).OfType<OtherLaw>()];

    // For the formats that give only the formulas of the laws.
    private IEnumerable<string> Comments =>
        [
            .. TimeScaleReport.Lines(result.Field),
            .. Solution(),
            .. OtherLawText.OnLaws(Others),
            .. Failures(),
            .. Sentences(),
        ];

    protected override Page Text()
    {
        Page page = Opened();
        page.Lines(TimeScaleReport.Lines(result.Field));
        page.Lines(Solution());
        if (!result.Laws.Any(entry => entry.IsConserved))
            page.Line("There is no conservation law to check.");
        else
            page.Line(result.Options.Laws.Count == 0 ? "Laws found" : "Conserved");
        foreach (Law law in Conserved)
        {
            string remark = law.IsExact ? "" : $"  (approximate; its slow rate is {law.SlowRate})";
            page.Line($"  {new PolynomialText(Symbols).Collected(law.Value)}{remark}");
        }

        page.Lines(Others.SelectMany(law => OtherLawText.Lines(law, Symbols)));
        page.Lines([.. Failures(), "", .. Sentences()]);
        return page;
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteTimeScales(result.Field);
        json.WriteObjects("laws", result.Laws, entry =>
        {
            if (entry.Law is { } law)
                json.WriteLawFields(law);
            else if (entry.OtherLaw is { } other)
                json.WriteLawFields(other);
            else
                json.WriteString("expression", entry.Expression);
            json.WriteBoolean("conserved", entry.IsConserved);
            json.WriteString("derivative", entry.Derivative ?? "0");
        });
        if (result.Solution is { } solution)
            json.WriteMap("solution", solution);
        else if (result.Options.Unknowns.Count > 0)
            json.WriteNull("solution");
        json.WriteString("domain", result.Options.Domain == StateDomain.Positive ? "positive" : "nonnegative");
        json.WriteString("complete", result.Complete.Verdict.Word());
        json.WriteString("completeReason", result.Complete.Reason);
        json.WriteString("independent", result.Independent.Verdict.Word());
        json.WriteString("independentReason", result.Independent.Reason);
        WriteWitness(json, "witness", "algebraicWitness", result.Complete.Witness ?? result.Independent.Witness);
        WriteWitness(json, "dependenceWitness", "algebraicDependenceWitness", result.Independent.Witness);
        json.WriteArray("forcedBy", result.Complete.ForcedBy, json.WriteStringValue);
        if (result.IndependentSubset is null)
            json.WriteNull("independentSubset");
        else
            json.WriteArray("independentSubset", result.IndependentSubset, law =>
                json.WriteStringValue(law.Expression)
            );
        json.WriteArray("assumptions", result.Assumptions, json.WriteStringValue);
        json.WriteString("limit", result.Limit);
    }

    protected override LatexFragment Latex()
    {
        LatexFragment latex = OpenedLatex();
        string[] laws =
        [
            .. Conserved.Select(law => latex.Formulas.Collected(law.Value)),
            .. Others.Select(law => latex.Formulas.Printer.Write(law.Formula)),
        ];
        latex.Equations(laws.Select((law, index) => (LatexFragment.Label('L', index), law)));
        latex.Paragraphs(Comments);
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        string names = Others.Length > 0 ? "laws other_laws complete independent" : "laws complete independent";
        var script = new SymPyScript(Symbols, [.. Opening, .. Comments], names);
        script.List("laws", [.. Conserved.Select(law => script.Formulas.Collected(law.Value))]);
        if (Others.Length > 0)
            script.List("other_laws", [.. Others.Select(law => script.Formulas.Printer.Write(law.Formula))]);
        script.Line($"complete = \"{result.Complete.Verdict.Word()}\"");
        script.Line($"independent = \"{result.Independent.Verdict.Word()}\"");
        return script;
    }

    protected override SingularScript Singular()
    {
        IEnumerable<string> others = Others.Select(law => $"A law that is not a polynomial: {law}");
        var script = new SingularScript(
            Symbols,
            [.. Opening, .. others, .. Comments],
            "laws quotientLaws complete independent"
        );
        script.DeclareLaws(Conserved);
        script.Line($"string complete = \"{result.Complete.Verdict.Word()}\";");
        script.Line($"string independent = \"{result.Independent.Verdict.Word()}\";");
        return script;
    }

    private static void WriteWitness(Utf8JsonWriter json, string rationalName, string algebraicName, Witness? witness)
    {
        WriteValues(rationalName, witness is { Numbers: [] } ? witness : null);
        if (witness is not { Numbers: [_, ..] })
        {
            json.WriteNull(algebraicName);
            return;
        }

        json.WriteStartObject(algebraicName);
        json.WriteObjects("numbers", witness.Numbers, number =>
        {
            json.WriteString("name", number.Name);
            json.WriteString("polynomial", number.Polynomial);
            json.WriteString("lower", number.Lower);
            json.WriteString("upper", number.Upper);
        });
        WriteValues("values", witness);
        json.WriteEndObject();

        void WriteValues(string name, Witness? source)
        {
            if (source is null)
                json.WriteNull(name);
            else
                json.WriteMap(name, source.Values);
        }
    }

    private IEnumerable<string> Failures() => result.Laws.Where(entry => !entry.IsConserved).Select(Failure);

    private static string Failure(CheckedLaw entry)
    {
        string facts = $"{Printable.OneLine(entry.Expression)}. Its derivative is {entry.Derivative}";
        return entry.MayBeConserved
            ? $"Not shown to be conserved: {facts}, which is nearly zero at several states, but by no known identity."
            : $"Not conserved: {facts}.";
    }

    private IEnumerable<string> Solution()
    {
        if (result.Solution is { } solution)
        {
            IEnumerable<string> values = solution.Select(unknown =>
                unknown.Key == unknown.Value ? $"any {unknown.Key}" : $"{unknown.Key} = {unknown.Value}"
            );
            yield return $"The formula is conserved for {string.Join(", ", values)}.";
        }
        else if (result.Options.Unknowns.Count > 0 && result.Limit is null)
        {
            string names = string.Join(", ", result.Options.Unknowns);
            yield return $"No values of {names} were found that make the formula a law for generic parameters.";
        }
    }

    private static IEnumerable<string> Paragraph(string question, Decision decision, string consequence = "")
    {
        yield return $"{question}: {decision.Verdict.Word()}. {decision.Reason} {consequence}".TrimEnd();
        if (decision.Witness is not { } witness)
            yield break;
        foreach ((string name, string value) in witness.Values)
            yield return $"  {name} = {value}";
        foreach (AlgebraicNumber root in witness.Numbers)
            yield return $"  where {root.Name} is the root of {root.Polynomial} between {root.Lower} and {root.Upper}";
    }

    private List<string> Sentences()
    {
        (Decision complete, Decision independent) = (result.Complete, result.Independent);
        bool areAlike = complete.Verdict is Verdict.Vacuous or Verdict.Unknown && complete.Reason == independent.Reason;
        List<string> sentences = areAlike
            ? [.. Paragraph("Complete and independent", complete)]
            :
            [
                .. Paragraph("Complete", complete, VerdictText.Consequence(result)),
                .. Paragraph("Independent", independent),
            ];
        if (result.IndependentSubset is { } subset)
            sentences.Add($"An independent subset: {(subset.Count == 0 ? "none" : string.Join("; ", subset))}.");
        return [.. sentences, .. Caveats(result.Assumptions, result.Limit)];
    }
}
