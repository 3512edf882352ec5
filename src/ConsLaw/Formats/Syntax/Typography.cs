using System.Globalization;
using System.Text;

namespace ConsLaw.Formats.Syntax;

/// <summary>Undoes typesetting, so that a formula pasted from a paper reads like a typed one.</summary>
internal static class Typography
{
    private const int InvisibleTimes = 0x2062;
    private const char CombiningDot = '\u0307';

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

            // The mathematical alphabets (italic, bold and so on) repeat every 52 Latin or 58 Greek characters.
            >= 0x1D400 and <= 0x1D6A3 when (rune.Value - 0x1D400) % 52 is var latin => latin < 26
                ? 'A' + latin
                : 'a' + latin - 26,
            >= 0x1D6A8 and <= 0x1D7C9 when (rune.Value - 0x1D6A8) % 58 is not (17 or 25) and < 51 and var greek => greek
            < 26
                ? 'Α' + greek
                : 'α' + greek - 26,
            _ => Rune.IsWhiteSpace(rune) ? ' ' : rune.Value,
        };
}
