using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes the laws for every value of the parameters.</summary>
internal sealed class BranchReport(BranchResult result) : Report(result.Model, result.Field.Symbols)
{
    private IEnumerable<string> Comments =>
        [
            .. Opening,
            .. TimeScaleReport.Lines(result.Field),
            .. Summary(),
            .. result.Unexplored.Select(open => $"Unexplored: {open.Condition}"),
        ];

    protected override Page Text()
    {
        Page page = Opened();
        if (result.Field.TimeScales is not null)
            page.Lines([.. TimeScaleReport.Lines(result.Field), ""]);
        foreach ((int index, ParameterBranch branch) in result.Branches.Index())
        {
            bool isTheRest = result.Branches.Count > 1 && branch.Condition is { Zero: [], NonZero: [] };
            page.Lines([$"Branch {index + 1}: {(isTheRest ? "otherwise" : branch.Condition)}", .. Lines(branch), ""]);
        }

        foreach (ParameterBranch open in result.Unexplored)
            page.Lines([$"Unexplored: {open.Condition}", .. Lines(open), ""]);
        foreach (LogarithmicBranch branch in result.LogarithmicBranches)
            page.Lines([Title(branch), .. branch.Laws.Select(law => $"       {law}"), ""]);
        page.Lines(Summary());
        return page;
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
        json.WriteObjects("logarithmicBranches", result.LogarithmicBranches, branch =>
        {
            json.WriteCondition(branch.Condition);
            json.WriteArray("laws", branch.Laws, json.WriteStringValue);
        });
        json.WriteBoolean("hasAllLogarithmicBranches", result.HasAllLogarithmicBranches);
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
        LatexFragment latex = OpenedLatex();
        latex.Paragraphs(TimeScaleReport.Lines(result.Field).TakeLast(1));
        foreach ((int index, ParameterBranch branch) in result.Branches.Index())
        {
            string none = branch.Laws.Count == 0 ? " no law.\n" : "";
            latex.Line($"Branch {index + 1}, {branch.Condition.Latex(latex)}:{none}");
            latex.Laws(branch.Laws);
        }

        foreach (ParameterBranch open in result.Unexplored)
            latex.Line($"Unexplored: {open.Condition.Latex(latex)}.\n");
        foreach (LogarithmicBranch branch in result.LogarithmicBranches)
        {
            latex.Line($"Logarithmic laws, {branch.Condition.Latex(latex)}:");
            latex.Equations(
                branch.Formulas.Select(
                    (law, index) => (LatexFragment.Label('L', index), latex.Formulas.Printer.Write(law))
                )
            );
        }

        latex.Paragraphs(Summary());
        return latex;
    }

    protected override SymPyScript SymPy()
    {
        var script = new SymPyScript(Symbols, Comments, "branches logarithmic_branches");
        string Case(ParameterBranch branch) =>
            branch.Condition.Python(
                script,
                "laws",
                $"[{script.Formulas.Listed(branch.Laws.Select(law => law.Value))}]"
            );
        script.List("branches", [.. result.Branches.Select(Case)]);
        script.List("logarithmic_branches", [.. result.LogarithmicBranches.Select(LogarithmicCase)]);
        return script;

        string LogarithmicCase(LogarithmicBranch branch)
        {
            IEnumerable<string> laws = branch.Formulas.Select(law => script.Formulas.Printer.Write(law));
            return branch.Condition.Python(script, "laws", $"[{string.Join(", ", laws)}]");
        }
    }

    protected override SingularScript Singular()
    {
        const string Legend = "Each branch lists what vanishes, what does not, and the laws.";
        IEnumerable<string> logarithmic = result.LogarithmicBranches.Select(branch =>
            $"{Title(branch)}: {string.Join("; ", branch.Laws)}"
        );
        var script = new SingularScript(Symbols, [.. Comments, .. logarithmic, Legend], "branches");
        script.DeclareCases(
            "branches",
            result.Branches.Select(branch =>
                (branch.Condition, script.Formulas.Ideal(branch.Laws.Select(law => law.Value)))
            )
        );
        return script;
    }

    private static string Title(LogarithmicBranch branch) =>
        $"Logarithmic {Wording.Plural(branch.Laws.Count, "law")}: {branch.Condition}";

    private IEnumerable<string> Lines(ParameterBranch branch)
    {
        var formulas = new PolynomialText(Symbols);
        foreach (Law law in branch.Laws)
        {
            string mark = branch.Condition.Zero.Count > 0 && branch.NewLaws.Contains(law) ? "new" : "   ";
            yield return $"  {mark}  {formulas.Collected(law.Value)}{(law.IsExact ? "" : "  (approximate)")}";
            if (law.BrokenBy.Count > 0)
                yield return $"         {FindSummary.BetweenEvents(law.BrokenBy)}";
        }

        if (branch.Dimensions.Count > 0)
            yield return branch.Laws.Count == 0
                ? "  no law"
                : $"  dimensions by degree: {string.Join(", ", branch.Dimensions)}";
    }

    private string Claim()
    {
        string domain = result.Domain.Word();
        if (result.Method == BranchMethod.Cgs)
        {
            return $"These are the laws up to degree {result.Degree} that hold on whole branches of a Gröbner system, "
                + $"for {domain} parameters. Special points inside a branch may have more; --method rank finds them.";
        }

        string explored = result.Unexplored.Count == 0 ? "" : " outside the unexplored conditions";
        return $"At each {domain} parameter point{explored}, the first branch that holds generates all polynomial laws "
            + $"up to degree {result.Degree}.";
    }

    private IEnumerable<string> Summary()
    {
        yield return $"{Wording.Count(result.Branches.Count, "branch")}. {Claim()}";
        bool IsGeneric(Symbol parameter) => !parameter.IsFixed && !result.Varied.Contains(parameter.Name);
        if (result.Varied.Count > 0 && Symbols.Parameters.Any(IsGeneric))
        {
            string varied = string.Join(", ", result.Varied);
            yield return $"The parameters other than {varied} are generic: special values of them may give more laws.";
        }

        if (result.LogarithmicBranches.Count > 0 && result.Model.Events.Count > 0)
            yield return "The logarithmic laws hold between events.";
        if (!result.HasAllLogarithmicBranches)
            yield return "Conditions for logarithmic laws may be left out. --vary with a few parameters is less work.";

        const string Remedy = " A lower --degree, or --vary with a few parameters, is less work.";
        string? limit = result.Unexplored.Count > 0 ? result.Limit + Remedy : result.Limit;
        foreach (
            string sentence in result
                .Excluded.Select(ConditionText.Exclusion)
                .Concat(Caveats(result.Assumptions, limit))
        )
            yield return sentence;
    }
}
