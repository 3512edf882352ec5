using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Part of a LaTeX document that uses amsmath.</summary>
internal sealed class LatexFragment : Page
{
    // Roughly the characters of source that fill a line of print.
    private const int LineLength = 110;

    public LatexFragment(SymbolTable symbols)
    {
        // Where two names would look alike, as x1 and x_1 do, both are set letter for letter.
        string[] typeset = [.. Enumerable.Range(0, symbols.Count).Select(symbol => Typeset(symbols[symbol].Name))];
        Dictionary<string, int> uses = typeset.CountBy(name => name).ToDictionary();
        Formulas = new(symbols, new LatexNotation(symbol => uses[typeset[symbol]] == 1 ? typeset[symbol] : Upright(symbols[symbol].Name)));
    }

    public PolynomialText Formulas { get; }

    public void Paragraph(string text) => Line($"{Escaped(text)}\n");

    /// <summary>Aligned equations, each a left-hand side, the terms of a sum, and perhaps its value. Long sums are broken.</summary>
    public void Equations(IEnumerable<(string Left, IReadOnlyList<string> Terms, Rational? Value)> equations)
    {
        Line(@"\begin{align*}");
        Line(string.Join(" \\\\\n", equations.Select(equation =>
            $"  {equation.Left} &= {Broken(equation.Terms)}{(equation.Value is { } value ? $" = {Formulas.Term(value, default)}" : "")}")));
        Line(@"\end{align*}");
    }

    private static string Escaped(string text) => string.Concat(OneLine(text).Select(character => character switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{character}",
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        _ => GreekCommand(character) is { } command ? $@"\ensuremath{{{command}}}" : $"{character}",
    })).Replace("--", "-{}-", StringComparison.Ordinal);

    // TeX has no commands for the Greek letters that look like Latin ones.
    private static string? GreekCommand(char letter) =>
        "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".IndexOf(letter, StringComparison.Ordinal) is >= 0 and int index ? $"{"ABEZHIKMNOPTXo"[index]}"
        : Greek.NameOf(letter) is { } name ? $@"\{name}"
        : null;

    // A suffix after an underscore, or else the final digits, become a subscript.
    private static string Typeset(string name)
    {
        (string stem, string subscript) = name.Split('_') is [{ Length: > 0 } before, { Length: > 0 } after] ? (before, after)
            : name.AsSpan().TrimEnd("0123456789").Length is > 0 and int length && !name.Contains('_', StringComparison.Ordinal) ? (name[..length], name[length..])
            : (name, "");
        return subscript.Length == 0 ? Word(stem) : $"{Word(stem)}_{{{Word(subscript)}}}";

        static string Word(string word) =>
            word.All(char.IsAsciiDigit) || (word.Length == 1 && char.IsAsciiLetter(word[0])) ? word
            : (word.Length == 1 ? word[0] : Greek.LetterNamed(word)) is { } letter && GreekCommand(letter) is ['\\', ..] command ? command
            : Upright(word);
    }

    private static string Upright(string name) => name.All(char.IsAsciiLetterOrDigit) ? $@"\mathrm{{{name}}}" : $@"\text{{{Escaped(name)}}}";

    private string Broken(IReadOnlyList<string> terms)
    {
        List<List<string>> lines = [[]];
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

        public override string Quotient(string numerator, IReadOnlyList<string> denominator) => $@"\frac{{{numerator}}}{{{string.Join(Times, denominator)}}}";
    }
}
