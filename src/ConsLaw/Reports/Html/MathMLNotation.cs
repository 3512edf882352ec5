using System.Text;
using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>
/// Presentation MathML. Chromium breaks no line inside a math element, so a formula becomes a run of them, cut before
/// each sign and within long products. Until <see cref="Finish"/>, cuts, brackets and a leading minus are plain characters.
/// </summary>
internal sealed class MathMLNotation(Func<int, string> nameOf) : Notation(nameOf)
{
    /// <summary>An equals sign, before which a line may break.</summary>
    public const string Is = $"{Cut}<mo>=</mo>";

    private const string Cut = "\u0001";
    private const string LastResortCut = "\u0002";
    private const string Minus = "<mo form=\"prefix\">−</mo>";

    // The characters that fit a phone's line.
    private const int Widest = 40;

    public override string Times => $"<mo rspace=\".2em\">\u2062</mo>{LastResortCut}";

    public static string[] Names(IReadOnlyList<string> names) =>
        NameTypesetting.All(names, Word, static (stem, subscript) => $"<msub>{stem}{subscript}</msub>", Identifier);

    /// <summary>A decimal, a fraction, or a number such as <c>1.5e-7</c>.</summary>
    public static string Number(string text) =>
        text.TrimStart('-').Split('e') switch
        {
            _ when text[0] == '-' => Minus + Number(text[1..]),
            [var digits, var exponent] =>
                $"{(digits == "1" ? "" : $"<mn>{digits}</mn><mo>×</mo>")}<msup><mn>10</mn><mn>{(exponent[0] == '-' ? "−" : "")}{exponent.TrimStart('+', '-', '0')}</mn></msup>",
            _ => $"<mn>{text}</mn>",
        };

    public static string Derivative(string name) =>
        $"<mfrac><mrow><mi mathvariant=\"normal\">d</mi>{name}</mrow><mrow><mi mathvariant=\"normal\">d</mi><mi>t</mi></mrow></mfrac>";

    /// <summary>The math elements of a formula.</summary>
    public static Markup Finish(string formula)
    {
        var html = new StringBuilder();
        foreach (string term in Signed(formula).Split(Cut, StringSplitOptions.RemoveEmptyEntries))
        {
            foreach (
                string piece in Width(term) > Widest
                    ? term.Split(LastResortCut, StringSplitOptions.RemoveEmptyEntries)
                    : [Whole(term)]
            )
            {
                html.Append(html.Length == 0 ? "" : "<wbr>")
                    .Append(
                        piece.Contains("<mfrac>", StringComparison.Ordinal) ? "<math displaystyle=\"true\">" : "<math>"
                    )
                    .Append(
                        piece
                            .Replace("(-", "(" + Minus, StringComparison.Ordinal)
                            .Replace("(", "<mo stretchy=\"false\">(</mo>", StringComparison.Ordinal)
                            .Replace(")", "<mo stretchy=\"false\">)</mo>", StringComparison.Ordinal)
                    )
                    .Append("</math>");
            }
        }

        return Markup.Trusted(html.ToString());
    }

    public override string Digits(Integer number) => $"<mn>{number}</mn>";

    public override string Root(string formula, int degree) =>
        Width(formula) > Widest ? Raised($"({formula})", $"1/{degree}")
        : degree == 2 ? $"<msqrt>{Row(formula)}</msqrt>"
        : $"<mroot>{Row(formula)}<mn>{degree}</mn></mroot>";

    public override string Power(string name, int exponent) => Raised(name, $"{exponent}");

    public override string Quotient(string numerator, IReadOnlyList<string> denominator) =>
        numerator[0] == '-' ? $"-{Quotient(numerator[1..], denominator)}"
        : string.Join(Times, denominator) is var below && Math.Max(Width(numerator), Width(below)) <= Widest
            ? $"<mfrac>{Row(Unbracketed(numerator))}{Row(Unbracketed(below))}</mfrac>"
        : $"{numerator}{Cut}<mo>/</mo>{(denominator.Count == 1 ? below : $"({below})")}";

    public override string Sum(IReadOnlyList<string> terms) =>
        terms.Count == 0
            ? Digits(0)
            : string.Concat(
                terms.Select(
                    (term, index) =>
                        index == 0 ? term
                        : term[0] == '-' ? $"{Cut}<mo form=\"infix\">−</mo>{term[1..]}"
                        : $"{Cut}<mo form=\"infix\">+</mo>{term}"
                )
            );

    /// <summary>A formula as the part of a longer one.</summary>
    public static string Signed(string formula) => formula[0] == '-' ? Minus + formula[1..] : formula;

    // The exponent of a bracket sits on its closing half, so that the line can still break inside.
    private static string Raised(string name, string exponent) =>
        name[^1] == ')' ? $"{name[..^1]}<msup>)<mn>{exponent}</mn></msup>"
        : name.StartsWith("<msub>", StringComparison.Ordinal)
            ? $"<msubsup>{name["<msub>".Length..^"</msub>".Length]}<mn>{exponent}</mn></msubsup>"
        : $"<msup>{Row(name)}<mn>{exponent}</mn></msup>";

    private static string Row(string formula) => $"<mrow>{Whole(Signed(formula))}</mrow>";

    private static string Whole(string formula) =>
        formula.Replace(Cut, "", StringComparison.Ordinal).Replace(LastResortCut, "", StringComparison.Ordinal);

    private static string Unbracketed(string formula)
    {
        int depth = 0,
            end = 0;
        while (
            (
                depth += formula[end] switch
                {
                    '(' => 1,
                    ')' => -1,
                    _ => 0,
                }
            ) > 0
        )
            end++;
        return end > 0 && end == formula.Length - 1 ? formula[1..^1] : formula;
    }

    private static int Width(string formula)
    {
        (int width, bool inTag) = (0, false);
        foreach (char character in formula)
            (width, inTag) = (
                width
                    + (
                        inTag || character is '<' or < ' ' ? 0
                        : character is '+' or '−' ? 2
                        : 1
                    ),
                character == '<' || (inTag && character != '>')
            );
        return width;
    }

    private static string Word(string word) =>
        word.All(char.IsAsciiDigit)
            ? $"<mn>{word}</mn>"
            : Identifier(Greek.LetterNamed(word) is { } letter && char.IsLower(letter) ? $"{letter}" : word);

    private static string Identifier(string name) =>
        $"<mi>{Markup.Escaped(name).Replace("(", "&#40;", StringComparison.Ordinal).Replace(")", "&#41;", StringComparison.Ordinal)}</mi>";
}
