using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports.Html;

/// <summary>The lists of formulas in one section, and the LaTeX that its button copies.</summary>
internal sealed class FormulaLists
{
    private const int MostOpen = 8;

    // The characters of markup for each list of formulas, to keep the page small enough to mail.
    private const int Allowance = 700_000;

    private readonly FormulaPrinter mathML;
    private readonly LatexFragment latex;
    private readonly string time;
    private readonly List<(string Left, string Right)> copied = [];

    public FormulaLists(SymbolTable symbols, Labels labels)
    {
        mathML = new(symbols, labels.MathML(symbols));
        latex = labels.Latex(symbols);
        bool hasOwnT = Enumerable.Range(0, symbols.Count).Any(symbol => labels.InFormula(symbols[symbol]) == "t");
        time = hasOwnT ? symbols.NameOfTime : "t";
    }

    public Markup List(string title, IReadOnlyList<NamedFormula> formulas, bool areRates = false)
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

    /// <summary>The section around a body, with a button for all formulas that were listed.</summary>
    /// <param name="id">Its anchor.</param>
    /// <param name="title">Its heading.</param>
    /// <param name="subject">What the button copies, for a screen reader.</param>
    /// <param name="body">Its content.</param>
    public Markup Section(string id, string title, string subject, Markup body)
    {
        if (copied.Count == 0)
            return Blocks.Section(id, title, body);

        latex.Equations(copied);
        Markup button = Blocks.CopyButton("Copy LaTeX", subject, latex.ToString());
        return Blocks.Section(id, title, Markup.Join(body, Blocks.LatexSource(latex.ToString())), button);
    }
}
