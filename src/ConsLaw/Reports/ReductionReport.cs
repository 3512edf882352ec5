using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes a reduced model as an answer; <see cref="ReducedFile"/> makes a model file of it.</summary>
internal sealed class ReductionReport(ReducedModel result)
    : ReducedFormulasReport(result.Original, result.Full.Symbols, result.Readable)
{
    private const string BoundsTitle = "The eliminated variables are non-negative where";

    private readonly ReducedSystem system = result.Readable;

    public IEnumerable<string> Assumptions => AssumptionsIn(system);

    /// <summary>The sentences on what was and was not eliminated.</summary>
    public IEnumerable<string> Remarks() => RemarksOn(system);

    protected override Page Text()
    {
        Page page = Opened(result.Error is { Passed: false } ? [result.Error.ToString()] : []);
        if (result.Fast.TimeScales is not null)
            page.Line($"{string.Join('\n', TimeScaleReport.Equations(result.Fast))}\n");
        WriteEquations(page);
        IEnumerable<string> otherTotals = result.OtherTotals.Select(total =>
            $"{total.Key} = {total.Value}{Totals.After(total.Value)}"
        );
        Section(page, "Totals", [.. system.Totals.Zip(result.Totals.Values, Total), .. otherTotals]);
        WriteAbbreviations(page);
        Section(page, BoundsTitle, system.Bounds.Select(bound => $"{Plain.Write(bound)} >= 0"));
        page.Lines(Sentences(system));
        return page;

        string Total(NamedFormula total, Law law) =>
            Equation(total) + Totals.After(law) + (law.IsExact ? "" : "  (approximate: a slow variable)");
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        ReducedSystem rational = result.SelfContained;
        FormulaPrinter printer = rational.RationalPrinter;
        json.WriteTimeScales(result.Fast);
        json.WriteMap("equations", result.Equations);
        json.WriteMap("eliminated", result.Eliminated);
        json.WriteObjects("totals", result.Totals, total =>
        {
            json.WriteString("name", total.Key);
            json.WriteLawFields(total.Value);
        });
        if (result.Options.OtherLaws)
            WriteOtherLaws(json);
        json.WriteArray("nonNegative", rational.Bounds.Select(printer.Write), json.WriteStringValue);
        json.WriteObjects("unused", result.Unused, unused =>
        {
            json.WriteString("expression", unused.Law.Expression);
            json.WriteString("reason", unused.Reason);
        });
        json.WriteMap("unknownFunctions", rational.OpenFunctions);
        WriteFormulas(json);
        json.WriteString("fastComplete", result.FastCompleteness?.Verdict.Word());
        if (result.Error is { } error)
            WriteValidation(json, error);
        json.WriteArray("assumptions", AssumptionsIn(rational), json.WriteStringValue);
        json.WriteString("limit", result.Limit);
    }

    protected override string Matrix() => LawMatrices.Link(result.Elimination, result.Full);

    protected override LatexFragment Latex()
    {
        LatexFragment latex = LatexWithFormulas();
        FormulaPrinter printer = latex.Formulas.Printer;
        if (system.Bounds.Count > 0)
            latex.Line($"{BoundsTitle}:");
        latex.Equations(system.Bounds.Select(bound => ("0", printer.Write(bound))), relation: @"\leq");
        latex.Paragraphs(Sentences(system));
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        SymPyScript script = SymPyWithFormulas(Sentences(system), "dict");
        if (system.NamesEliminated)
            script.Line("equations = [(pair[0], sympy.S(pair[1]).xreplace(dict(eliminated))) for pair in equations]");
        return script;
    }

    protected override SingularScript Singular()
    {
        bool Divides(Fraction fraction) =>
            fraction.Numerator.DividingSymbols().Any(symbol => symbol < Symbols.VariableCount)
            || fraction.Denominator.Factors.Any(factor => factor.Base.DegreeBelow(Symbols.VariableCount) > 0);
        bool arePolynomials = !result.Full.Rates.SelectMany(rate => rate.Fractions).Any(Divides);
        if (
            !arePolynomials
            || result.OtherTotals.Count > 0
            || result.Totals.Values.Any(law => law.Kind != LawKind.Linear)
        )
        {
            throw new ModelException(
                new("--format singular"),
                "Singular takes only polynomial rates and linear laws here",
                "Use --format sympy, or --degree 1 for a polynomial model"
            );
        }

        ReducedSystem rational = result.SelfContained;
        var script = new SingularScript(rational.Symbols, [.. Opening, .. Sentences(rational)], ResultNames);
        FormulaPrinter printer = script.Formulas.Printer;
        foreach ((string name, IEnumerable<NamedFormula> formulas) in Lists(rational))
            script.Declare(
                "list",
                name,
                [.. printer.Write(formulas).Select(pair => $"ideal({pair.Key}, {pair.Value})")]
            );
        return script;
    }

    private static void WriteValidation(Utf8JsonWriter json, ReductionError error)
    {
        json.WriteStartObject("validation");
        json.WriteBoolean("passed", error.Passed);
        json.WriteString("name", error.Name);
        json.WriteNumber("time", error.Time);
        json.WriteNumber("absolute", error.Absolute);
        json.WriteNumber("relative", error.Relative);
        json.WriteEndObject();
    }

    private void WriteOtherLaws(Utf8JsonWriter json)
    {
        json.WriteObjects("otherTotals", result.OtherTotals, total =>
        {
            json.WriteString("name", total.Key);
            json.WriteLawFields(total.Value);
        });
        json.WriteObjects("unusedOtherLaws", result.UnusedOtherLaws, unused =>
        {
            json.WriteString("expression", unused.Key.Expression);
            json.WriteString("reason", unused.Value);
        });
    }

    private void WriteFormulas(Utf8JsonWriter json)
    {
        json.WriteStartObject("formulas");
        json.WriteMap("open", system.OpenFunctions);
        json.WriteMap("definitions", Plain.Write(system.Definitions));
        json.WriteMap("equations", Plain.Write(system.Equations));
        json.WriteMap("eliminated", Plain.Write(system.Eliminated));
        json.WriteMap("totals", Plain.Write(system.Totals));
        json.WriteEndObject();
    }

    private IEnumerable<string> AssumptionsIn(ReducedSystem form)
    {
        FormulaPrinter printer = new PolynomialText(form.Symbols).Printer;
        return
        [
            .. result.Fast.Assumptions,
            .. form.Divisors.Select(divisor => $"The parameters make {printer.Write(divisor)} non-zero."),
            .. new[] { result.SignAssumption, result.EventAssumption }.OfType<string>(),
        ];
    }

    private IEnumerable<string> RemarksOn(ReducedSystem form)
    {
        if (form.Totals.Count == 0)
            yield return "No law eliminates a variable.";
        foreach (UnusedLaw unused in result.Unused)
            yield return unused.ToString();
        foreach ((OtherLaw law, string reason) in result.UnusedOtherLaws)
            yield return $"Not used: {(OtherLawText.IsSwollen(law) ? "a very long law" : law)}, because {reason}.";
        foreach ((string name, string description) in form.OpenFunctions)
            yield return $"{name} is a function, and no parameter: {description}.";
        string[] fast = [.. result.Original.Reactions.Where(reaction => reaction.IsFast).Select(i => i.Name)];
        if (fast.Length > 0)
            yield return $"With --fast-reactions {string.Join(',', fast)}, their equilibrium is solved for too.";
        if (result.FastCompleteness is { } decision)
        {
            const string Consequence =
                " So the fast variables' steady states are non-degenerate, as a quasi-steady-state reduction needs.";
            string verdict = $"Complete for the fast system: {decision.Verdict.Word()}. {decision.Reason}";
            yield return decision.Verdict == Verdict.Yes ? verdict + Consequence : verdict;
        }

        if (result.Error is { } error)
            yield return error.ToString();
    }

    private IEnumerable<string> Sentences(ReducedSystem form)
    {
        IEnumerable<string> assumptions = AssumptionsIn(form)
            .Except(UnknownFunctions.Assumptions(result.Full.Unknowns));
        return [.. HowToRead(result.Original, form), .. RemarksOn(form), .. Caveats(assumptions, result.Limit)];
    }
}
