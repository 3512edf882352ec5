using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>The equations that are left once the laws have eliminated variables.</summary>
internal sealed class ReductionSection(Dossier dossier, Labels labels)
{
    private const string Title = "Reduced model";

    // The characters of markup for each list of formulas, to keep the page small enough to mail.
    private const int Allowance = 700_000;

    public Markup Write()
    {
        if (dossier.Reduced.Result is not { } reduced)
            return Blocks.Section("reduced", Title, Blocks.Notice("Not reduced.", dossier.Reduced.Obstacle));
        SymbolTable table = ReducedFormulas.Symbols(reduced);
        LatexFragment latex = labels.Latex(table);
        ReducedFormulas mathML = new(reduced, table, labels.MathML(table)),
            source = new(reduced, table, latex.Formulas.Notation);
        var equations = new List<(string, IReadOnlyList<string>, Rational?)>();
        var report = new ReductionReport(reduced);
        Markup body = Markup.Of(
            $"{Blocks.Notice("Incomplete.", reduced.Limit)}{Formulas("Equations", formulas => formulas.Equations, MathMLNotation.Derivative, name => $@"\frac{{d{name}}}{{dt}}")}{Formulas("Eliminated variables", formulas => formulas.Eliminated, name => name, name => name)}{(reduced.Fast == reduced.Full ? default : Formulas("Totals", formulas => formulas.Totals, name => name, name => name))}{Blocks.Sentences([.. Reading(reduced), .. report.Remarks(), .. report.Assumptions.Except(dossier.Found.Assumptions)], "remark")}"
        );
        if (equations.Count == 0)
            return Blocks.Section("reduced", Title, body);
        latex.Equations(equations);
        return Blocks.Section(
            "reduced",
            Title,
            Markup.Of($"{body}{Blocks.LatexSource(latex.ToString())}"),
            Blocks.CopyButton("Copy LaTeX", "the reduced model", latex.ToString())
        );

        Markup Formulas(
            string title,
            Func<ReducedFormulas, IEnumerable<KeyValuePair<string, string>>> select,
            Func<string, string> left,
            Func<string, string> latexLeft
        )
        {
            (List<Markup> items, int length, bool isCut) = ([], 0, false);
            foreach (
                ((string name, string formula), (string latexName, string latexFormula)) in select(mathML)
                    .Zip(select(source))
            )
            {
                if (isCut = (length += formula.Length) > Allowance)
                    break;
                items.Add(Blocks.Formula(left(name) + MathMLNotation.Is + MathMLNotation.Signed(formula)));
                equations.Add((latexLeft(latexName), [latexFormula], null));
            }

            return items.Count == 0 && !isCut
                ? default
                : Markup.Of(
                    $"<h3>{title}</h3>\n{Blocks.List("equations", items, 8, "formula")}{Blocks.Notice("Not all are shown or copied.", isCut ? "The others would make this page too large. conslaw reduce writes them all." : null)}"
                );
        }
    }

    private static IEnumerable<string> Reading(ReducedModel reduced)
    {
        if (reduced.Totals.Count > 0)
        {
            yield return $"With the totals of the initial state{(reduced.Original.Events.Count > 0 ? " and the model's events" : "")}, these equations have the same solution as the whole model"
                + (
                    reduced.Totals.Values.All(law => law.Kind == LawKind.Linear)
                        ? "."
                        : ", as long as the variables in divisors and roots stay positive."
                );
        }

        if (reduced.Totals.Where(total => !total.Value.IsExact).Select(total => total.Key).ToArray() is [_, ..] slow)
            yield return $"The totals of approximate laws are slow variables, with equations of their own: {string.Join(", ", slow)}.";
    }
}
