using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes the laws for every value of the parameters.</summary>
internal sealed class BranchReport(BranchResult result) : Report(result.Model, result.Field.Symbols)
{
    private IEnumerable<string> Comments =>
        [
            Heading,
            .. TimeScaleReport.Lines(result.Field),
            .. Summary(),
            .. result.Unexplored.Select(open => $"Unexplored: {open.Condition}"),
        ];

    protected override Page Text()
    {
        var page = new Page();
        var formulas = new PolynomialText(Symbols);
        page.Line($"{Heading}\n");
        if (result.Field.TimeScales is not null)
            page.Line($"{string.Join('\n', TimeScaleReport.Lines(result.Field))}\n");
        foreach ((int index, ParameterBranch branch) in result.Branches.Index())
            Section(
                $"Branch {index + 1}",
                branch,
                result.Branches.Count > 1 && branch.Condition.Zero.Count + branch.Condition.NonZero.Count == 0
                    ? "otherwise"
                    : $"{branch.Condition}"
            );
        foreach (ParameterBranch open in result.Unexplored)
            Section("Unexplored", open, $"{open.Condition}");
        foreach (string sentence in Summary())
            page.Line(sentence);
        return page;

        void Section(string title, ParameterBranch branch, string condition)
        {
            page.Line($"{title}: {condition}");
            foreach (Law law in branch.Laws)
            {
                page.Line(
                    $"  {(branch.Condition.Zero.Count > 0 && branch.NewLaws.Contains(law) ? "new" : "   ")}  {formulas.Collected(law.Value)}{(law.IsExact ? "" : "  (approximate)")}"
                );
                if (law.BrokenBy.Count > 0)
                    page.Line(
                        $"         constant between events; {Printable.OneLine(string.Join(", ", law.BrokenBy))} can change it"
                    );
            }

            if (branch.Dimensions.Count > 0)
                page.Line(
                    branch.Laws.Count == 0
                        ? "  no law"
                        : $"  dimensions by degree: {string.Join(", ", branch.Dimensions)}"
                );
            page.Line();
        }
    }

    protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteTimeScales(result.Field);
        json.WriteString("domain", result.Domain.Word());
        json.WriteString("method", result.Method == BranchMethod.Rank ? "rank" : "cgs");
        json.WriteNumber("degree", result.Degree);
        json.WriteArray("varied", result.Varied, json.WriteStringValue);
        json.WriteObjects("branches", result.Branches, WriteBranch);
        json.WriteObjects("unexplored", result.Unexplored, WriteBranch);
        json.WriteArray("excluded", result.Excluded, json.WriteStringValue);
        json.WriteString("claim", Claim());
        json.WriteArray("assumptions", result.Assumptions, json.WriteStringValue);
        json.WriteString("limit", result.Limit);

        void WriteBranch(ParameterBranch branch)
        {
            json.WriteCondition(branch.Condition);
            json.WriteObjects("laws", branch.Laws, law =>
            {
                json.WriteLawFields(law);
                json.WriteBoolean("new", branch.NewLaws.Contains(law));
            });
            json.WriteArray("dimensions", branch.Dimensions, json.WriteInteger);
        }
    }

    protected override LatexFragment Latex()
    {
        var latex = new LatexFragment(Symbols);
        latex.Paragraph(
            $"{Heading}.{(result.Field.TimeScales is null ? "" : " What follows is about the fast system.")}"
        );
        foreach ((int index, ParameterBranch branch) in result.Branches.Index())
        {
            latex.Line(
                $"Branch {index + 1}, {branch.Condition.Latex(latex)}:{(branch.Laws.Count == 0 ? " no law.\n" : "")}"
            );
            if (branch.Laws.Count > 0)
                latex.Equations(
                    branch.Laws.Select(
                        (law, number) =>
                            (
                                $@"\mathcal{{L}}_{{{number + 1}}}",
                                (IReadOnlyList<string>)latex.Formulas.CollectedTerms(law.Value),
                                (Rational?)null
                            )
                    )
                );
        }

        foreach (ParameterBranch open in result.Unexplored)
            latex.Line($"Unexplored: {open.Condition.Latex(latex)}.\n");
        foreach (string sentence in Summary())
            latex.Paragraph(sentence);
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, Comments, "branches");
        script.List(
            "branches",
            [
                .. result.Branches.Select(branch =>
                    $"{{{branch.Condition.Python(script)}, \"laws\": [{ConditionText.Listed(branch.Laws.Select(law => law.Value), script.Formulas)}]}}"
                ),
            ]
        );
        return script;
    }

    protected override SingularScript Singular()
    {
        var script = new SingularScript(
            Symbols,
            [.. Comments, "Each branch lists what vanishes, what does not, and the laws."],
            "branches"
        );
        script.DeclareCases(
            "branches",
            result.Branches.Select(branch =>
                (
                    branch.Condition,
                    $"ideal({ConditionText.Listed(branch.Laws.Select(law => law.Value).DefaultIfEmpty(Polynomial.Zero), script.Formulas)})"
                )
            )
        );
        return script;
    }

    private string Claim() =>
        result.Method == BranchMethod.Cgs
            ? $"These are the laws up to degree {result.Degree} that hold on whole branches of a Gröbner system, for {result.Domain.Word()} parameters. Special points inside a branch may have more; --method rank finds them."
            : $"At each {result.Domain.Word()} parameter point{(result.Unexplored.Count == 0 ? "" : " outside the unexplored conditions")}, the first branch that holds generates all polynomial laws up to degree {result.Degree}.";

    private IEnumerable<string> Summary()
    {
        yield return $"{(result.Branches.Count == 1 ? "1 branch" : $"{result.Branches.Count} branches")}. {Claim()}";
        if (
            result.Varied.Count > 0
            && Symbols.Parameters.Any(parameter => !parameter.IsFixed && !result.Varied.Contains(parameter.Name))
        )
            yield return $"The parameters other than {string.Join(", ", result.Varied)} are generic: special values of them may give more laws.";
        foreach (string denominator in result.Excluded)
            yield return $"Excluded: the parameter points at which the denominator {denominator} is identically zero.";
        foreach (string assumption in result.Assumptions)
            yield return $"Assumption: {assumption}";
        if (result.Unexplored.Count > 0)
            yield return $"Incomplete: {result.Limit} A lower --degree, or --vary with a few parameters, is less work.";
        else if (result.Limit is not null)
            yield return $"Incomplete: {result.Limit}";
    }
}
