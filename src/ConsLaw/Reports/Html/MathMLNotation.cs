using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>
/// Presentation MathML. Chromium breaks no line inside a math element, so a formula becomes a run of them, cut before
/// each sign and within long products. Until <see cref="Finish"/>, cuts, brackets and a leading minus are plain
/// characters.
/// </summary>
internal sealed class MathMLNotation(Func<int, string> nameOf) : Notation(nameOf)
{
    /// <summary>An equals sign, before which a line may break.</summary>
    public const string Is = $"{Cut}<mo>=</mo>";

    public const string IsAbout = $"{Cut}<mo>≈</mo>";

    private const string Cut = "\u0001";
    private const string LastResortCut = "\u0002";
    private const string LeadingMinus = "<mo form=\"prefix\">−</mo>";

    // The characters that fit a phone's line.
    private const int Widest = 40;

    // In characters: a sign with its spaces.
    private const int SignWidth = 2;

    public override string Times => $"<mo rspace=\".2em\">\u2062</mo>{LastResortCut}";

    protected override string Plus => $"{Cut}<mo form=\"infix\">+</mo>";

    protected override string Minus => $"{Cut}<mo form=\"infix\">−</mo>";

    public static string[] Names(IReadOnlyList<string> names) =>
        NameTypesetting.All(names, Word, static (stem, subscript) => $"<msub>{stem}{subscript}</msub>", Identifier);

    /// <summary>A decimal, a fraction, or a number such as <c>1.5e-7</c>.</summary>
    public static string Number(string text)
    {
        if (text[0] == '-')
            return LeadingMinus + Number(text[1..]);
        if (text.Split('e') is not [var digits, var exponent])
            return $"<mn>{text}</mn>";

        string factor = digits == "1" ? "" : $"<mn>{digits}</mn><mo>×</mo>";
        string sign = exponent[0] == '-' ? "−" : "";
        return $"{factor}<msup><mn>10</mn><mn>{sign}{exponent.TrimStart('+', '-', '0')}</mn></msup>";
    }

    public static string Derivative(string name, string time)
    {
        // A name of several letters is upright like the d, and needs a gap after it.
        static string Differential(string of) => $"<mrow><mi mathvariant=\"normal\">d</mi>{of}</mrow>";
        string gap = time.Length > 1 ? "<mspace width=\".15em\"></mspace>" : "";
        return $"<mfrac>{Differential(name)}{Differential(gap + Identifier(time))}</mfrac>";
    }

    /// <summary>That a formula is positive, or else that it is not zero.</summary>
    public static string Condition(string formula, bool isPositive) =>
        $"{formula}<mo>{(isPositive ? "&gt;" : "≠")}</mo><mn>0</mn>";

    /// <summary>The math elements of a formula.</summary>
    public static Markup Finish(string formula)
    {
        static string[] Pieces(string term) =>
            Width(term) > Widest ? term.Split(LastResortCut, StringSplitOptions.RemoveEmptyEntries) : [Whole(term)];
        string[] terms = Signed(formula).Split(Cut, StringSplitOptions.RemoveEmptyEntries);
        return Markup.Trusted(string.Join("<wbr>", terms.SelectMany(Pieces).Select(Element)));
    }

    /// <summary>A formula as the part of a longer one.</summary>
    public static string Signed(string formula) => formula[0] == '-' ? LeadingMinus + formula[1..] : formula;

    public override string Time(string name) => Identifier(name);

    public override string Digits(Integer number) => $"<mn>{number}</mn>";

    public override string Root(string formula, int degree)
    {
        if (Width(formula) > Widest)
            return Power($"({formula})", $"<mn>1/{degree}</mn>");
        return degree == 2 ? $"<msqrt>{Row(formula)}</msqrt>" : $"<mroot>{Row(formula)}<mn>{degree}</mn></mroot>";
    }

    public override string Power(string @base, string exponent)
    {
        // The exponent of a bracket sits on its closing half, so that the line can still break inside.
        string raised = exponent[^1] == ')' ? Row(Unbracketed(exponent)) : exponent;
        if (@base[^1] == ')')
            return $"{@base[..^1]}<msup>){raised}</msup>";
        return @base.StartsWith("<msub>", StringComparison.Ordinal)
            ? $"<msubsup>{@base["<msub>".Length..^"</msub>".Length]}{raised}</msubsup>"
            : $"<msup>{Row(@base)}{raised}</msup>";
    }

    public override string Quotient(string numerator, IReadOnlyList<string> denominator)
    {
        string below = string.Join(Times, denominator);
        if (Math.Max(Width(numerator), Width(below)) <= Widest)
            return $"<mfrac>{Row(Unbracketed(numerator))}{Row(Unbracketed(below))}</mfrac>";
        return $"{numerator}{Cut}<mo>/</mo>{(denominator.Count == 1 ? below : $"({below})")}";
    }

    public override string Call(string builtin, IReadOnlyList<string> operands)
    {
        if (Builtins.RelationSign(builtin) is { } sign)
            return $"{Signed(operands[0])}<mo>{Markup.Escaped(Typeset(sign))}</mo>{Signed(operands[1])}";
        string name = Word(builtin);
        return operands.Count == 0 ? name : $"{name}({string.Join($"<mo>,</mo>{Cut}", operands.Select(Signed))})";

        static string Typeset(string sign) =>
            sign switch
            {
                "==" => "=",
                "!=" => "≠",
                "<=" => "≤",
                ">=" => "≥",
                _ => sign,
            };
    }

    private static string Element(string piece)
    {
        string start = piece.Contains("<mfrac>", StringComparison.Ordinal) ? "<math displaystyle=\"true\">" : "<math>";
        string content = piece
            .Replace("(-", "(" + LeadingMinus, StringComparison.Ordinal)
            .Replace("(", "<mo stretchy=\"false\">(</mo>", StringComparison.Ordinal)
            .Replace(")", "<mo stretchy=\"false\">)</mo>", StringComparison.Ordinal);
        return $"{start}{content}</math>";
    }

    private static string Row(string formula) => $"<mrow>{Whole(Signed(formula))}</mrow>";

    private static string Whole(string formula) =>
        formula.Replace(Cut, "", StringComparison.Ordinal).Replace(LastResortCut, "", StringComparison.Ordinal);

    // The characters outside the tags.
    private static int Width(string formula)
    {
        (int width, bool isInTag) = (0, false);
        foreach (char character in formula)
        {
            if (character is '<' or '>')
                isInTag = character == '<';
            else if (!isInTag && character >= ' ')
                width += character is '+' or '−' ? SignWidth : 1;
        }

        return width;
    }

    private static string Word(string word)
    {
        if (word.All(char.IsAsciiDigit))
            return $"<mn>{word}</mn>";
        return Identifier(Greek.LetterNamed(word) is { } letter && char.IsLower(letter) ? $"{letter}" : word);
    }

    // Brackets in a name must not be taken for those of the formula.
    private static string Identifier(string name)
    {
        string text = Markup
            .Escaped(name)
            .Replace("(", "&#40;", StringComparison.Ordinal)
            .Replace(")", "&#41;", StringComparison.Ordinal);
        return $"<mi>{text}</mi>";
    }
}
