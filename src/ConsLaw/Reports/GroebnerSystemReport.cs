using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes the branches of a comprehensive Gröbner system.</summary>
internal sealed class GroebnerSystemReport(GroebnerSystem system) : Report(system.Model, system.Symbols)
{
    protected override Page Text()
    {
        var page = new Page();
        var formulas = new PolynomialText(Symbols);
        page.Line($"{Heading}\n");
        foreach ((int index, GroebnerBranch branch) in system.Branches.Index())
        {
            page.Line($"Branch {index + 1}: {branch.Condition}");
            foreach (Polynomial element in branch.Polynomials.DefaultIfEmpty(Polynomial.Zero))
                page.Line($"  {formulas.Collected(element)}");
            page.Line();
        }

        foreach (string sentence in Summary())
            page.Line(sentence);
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
        var latex = new LatexFragment(Symbols);
        latex.Paragraph($"{Heading}.");
        foreach ((int index, GroebnerBranch branch) in system.Branches.Index())
        {
            latex.Line($"Branch {index + 1}, {branch.Condition.Latex(latex)}:");
            latex.Equations(
                branch
                    .Polynomials.DefaultIfEmpty(Polynomial.Zero)
                    .Select(element =>
                        ("0", (IReadOnlyList<string>)latex.Formulas.CollectedTerms(element), (Rational?)null)
                    )
            );
        }

        foreach (string sentence in Summary())
            latex.Paragraph(sentence);
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, [Heading, .. Summary()], "branches");
        script.List(
            "branches",
            [
                .. system.Branches.Select(branch =>
                    $"{{{branch.Condition.Python(script)}, \"basis\": [{ConditionText.Listed(branch.Polynomials, script.Formulas)}]}}"
                ),
            ]
        );
        return script;
    }

    protected override SingularScript Singular()
    {
        // The ring lists the variables as the monomial order does, which need not be as the model does.
        var script = new SingularScript(
            new(
                [.. Enumerable.Range(0, Symbols.VariableCount).Select(variable => Symbols[variable])],
                Symbols.Parameters
            ),
            [Heading, "Each branch lists what vanishes, what does not, and the basis.", .. Summary()],
            "branches"
        );
        script.DeclareCases(
            "branches",
            system.Branches.Select(branch =>
                (
                    branch.Condition,
                    $"ideal({ConditionText.Listed(branch.Polynomials.DefaultIfEmpty(Polynomial.Zero), script.Formulas)})"
                )
            )
        );
        return script;
    }

    private IEnumerable<string> Summary()
    {
        string count = system.Branches.Count == 1 ? "1 branch" : $"{system.Branches.Count} branches";
        yield return $"{count}. {(system.Limit is null ? "Exactly" : "At most")} one holds at each {system.Domain.Word()} parameter point{(system.Excluded.Count == 0 ? "" : " that is not excluded")}, "
            + "and its polynomials are a Gröbner basis of the rates there.";
        if (system.Order.Count > 0)
            yield return $"Order: degree reverse lexicographic, with {string.Join(" > ", system.Order)}.";
        foreach (string denominator in system.Excluded)
            yield return $"Excluded: the parameter points at which the denominator {denominator} is identically zero.";
        foreach (string assumption in system.Assumptions)
            yield return $"Assumption: {assumption}";
        if (system.Limit is not null)
            yield return $"Incomplete: {system.Limit}";
    }
}
