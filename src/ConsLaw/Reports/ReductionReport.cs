using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes a reduced model as an answer; <see cref="ReducedFile"/> makes a model file of it.</summary>
internal sealed class ReductionReport(ReducedModel result) : Report(result.Original, result.Full.Symbols)
{
    private const string ResultNames = "equations eliminated totals";
    private const string BoundsTitle = "The eliminated variables are non-negative where";

    // The parts of a definition that a person would still read.
    private const int MostPartsInText = 3_000;

    private readonly ReducedSystem system = result.Readable;
    private readonly FormulaPrinter plain = new PolynomialText(result.Readable.Symbols).Printer;

    public IEnumerable<string> Assumptions => AssumptionsIn(system);

    /// <summary>The sentences on what was and was not eliminated.</summary>
    public IEnumerable<string> Remarks() => RemarksOn(system);

    protected override Page Text()
    {
        Page page = Opened(result.Error is { Passed: false } ? [result.Error.ToString()] : []);
        if (result.Fast.TimeScales is not null)
            page.Line($"{string.Join('\n', TimeScaleReport.Equations(result.Fast))}\n");
        Section(
            $"Reduced system, in {Wording.Count(system.Equations.Count, "variable")}",
            system.Equations.Select(equation => $"{equation.Name}' = {plain.Write(equation.Formula)}")
        );
        Section("Eliminated", system.Eliminated.Select(Equation));
        IEnumerable<string> otherTotals = result.OtherTotals.Select(total =>
            $"{total.Key} = {total.Value}{Totals.After(total.Value)}"
        );
        Section("Totals", [.. system.Totals.Zip(result.Totals.Values, Total), .. otherTotals]);
        Section("Abbreviations", system.Definitions.Select(Definition));
        Section(BoundsTitle, system.Bounds.Select(bound => $"{plain.Write(bound)} >= 0"));
        page.Lines(Sentences(system));
        return page;

        string Equation(NamedFormula named) => $"{named.Name} = {plain.Write(named.Formula)}";

        string Total(NamedFormula total, Law law) =>
            Equation(total) + Totals.After(law) + (law.IsExact ? "" : "  (approximate: a slow variable)");

        string Definition(NamedFormula named) =>
            named.Formula is Sum { Operands.Count: var terms } && named.Formula.IsLongerThan(MostPartsInText)
                ? $"{named.Name} = a sum of {terms} terms; every other --format writes it out"
                : Equation(named);

        void Section(string title, IEnumerable<string> lines)
        {
            if (lines.ToArray() is [_, ..] all)
                page.Line($"{title}\n  {string.Join("\n  ", all)}\n");
        }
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

    protected override LatexFragment Latex()
    {
        LatexFragment latex = OpenedLatex(system.Symbols);
        FormulaPrinter printer = latex.Formulas.Printer;
        IEnumerable<NamedFormula> values = system.Eliminated.Concat(system.Totals).Concat(system.Definitions);
        latex.Equations([
            .. printer.Write(system.Equations).Select(rate => (latex.Derivative(rate.Key), rate.Value)),
            .. printer.Write(values).Select(value => (value.Key, value.Value)),
        ]);
        if (system.Bounds.Count > 0)
            latex.Line($"{BoundsTitle}:");
        latex.Equations(system.Bounds.Select(bound => ("0", printer.Write(bound))), relation: @"\leq");
        latex.Paragraphs(Sentences(system));
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(system.Symbols, [.. Opening, .. Sentences(system)], $"{ResultNames} dict");
        FormulaPrinter printer = script.Formulas.Printer;
        foreach ((string name, _) in system.OpenFunctions)
            script.DeclareFunction(name, system.Equations.Select(equation => equation.Name));
        foreach ((string name, string formula) in printer.Write(system.Definitions))
            script.Line($"{name} = {formula}");
        foreach ((string name, IEnumerable<NamedFormula> formulas) in Lists(system))
            script.List(name, [.. printer.Write(formulas).Select(pair => $"({pair.Key}, {pair.Value})")]);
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

    private static (string, IEnumerable<NamedFormula>)[] Lists(ReducedSystem form) =>
        [("equations", form.Equations), ("eliminated", form.Eliminated), ("totals", form.Totals)];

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
        json.WriteMap("definitions", plain.Write(system.Definitions));
        json.WriteMap("equations", plain.Write(system.Equations));
        json.WriteMap("eliminated", plain.Write(system.Eliminated));
        json.WriteMap("totals", plain.Write(system.Totals));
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
        return [.. HowToRead(form), .. RemarksOn(form), .. Caveats(assumptions, result.Limit)];
    }

    private IEnumerable<string> HowToRead(ReducedSystem form)
    {
        foreach (string sentence in FindSummary.OnAmounts([.. Symbols.Variables, .. Symbols.Parameters]))
            yield return sentence;
        if (result.Original.Events.Any(change => change.Trigger is not null))
            yield return "The equations hold between the model's events, and do not show them; --to keeps them.";
        if (form.Symbols.NameOfTime != SymbolTable.Time)
            yield return $"The model has a quantity named time, so the time is {form.Symbols.NameOfTime}.";
    }
}
