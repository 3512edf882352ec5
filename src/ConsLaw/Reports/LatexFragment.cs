using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Part of a LaTeX document that uses amsmath.</summary>
internal sealed class LatexFragment : Page
{
    // Roughly the characters of source that fill a line of print.
    private const int LineLength = 110;

    /// <param name="symbols">The symbols of the formulas.</param>
    /// <param name="nameOf">What to call each; by default its own name.</param>
    public LatexFragment(SymbolTable symbols, Func<Symbol, string>? nameOf = null)
    {
        string[] names = NameTypesetting.All(
            [
                .. Enumerable
                    .Range(0, symbols.Count)
                    .Select(symbol => nameOf?.Invoke(symbols[symbol]) ?? symbols[symbol].Name),
            ],
            Word,
            static (stem, subscript) => $"{stem}_{{{subscript}}}",
            Upright
        );
        Formulas = new(symbols, new LatexNotation(symbol => names[symbol]));
    }

    public PolynomialText Formulas { get; }

    public void Paragraph(string text) => Line($"{Escaped(text)}\n");

    /// <summary>Aligned equations, each a left-hand side, the terms of a sum, and perhaps its value. Long sums are broken.</summary>
    public void Equations(IEnumerable<(string Left, IReadOnlyList<string> Terms, Rational? Value)> equations)
    {
        Line(@"\begin{align*}");
        Line(
            string.Join(
                " \\\\\n",
                equations.Select(equation =>
                    $"  {equation.Left} &= {Broken(equation.Terms)}{(equation.Value is { } value ? $" = {Formulas.Term(value, default)}" : "")}"
                )
            )
        );
        Line(@"\end{align*}");
    }

    private static string Escaped(string text) =>
        string.Concat(
                Printable
                    .OneLine(text)
                    .Select(character =>
                        character switch
                        {
                            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{character}",
                            '\\' => @"\textbackslash{}",
                            '^' => @"\textasciicircum{}",
                            '~' => @"\textasciitilde{}",
                            '<' => @"\textless{}",
                            '>' => @"\textgreater{}",
                            '|' => @"\textbar{}",
                            _ => GreekCommand(character) is { } command ? $@"\ensuremath{{{command}}}" : $"{character}",
                        }
                    )
            )
            .Replace("--", "-{}-", StringComparison.Ordinal);

    // TeX has no commands for the Greek letters that look like Latin ones.
    private static string? GreekCommand(char letter) =>
        "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".IndexOf(letter, StringComparison.Ordinal) is >= 0 and int index ? $"{"ABEZHIKMNOPTXo"[index]}"
        : Greek.NameOf(letter) is { } name ? $@"\{name}"
        : null;

    private static string Word(string word) =>
        word.All(char.IsAsciiDigit) || (word.Length == 1 && char.IsAsciiLetter(word[0])) ? word
        : (word.Length == 1 ? word[0] : Greek.LetterNamed(word)) is { } letter
        && GreekCommand(letter) is ['\\', ..] command
            ? command
        : Upright(word);

    private static string Upright(string name) =>
        name.All(char.IsAsciiLetterOrDigit) ? $@"\mathrm{{{name}}}" : $@"\text{{{Escaped(name)}}}";

    private string Broken(IReadOnlyList<string> terms)
    {
        List<List<string>> lines =
        [
            [],
        ];
        foreach (string term in terms)
        {
            if (lines[^1].Count > 0 && lines[^1].Sum(other => other.Length + 3) + term.Length > LineLength)
                lines.Add([@"&\quad"]);
            lines[^1].Add(term);
        }

        return string.Join(" \\\\\n    ", lines.Select(Formulas.Notation.Sum));
    }

    private sealed class LatexNotation(Func<int, string> nameOf) : Notation(nameOf)
    {
        public override string Times => @"\,";

        public override string Root(string formula, int degree) => $@"\sqrt[{degree}]{{{formula}}}";

        public override string Power(string name, int exponent) => $"{name}^{{{exponent}}}";

        public override string Quotient(string numerator, IReadOnlyList<string> denominator) =>
            $@"\frac{{{numerator}}}{{{string.Join(Times, denominator)}}}";
    }
}
