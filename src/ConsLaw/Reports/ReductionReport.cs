using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes a reduced model as an answer; <see cref="Reduction.ReducedFile"/> makes a model file of it.</summary>
internal sealed class ReductionReport(ReducedModel result) : Report(result.Original, result.Full.Symbols)
{
    private readonly SymbolTable table = ReducedFormulas.Symbols(result);
    private readonly ReducedFormulas plain = ReducedFormulas.Plain(result);

    public IEnumerable<string> Assumptions =>
        result.Fast.Assumptions.Concat(
            result.Elimination.Divisors.Select(divisor =>
                $"The parameters make {plain.Original.Collected(divisor)} non-zero."
            )
        );

    private IEnumerable<string> Comments => [Heading, .. Sentences()];

    /// <summary>The sentences on what was and was not eliminated.</summary>
    public IEnumerable<string> Remarks()
    {
        if (result.Totals.Count == 0)
            yield return "No law eliminates a variable.";
        foreach (UnusedLaw unused in result.Unused)
            yield return $"Not used: {unused.Law.Expression}, because {unused.Reason}.";
        foreach (UnknownFunction unknown in result.Full.Unknowns)
            yield return $"{result.Full.NameOf(unknown.Symbol)} stands for a part of a rate: {unknown.Description}.";
        if (result.FastCompleteness is { } decision)
        {
            yield return $"Complete for the fast system: {CheckReport.Word(decision.Verdict)}. {decision.Reason}"
                + (
                    decision.Verdict == Verdict.Yes
                        ? " So the fast variables' steady states are non-degenerate, as a quasi-steady-state reduction needs."
                        : ""
                );
        }

        if (result.Error is { } error)
            yield return error.ToString();
    }

    protected override Page Text()
    {
        var page = new Page();
        page.Line($"{Heading}\n");
        if (result.Fast.TimeScales is not null)
            page.Line($"{string.Join('\n', TimeScaleReport.Lines(result.Fast).SkipLast(1))}\n");
        Section(
            $"Reduced system, in {Wording.Count(result.Equations.Count, "variable")}",
            result.Equations.Select(equation => $"{equation.Key}' = {equation.Value}")
        );
        Section("Eliminated", result.Eliminated.Select(formula => $"{formula.Key} = {formula.Value}"));
        Section(
            "Totals",
            plain.Totals.Zip(result.Totals.Values, (total, law) =>
                $"{total.Key} = {total.Value}{FindReport.Total(law)}{(law.IsExact ? "" : "  (approximate: a slow variable)")}"
            )
        );
        Section("The eliminated variables are non-negative where", plain.Bounds.Select(bound => $"{bound} >= 0"));
        foreach (string sentence in Sentences())
            page.Line(sentence);
        return page;

        void Section(string title, IEnumerable<string> lines)
        {
            if (lines.ToArray() is [_, ..] all)
                page.Line($"{title}\n  {string.Join("\n  ", all)}\n");
        }
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteTimeScales(result.Fast);
        json.WriteMap("equations", result.Equations);
        json.WriteMap("eliminated", result.Eliminated);
        json.WriteObjects("totals", result.Totals, total =>
        {
            json.WriteString("name", total.Key);
            json.WriteLawFields(total.Value);
        });
        json.WriteArray("nonNegative", plain.Bounds, json.WriteStringValue);
        json.WriteObjects("unused", result.Unused, unused =>
        {
            json.WriteString("expression", unused.Law.Expression);
            json.WriteString("reason", unused.Reason);
        });
        json.WriteMap(
            "unknownFunctions",
            result.Full.Unknowns.Select(unknown =>
                KeyValuePair.Create(result.Full.NameOf(unknown.Symbol), unknown.Description)
            )
        );
        json.WriteString(
            "fastComplete",
            result.FastCompleteness is { } decision ? CheckReport.Word(decision.Verdict) : null
        );
        if (result.Error is { } error)
        {
            json.WriteStartObject("validation");
            json.WriteString("name", error.Name);
            json.WriteNumber("time", error.Time);
            json.WriteNumber("absolute", error.Absolute);
            json.WriteNumber("relative", error.Relative);
            json.WriteEndObject();
        }

        json.WriteArray("assumptions", Assumptions, json.WriteStringValue);
        json.WriteString("limit", result.Limit);
    }

    protected override LatexFragment Latex()
    {
        var latex = new LatexFragment(table);
        var formulas = new ReducedFormulas(result, table, latex.Formulas.Notation);
        latex.Paragraph($"{Heading}.");
        (string, IReadOnlyList<string>, Rational?)[] lines =
        [
            .. formulas.Equations.Select(equation => Line($@"\frac{{d{equation.Key}}}{{dt}}", equation.Value)),
            .. formulas.Eliminated.Concat(formulas.Totals).Select(formula => Line(formula.Key, formula.Value)),
        ];
        if (lines.Length > 0)
            latex.Equations(lines);
        foreach (string bound in formulas.Bounds)
            latex.Line($@"\[ {bound} \geq 0 \]");
        foreach (string sentence in Sentences())
            latex.Paragraph(sentence);
        return latex;

        static (string, IReadOnlyList<string>, Rational?) Line(string left, string right) => (left, [right], null);
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(table, Comments, "equations eliminated totals");
        var formulas = new ReducedFormulas(result, table, script.Formulas.Notation);
        foreach (
            (string name, IEnumerable<KeyValuePair<string, string>> pairs) in new[]
            {
                ("equations", formulas.Equations),
                ("eliminated", formulas.Eliminated),
                ("totals", formulas.Totals),
            }
        )
            script.List(name, [.. pairs.Select(pair => $"({pair.Key}, {pair.Value})")]);
        return script;
    }

    protected override SingularScript Singular()
    {
        bool Divides(FractionSum function) =>
            function.Fractions.Any(fraction =>
                fraction.Numerator.Has(power => power.Exponent < 0 && power.Symbol < Symbols.VariableCount)
                || fraction.Denominator.Factors.Any(factor => factor.Base.DegreeBelow(Symbols.VariableCount) > 0)
            );
        if (result.Full.Rates.Any(Divides) || result.Totals.Values.Any(law => law.Kind != LawKind.Linear))
            throw new ModelException(
                new("--format singular"),
                "Singular takes only polynomial rates and linear laws here",
                "Use --format sympy, or --degree 1 for a polynomial model"
            );
        var script = new SingularScript(table, Comments, "equations eliminated totals");
        var formulas = new ReducedFormulas(result, table, script.Formulas.Notation);
        foreach (
            (string name, IEnumerable<KeyValuePair<string, string>> pairs) in new[]
            {
                ("equations", formulas.Equations),
                ("eliminated", formulas.Eliminated),
                ("totals", formulas.Totals),
            }
        )
            script.Declare("list", name, [.. pairs.Select(pair => $"ideal({pair.Key}, {pair.Value})")]);
        return script;
    }

    private IEnumerable<string> Sentences() =>
        Remarks()
            .Concat(
                FindSummary.Caveats(
                    [.. Assumptions.Except(UnknownFunctions.Assumptions(result.Full.Unknowns))],
                    result.Limit
                )
            );
}
