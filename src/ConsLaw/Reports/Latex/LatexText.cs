using System.Text;
using ConsLaw.Formats;

namespace ConsLaw.Reports.Latex;

/// <summary>A model's names and sentences in ASCII that pdfLaTeX sets with no package for fonts or languages.</summary>
internal static class LatexText
{
    // A longer word, such as a formula in a sentence, may be broken between any two of its parts.
    private const int LongestWord = 24;

    // In Unicode's order from а.
    private static readonly string[] Cyrillic =
        "a b v g d e zh z i j k l m n o p r s t u f kh c ch sh shch '' y ' eh yu ya".Split(' ');

    private static readonly (char Command, string Accented, string Plain)[] Accents =
    [
        ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
        ('\'', "áćéíńóśúýźÁĆÉÍŃÓŚÚÝŹ", "aceinosuyzACEINOSUYZ"),
        ('^', "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
        ('"', "äëïöüÿёÄËÏÖÜЁ", "aeiouyeAEIOUE"),
        ('~', "ãñõÃÑÕ", "anoANO"),
        ('v', "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
        ('c', "çşÇŞ", "csCS"),
        ('r', "åůÅŮ", "auAU"),
    ];

    /// <summary>Names as mathematics. Distinct names stay distinct.</summary>
    public static string[] Names(IReadOnlyList<string> names)
    {
        string[] typeset = NameTypesetting.All(names, Word, static (stem, index) => $"{stem}_{{{index}}}", Upright);
        Dictionary<string, int> uses = new(typeset.CountBy(name => name));
        static string ByCode(string name) =>
            Upright(string.Concat(name.EnumerateRunes().Select(rune => rune.IsAscii ? $"{rune}" : CodeOf(rune))));
        return [.. typeset.Select((name, index) => uses[name] == 1 ? name : ByCode(names[index]))];
    }

    public static string Sentence(string text) =>
        string.Join(' ', Printable.OneLine(text).Split(' ').Select(word => Escaped(word, word.Length > LongestWord)));

    private static string Escaped(string text, bool mayBreak = false)
    {
        var escaped = new StringBuilder();
        int unbroken = 0;
        foreach (Rune rune in text.EnumerateRunes())
        {
            escaped.Append(rune.IsBmp ? Escaped((char)rune.Value) : CodeOf(rune));
            if (mayBreak && (++unbroken == LongestWord || rune.Value is '*' or '/' or '_'))
            {
                escaped.Append(@"\allowbreak{}");
                unbroken = 0;
            }
        }

        return escaped.Replace("--", "-{}-").ToString();
    }

    private static string Escaped(char character) =>
        character switch
        {
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{character}",
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            _ when char.IsAscii(character) => $"{character}",
            'ß' => @"\ss{}",
            'ø' => @"\o{}",
            'Ø' => @"\O{}",
            'æ' => @"\ae{}",
            'ł' => @"\l{}",
            '…' => @"\ldots{}",
            '–' or '—' or '−' => @"\textendash{}",
            '‘' or '’' or '′' => "'",
            '“' or '”' => "''",
            '→' => @"\ensuremath{\to}",
            '≈' => @"\ensuremath{\approx}",
            '×' => @"\ensuremath{\times}",
            '·' => @"\ensuremath{\cdot}",
            _ when GreekCommand(character) is { } command => $@"\ensuremath{{{command}}}",
            _ => Accented(character) ?? Transliterated(character) ?? CodeOf(new Rune(character)),
        };

    private static string CodeOf(Rune rune) => $"[U+{rune.Value:X4}]";

    private static string? Accented(char letter) =>
        (
            from accent in Accents
            let index = accent.Accented.IndexOf(letter, StringComparison.Ordinal)
            where index >= 0
            select $@"\{accent.Command}{{{accent.Plain[index]}}}"
        ).FirstOrDefault();

    private static string? Transliterated(char letter) =>
        letter switch
        {
            >= 'а' and <= 'я' => Cyrillic[letter - 'а'],
            >= 'А' and <= 'Я' when Cyrillic[letter - 'А'] is var latin => char.ToUpperInvariant(latin[0]) + latin[1..],
            _ => null,
        };

    // TeX has no commands for the Greek letters that look like Latin ones, and amsmath none for ϰ.
    private static string? GreekCommand(char letter)
    {
        int twin = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".IndexOf(letter, StringComparison.Ordinal);
        if (twin >= 0)
            return $"{"ABEZHIKMNOPTXo"[twin]}";
        return letter switch
        {
            'ϰ' => @"\kappa",
            'µ' => @"\mu",
            'ϱ' => @"\varrho",
            'ϖ' => @"\varpi",
            '\u03A2' => null,
            _ => Greek.NameOf(letter) is { } name ? $@"\{name}" : null,
        };
    }

    private static string Word(string word)
    {
        if (word.All(char.IsAsciiDigit) || (word.Length == 1 && char.IsAsciiLetter(word[0])))
            return word;
        char? letter = word.Length == 1 ? word[0] : Greek.LetterNamed(word);
        return letter is not null && GreekCommand(letter.Value) is ['\\', ..] command ? command : Upright(word);
    }

    private static string Upright(string name) =>
        name.All(char.IsAsciiLetterOrDigit) ? $@"\mathrm{{{name}}}" : $@"\text{{{Escaped(Printable.OneLine(name))}}}";
}
