using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes the verdicts on a set of laws.</summary>
internal sealed class CheckReport(CheckResult result) : Report(result.Model, result.Field.Symbols)
{
    private Law[] Conserved => [.. result.Laws.Select(entry => entry.Law).OfType<Law>()];

    private IEnumerable<string> Comments =>
        [Heading, .. TimeScaleReport.Lines(result.Field), .. Failures(), .. Sentences()];

    protected override Page Text()
    {
        var page = new Page();
        page.Line($"{Heading}\n");
        foreach (string line in TimeScaleReport.Lines(result.Field))
            page.Line(line);
        page.Line(
            Conserved.Length == 0 ? "There is no conservation law to check."
            : result.Options.Laws.Count == 0 ? "Laws found"
            : "Conserved"
        );
        foreach (Law law in Conserved)
            page.Line(
                $"  {new PolynomialText(Symbols).Collected(law.Value)}{(law.IsExact ? "" : $"  (approximate; its slow rate is {law.SlowRate})")}"
            );
        foreach (string sentence in Failures().Append("").Concat(Sentences()))
            page.Line(sentence);
        return page;
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteTimeScales(result.Field);
        json.WriteObjects("laws", result.Laws, entry =>
        {
            if (entry.Law is { } law)
                json.WriteLawFields(law);
            else
                json.WriteString("expression", entry.Expression);
            json.WriteBoolean("conserved", entry.Law is not null);
            json.WriteString("derivative", entry.Derivative ?? "0");
        });
        json.WriteString("domain", result.Options.Domain == StateDomain.Positive ? "positive" : "nonnegative");
        json.WriteString("complete", Word(result.Complete.Verdict));
        json.WriteString("completeReason", result.Complete.Reason);
        json.WriteString("independent", Word(result.Independent.Verdict));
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
        var latex = new LatexFragment(Symbols);
        latex.Paragraph($"{Heading}.");
        if (Conserved.Length > 0)
            latex.Equations(
                Conserved.Select(
                    (law, index) =>
                        (
                            $@"\mathcal{{L}}_{{{index + 1}}}",
                            (IReadOnlyList<string>)latex.Formulas.CollectedTerms(law.Value),
                            (Rational?)null
                        )
                )
            );
        foreach (string sentence in Comments.Skip(1))
            latex.Paragraph(sentence.Trim());
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, Comments, "laws complete independent");
        script.List("laws", [.. Conserved.Select(law => script.Formulas.Collected(law.Value))]);
        script.Line(
            $"complete = \"{Word(result.Complete.Verdict)}\"\nindependent = \"{Word(result.Independent.Verdict)}\""
        );
        return script;
    }

    protected override SingularScript Singular()
    {
        var script = new SingularScript(Symbols, Comments, "laws quotientLaws complete independent");
        script.DeclareLaws(Conserved);
        script.Line(
            $"string complete = \"{Word(result.Complete.Verdict)}\";\nstring independent = \"{Word(result.Independent.Verdict)}\";"
        );
        return script;
    }

    public static string Word(Verdict verdict) =>
        verdict switch
        {
            Verdict.Yes => "yes",
            Verdict.No => "no",
            Verdict.Vacuous => "vacuous",
            _ => "unknown",
        };

    /// <summary>What the verdict on completeness means for the model, or nothing.</summary>
    public static string Consequence(CheckResult result) =>
        result.Complete.Verdict switch
        {
            Verdict.Yes =>
                $"Every {(result.Options.Domain == StateDomain.Positive ? "positive" : "non-negative")} steady state is isolated and non-degenerate among the states with the same totals, so there is no fold.",
            Verdict.No => "So the reduced model's Jacobian can be singular.",
            _ => "",
        };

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

    private IEnumerable<string> Failures() =>
        result
            .Laws.Where(entry => entry.Law is null)
            .Select(entry =>
                $"Not conserved: {Printable.OneLine(entry.Expression)}. Its derivative is {entry.Derivative}."
            );

    private IEnumerable<string> Sentences()
    {
        bool same =
            result.Complete is { Verdict: Verdict.Vacuous or Verdict.Unknown }
            && result.Complete.Reason == result.Independent.Reason;
        IEnumerable<string> verdicts = same
            ? Paragraph("Complete and independent", result.Complete, "")
            :
            [
                .. Paragraph("Complete", result.Complete, Consequence(result)),
                .. Paragraph("Independent", result.Independent, ""),
            ];
        return
        [
            .. verdicts,
            .. result.IndependentSubset is { } subset
                ? [$"An independent subset: {(subset.Count == 0 ? "none" : string.Join("; ", subset))}."]
                : Array.Empty<string>(),
            .. FindSummary.Caveats(result.Assumptions, result.Limit),
        ];

        static IEnumerable<string> Paragraph(string question, Decision decision, string consequence)
        {
            yield return $"{question}: {Word(decision.Verdict)}. {decision.Reason} {consequence}".TrimEnd();
            foreach ((string name, string value) in decision.Witness?.Values ?? new Dictionary<string, string>())
                yield return $"  {name} = {value}";
            foreach (AlgebraicNumber number in decision.Witness?.Numbers ?? [])
                yield return $"  where {number.Name} is the root of {number.Polynomial} between {number.Lower} and {number.Upper}";
        }
    }
}
