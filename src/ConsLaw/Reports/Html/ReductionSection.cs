using ConsLaw.Models;
using ConsLaw.Reduction.Formulas;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports.Html;

/// <summary>The equations that are left once the laws have eliminated variables.</summary>
internal sealed class ReductionSection
{
    private const string Id = "reduced";
    private const string Title = "Reduced model";
    private const int MostOpen = 8;

    // The characters of markup for each list of formulas, to keep the page small enough to mail.
    private const int Allowance = 700_000;

    private readonly ReducedModel reduced;
    private readonly FormulaPrinter mathML;
    private readonly LatexFragment latex;
    private readonly string time;
    private readonly List<(string Left, string Right)> copied = [];

    private ReductionSection(ReducedModel reduced, Labels labels)
    {
        SymbolTable symbols = reduced.Readable.Symbols;
        (this.reduced, mathML, latex) = (reduced, new(symbols, labels.MathML(symbols)), labels.Latex(symbols));
        bool hasOwnT = Enumerable.Range(0, symbols.Count).Any(symbol => labels.InFormula(symbols[symbol]) == "t");
        time = hasOwnT ? symbols.NameOfTime : "t";
    }

    public static Markup Write(Dossier dossier, Labels labels) =>
        dossier.Reduced.Result is { } reduced
            ? new ReductionSection(reduced, labels).Write(dossier)
            : Blocks.Section(Id, Title, Blocks.Notice("Not reduced.", dossier.Reduced.Obstacle));

    private Markup Write(Dossier dossier)
    {
        ReducedSystem system = reduced.Readable;
        var report = new ReductionReport(reduced);
        Markup body = Markup.Join(
            Blocks.Notice("Incomplete.", reduced.Limit),
            Formulas("Equations", system.Equations, areRates: true),
            Formulas("Eliminated variables", system.Eliminated),
            Formulas("Totals", dossier.SharesTotals ? [] : system.Totals),
            Formulas("Abbreviations", system.Definitions),
            Blocks.Sentences(
                [.. Reading(), .. report.Remarks(), .. report.Assumptions.Except(dossier.Found.Assumptions)],
                "remark"
            )
        );
        if (copied.Count == 0)
            return Blocks.Section(Id, Title, body);

        latex.Equations(copied);
        Markup button = Blocks.CopyButton("Copy LaTeX", "the reduced model", latex.ToString());
        return Blocks.Section(Id, Title, Markup.Join(body, Blocks.LatexSource(latex.ToString())), button);
    }

    private Markup Formulas(string title, IReadOnlyList<NamedFormula> formulas, bool areRates = false)
    {
        if (formulas.Count == 0)
            return default;

        (List<Markup> items, int length) = ([], 0);
        foreach (var (shown, source) in mathML.Write(formulas).Zip(latex.Formulas.Printer.Write(formulas)))
        {
            length += shown.Value.Length;
            if (length > Allowance)
                break;
            string left = areRates ? MathMLNotation.Derivative(shown.Key, time) : shown.Key;
            items.Add(Blocks.Formula(left + MathMLNotation.Is + MathMLNotation.Signed(shown.Value)));
            copied.Add((areRates ? latex.Derivative(source.Key) : source.Key, source.Value));
        }

        const string TooLarge = "The others would make this page too large. conslaw reduce writes them all.";
        Markup notice = Blocks.Notice("Not all are shown or copied.", items.Count < formulas.Count ? TooLarge : null);
        return Markup.Of($"<h3>{title}</h3>\n{Blocks.List("equations", items, MostOpen, "formula")}{notice}");
    }

    private IEnumerable<string> Reading()
    {
        if (reduced.Totals.Count > 0)
        {
            string events = reduced.Original.Events.Count > 0 ? " and the model's events" : "";
            yield return $"With the totals of the initial state{events}, these equations have the same solution as the whole model.";
        }

        string[] slow = [.. reduced.Totals.Where(total => !total.Value.IsExact).Select(total => total.Key)];
        if (slow.Length > 0)
            yield return $"The totals of approximate laws are slow variables, with equations of their own: {string.Join(", ", slow)}.";
    }
}
