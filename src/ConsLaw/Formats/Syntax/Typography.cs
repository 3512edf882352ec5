using System.Globalization;
using System.Text;

namespace ConsLaw.Formats.Syntax;

/// <summary>Undoes typesetting, so that a formula pasted from a paper reads like a typed one.</summary>
internal static class Typography
{
    private const int InvisibleTimes = 0x2062;
    private const char CombiningDot = '\u0307';

    // The mathematical alphabets (italic, bold and so on) follow one another, each with its capitals first.
    private const int FirstLatin = 0x1D400;
    private const int LastLatin = 0x1D6A3;
    private const int LatinLetters = 26;
    private const int FirstGreek = 0x1D6A8;
    private const int LastGreek = 0x1D7C9;

    // A Greek one has 25 capitals and a nabla, then 25 small letters, then 7 variants. One capital is a variant too.
    private const int GreekAlphabet = 58;
    private const int GreekLetters = 25;
    private const int FirstSmallGreek = GreekLetters + 1;
    private const int CapitalThetaVariant = 17;

    /// <summary>
    /// The text with <c>\n</c> for every line end and one spelling for each sign and letter. Only invisible
    /// characters are dropped, so lines and columns stay as an editor shows them.
    /// </summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text))
            return text.ReplaceLineEndings("\n");
        var plain = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (Rune rune in text.ReplaceLineEndings("\n").EnumerateRunes())
        {
            if (rune.IsAscii)
                plain.Append((char)rune.Value);
            else if (Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format || rune.Value == InvisibleTimes)
                plain.Append(units[..new Rune(Fold(rune)).EncodeToUtf16(units)]);
        }

        return plain.ToString();
    }

    private static int Fold(Rune rune) =>
        rune.Value switch
        {
            '−' or (>= '\u2010' and <= '\u2015') or '\uFE63' or '\u02D7' => '-',
            '×' or '·' or '⋅' or '∙' or '∗' or '•' or '⨯' or InvisibleTimes => '*',
            '÷' or '∕' or '⁄' => '/',
            '′' or '’' or '‘' or '´' or '\u02B9' or '\u02BC' or CombiningDot => '\'',
            'ˆ' => '^',
            '\u037E' => ';',
            '\u00B5' => 'μ',
            '\u2126' => 'Ω',
            '∆' => 'Δ',
            'ℎ' => 'h',
            >= '₀' and <= '₉' => rune.Value - '₀' + '0',
            >= '！' and <= '～' => rune.Value - '！' + '!',
            >= FirstLatin and <= LastLatin => PlainLatin(rune.Value),
            >= FirstGreek and <= LastGreek => PlainGreek(rune.Value),
            _ => Rune.IsWhiteSpace(rune) ? ' ' : rune.Value,
        };

    private static int PlainLatin(int styled)
    {
        int index = (styled - FirstLatin) % (2 * LatinLetters);
        return index < LatinLetters ? 'A' + index : 'a' + index - LatinLetters;
    }

    private static int PlainGreek(int styled)
    {
        int index = (styled - FirstGreek) % GreekAlphabet;
        return index switch
        {
            < GreekLetters and not CapitalThetaVariant => 'Α' + index,
            >= FirstSmallGreek and < FirstSmallGreek + GreekLetters => 'α' + index - FirstSmallGreek,
            _ => styled,
        };
    }
}
