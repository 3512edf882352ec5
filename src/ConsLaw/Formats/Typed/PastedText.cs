using System.Text.RegularExpressions;

namespace ConsLaw.Formats.Typed;

/// <summary>Rewrites what a notebook adds to its formulas. Every line keeps its number.</summary>
internal static partial class PastedText
{
    public static SourceText Plain(SourceText source, bool isMathematica)
    {
        string text = Decoration().Replace(source.Text, Blanked);
        text = NamedCharacter().Replace(text, Respelt);
        text = Subscript().Replace(Exponent().Replace(text, "e"), "${name}_${index}");
        return source with { Text = WithEnds(text.Split('\n'), isMathematica) };
    }

    // Comments, prompts, and what only picks or tidies a result.
    [GeneratedRegex(
        @"\(\*(?s:.*?)(?:\*\)|\z)|/\*(?s:.*?)(?:\*/|\z)|^[ \t]*(?:>|In\[[0-9]+\] *:=)|// *(?:N|Flatten|First|(?:Full)?Simplify)\b"
            + @"|\b(?:First|Flatten) *@(?!@)|(?<=\])\[\[1\]\]",
        RegexOptions.Multiline
    )]
    private static partial Regex Decoration();

    [GeneratedRegex(@"\\\[(?<name>\w+)\]")]
    private static partial Regex NamedCharacter();

    [GeneratedRegex(@"(?<=[0-9.])\*\^(?=-?[0-9])")]
    private static partial Regex Exponent();

    [GeneratedRegex(@"\bSubscript\[(?<name>\w+), *(?<index>\w+)\]")]
    private static partial Regex Subscript();

    private static string Blanked(Match match) =>
        string.Concat(match.Value.Select(character => character == '\n' ? character : ' '));

    // \[Alpha] is alpha, and \[CapitalGamma] is Gamma.
    private static string Respelt(Match match) =>
        match.Groups["name"].Value switch
        {
            "Equal" => "==",
            "Rule" => "->",
            "Times" => "*",
            "IndentingNewLine" => " ",
            "ExponentialE" => " E ",
            "Pi" => " Pi ",
            "CapitalPi" => "Π",
            ['C', 'a', 'p', 'i', 't', 'a', 'l', .. var capital] => capital,
            var letter => letter.ToLowerInvariant(),
        };

    // Outside all brackets, a line ends its statement if it is complete and the next can start one.
    private static string WithEnds(string[] lines, bool isMathematica)
    {
        int depth = 0;
        int? complete = null;
        for (int index = 0; index < lines.Length; index++)
        {
            string code = lines[index] = lines[index].Split(["#", "//"], StringSplitOptions.None)[0].TrimEnd();
            if (code.Length == 0)
                continue;
            if (complete is { } earlier && StartsStatement(code.TrimStart(), isMathematica))
                lines[earlier] += ";";
            depth += code.Count("([{".Contains) - code.Count(")]}".Contains);
            complete = depth == 0 && (char.IsLetterOrDigit(code[^1]) || ")]}.".Contains(code[^1])) ? index : null;
        }

        return string.Join('\n', lines);
    }

    // A line that starts with a sign is often the rest of a long sum, and Maple always takes it so.
    private static bool StartsStatement(string code, bool isMathematica) =>
        code[0] is '+' or '-'
            ? isMathematica && code.Contains('=')
            : (char.IsLetterOrDigit(code[0]) || code[0] is '(' or '{')
                && !code.StartsWith("union ", StringComparison.Ordinal);
}
