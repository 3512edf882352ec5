using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports.Latex;

/// <summary>
/// Part of a LaTeX document that uses amsmath. It is ASCII, and its formulas fit the text of an article.
/// </summary>
internal sealed class LatexFragment : Page
{
    // TeX holds a whole environment in memory.
    private const int EquationsPerEnvironment = 100;

    // A longer display may be broken between pages.
    private const int MostLinesTogether = 10;

    private readonly string time;

    /// <param name="symbols">The symbols of the formulas.</param>
    /// <param name="nameOf">What to call each; by default its own name.</param>
    public LatexFragment(SymbolTable symbols, Func<Symbol, string>? nameOf = null)
    {
        nameOf ??= symbol => symbol.Name;
        string[] names = LatexText.Names([.. Enumerable.Range(0, symbols.Count).Select(i => nameOf(symbols[i]))]);
        Formulas = new(symbols, new LatexNotation(symbol => names[symbol]));
        time = names.Contains("t") ? Formulas.Notation.Time(symbols.NameOfTime) : "t";
    }

    public PolynomialText Formulas { get; }

    /// <summary>The label of a numbered law, such as L₁ in script.</summary>
    public static string Label(char letter, int index) => $@"\mathcal{{{letter}}}_{{{index + 1}}}";

    public string Derivative(string name) => $@"\frac{{d{name}}}{{d{time}}}";

    public void Paragraph(string text) => Line($"{LatexText.Sentence(text)}\n");

    public void Paragraphs(IEnumerable<string> texts)
    {
        foreach (string text in texts)
            Paragraph(text.Trim());
    }

    /// <summary>A law as the right side of an equation, and after it the total if it has one.</summary>
    public string WithTotal(Law law) => Formulas.Collected(law.Value) + Total(Totals.Of(law), law.TotalValue);

    /// <inheritdoc cref="WithTotal(Law)"/>
    public string WithTotal(OtherLaw law) =>
        Formulas.Printer.Write(law.Formula) + Total(Totals.Of(law), law.ExactTotal);

    /// <summary>Numbered laws, without their totals.</summary>
    public void Laws(IEnumerable<Law> laws) =>
        Equations(laws.Select((law, index) => (Label('L', index), Formulas.Collected(law.Value))));

    /// <summary>Aligned equations, if there are any. Long ones are broken.</summary>
    public void Equations(IEnumerable<(string Left, string Right)> equations, string relation = "=")
    {
        foreach ((string Left, string Right)[] some in equations.Chunk(EquationsPerEnvironment))
        {
            double indent = some.Max(equation => LatexLines.Width(equation.Left));
            string[] lines = [.. some.SelectMany(equation => Lines(equation.Left, equation.Right, indent))];
            string lineEnd = lines.Length > MostLinesTogether ? @" \displaybreak[0]\\" : @" \\";
            Line(@"\begin{align*}");
            Line(string.Join($"{lineEnd}\n", lines));
            Line(@"\end{align*}");
        }

        IEnumerable<string> Lines(string left, string right, double indent) =>
            LatexLines
                .Break(right, indent)
                .Select((line, i) => i == 0 ? $"  {left} &{relation} {line}" : $@"    &\quad {line}");
    }

    private string Total((string Digits, bool IsExact)? total, Rational? exact) =>
        total switch
        {
            null => "",
            { IsExact: true } => $" = {Formulas.Term(exact!.Value, default)}",
            { Digits: var digits } => $@" \approx {LatexNotation.Scientific(digits)}",
        };
}
