using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes the branches of a comprehensive Gröbner system.</summary>
internal sealed class GroebnerSystemReport(GroebnerSystem system) : Report(system.Model, system.Symbols)
{
    protected override Page Text()
    {
        Page page = Opened();
        foreach ((int index, GroebnerBranch branch) in system.Branches.Index())
        {
            page.Line($"Branch {index + 1}: {branch.Condition}");
            PolynomialText formulas = new PolynomialText(Symbols).With(branch.Sums);
            foreach (Polynomial element in branch.Polynomials.DefaultIfEmpty(Polynomial.Zero))
                page.Line($"  {formulas.Collected(element)}");
            page.Line();
        }

        page.Lines(Summary());
        return page;
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("domain", system.Domain.Word());
        json.WriteArray("order", system.Order, json.WriteStringValue);
        json.WriteObjects("branches", system.Branches, branch =>
        {
            json.WriteCondition(branch.Condition);
            json.WriteArray("basis", branch.Basis, json.WriteStringValue);
        });
        json.WriteArray("excluded", system.Excluded, json.WriteStringValue);
        json.WriteArray("assumptions", system.Assumptions, json.WriteStringValue);
        json.WriteString("limit", system.Limit);
    }

    protected override LatexFragment Latex()
    {
        LatexFragment latex = OpenedLatex();
        foreach ((int index, GroebnerBranch branch) in system.Branches.Index())
        {
            latex.Line($"Branch {index + 1}, {branch.Condition.Latex(latex)}:");
            IEnumerable<Polynomial> basis = branch.Polynomials.DefaultIfEmpty(Polynomial.Zero);
            PolynomialText formulas = latex.Formulas.With(branch.Sums);
            latex.Equations(basis.Select(element => ("0", formulas.Collected(element))));
        }

        latex.Paragraphs(Summary());
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, [.. Opening, .. Summary()], "branches");
        string Case(GroebnerBranch branch) =>
            branch.Condition.Python(
                script,
                "basis",
                $"[{script.Formulas.With(branch.Sums).Listed(branch.Polynomials)}]"
            );
        script.List("branches", [.. system.Branches.Select(Case)]);
        return script;
    }

    protected override SingularScript Singular()
    {
        const string Legend = "Each branch lists what vanishes, what does not, and the basis.";

        // The ring lists the variables as the monomial order does, which need not be as the model does.
        Symbol[] ordered = [.. Enumerable.Range(0, Symbols.VariableCount).Select(variable => Symbols[variable])];
        var script = new SingularScript(
            new(ordered, Symbols.Parameters),
            [.. Opening, Legend, .. Summary()],
            "branches"
        );
        script.DeclareCases(
            "branches",
            system.Branches.Select(branch =>
                (branch.Condition, script.Formulas.With(branch.Sums).Ideal(branch.Polynomials))
            )
        );
        return script;
    }

    private List<string> Summary()
    {
        string howMany = system.Limit is null ? "Exactly" : "At most";
        string point =
            $"{system.Domain.Word()} parameter point{(system.Excluded.Count == 0 ? "" : " that is not excluded")}";
        List<string> sentences =
        [
            $"{Wording.Count(system.Branches.Count, "branch")}. {howMany} one holds at each {point}, "
                + "and its polynomials are a Gröbner basis of the rates there.",
        ];
        if (system.Order.Count > 0)
            sentences.Add($"Order: degree reverse lexicographic, with {string.Join(" > ", system.Order)}.");
        return
        [
            .. sentences,
            .. system.Excluded.Select(ConditionText.Exclusion),
            .. Caveats(system.Assumptions, system.Limit),
        ];
    }
}
