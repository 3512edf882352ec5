using ConsLaw.Formats;
using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>What the answers of an exact and of an approximate reduction share.</summary>
internal abstract class ReducedFormulasReport(Model model, SymbolTable symbols, IReducedFormulas formulas)
    : Report(model, symbols)
{
    protected const string ResultNames = "equations eliminated totals";

    // The parts of a definition that a person would still read.
    private const int MostPartsInText = 3_000;

    protected FormulaPrinter Plain { get; } = new PolynomialText(formulas.Symbols).Printer;

    protected static (string, IEnumerable<NamedFormula>)[] Lists(IReducedFormulas form) =>
        [("equations", form.Equations), ("eliminated", form.Eliminated), ("totals", form.Totals)];

    protected static void Section(Page page, string title, IEnumerable<string> lines)
    {
        if (lines.ToArray() is [_, ..] all)
            page.Line($"{title}\n  {string.Join("\n  ", all)}\n");
    }

    protected string Equation(NamedFormula named) => $"{named.Name} = {Plain.Write(named.Formula)}";

    protected void WriteEquations(Page page)
    {
        Section(
            page,
            $"Reduced system, in {Wording.Count(formulas.Equations.Count, "variable")}",
            formulas.Equations.Select(equation => $"{equation.Name}' = {Plain.Write(equation.Formula)}")
        );
        Section(page, "Eliminated", formulas.Eliminated.Select(Equation));
    }

    protected void WriteAbbreviations(Page page)
    {
        string Definition(NamedFormula named) =>
            named.Formula is Sum { Operands.Count: var terms } && named.Formula.IsLongerThan(MostPartsInText)
                ? $"{named.Name} = a sum of {terms} terms; every other --format writes it out"
                : Equation(named);
        Section(page, "Abbreviations", formulas.Definitions.Select(Definition));
    }

    protected LatexFragment LatexWithFormulas()
    {
        LatexFragment latex = OpenedLatex(formulas.Symbols);
        FormulaPrinter printer = latex.Formulas.Printer;
        IEnumerable<NamedFormula> values = formulas.Eliminated.Concat(formulas.Totals).Concat(formulas.Definitions);
        latex.Equations([
            .. printer.Write(formulas.Equations).Select(rate => (latex.Derivative(rate.Key), rate.Value)),
            .. printer.Write(values).Select(value => (value.Key, value.Value)),
        ]);
        return latex;
    }

    /// <param name="sentences">The comments after the opening.</param>
    /// <param name="reserved">The names that the rest of the script needs, with spaces between.</param>
    protected SymPyScript SymPyWithFormulas(IEnumerable<string> sentences, string reserved)
    {
        var script = new SymPyScript(formulas.Symbols, [.. Opening, .. sentences], $"{ResultNames} {reserved}");
        FormulaPrinter printer = script.Formulas.Printer;
        foreach ((string name, _) in formulas.OpenFunctions)
            script.DeclareFunction(name, formulas.Equations.Select(equation => equation.Name));
        foreach ((string name, string formula) in printer.Write(formulas.Definitions))
            script.Line($"{name} = {formula}");
        foreach ((string name, IEnumerable<NamedFormula> list) in Lists(formulas))
            script.List(name, [.. printer.Write(list).Select(pair => $"({pair.Key}, {pair.Value})")]);
        return script;
    }

    protected IEnumerable<string> HowToRead(Model original, IReducedFormulas form)
    {
        foreach (string sentence in FindSummary.OnAmounts([.. Symbols.Variables, .. Symbols.Parameters]))
            yield return sentence;
        if (original.Events.Any(change => change.Trigger is not null))
            yield return "The equations hold between the model's events, and do not show them; --to keeps them.";
        if (form.Symbols.NameOfTime != SymbolTable.Time)
            yield return $"The model has a quantity named time, so the time is {form.Symbols.NameOfTime}.";
    }
}
