using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Names for a model's symbols in generated code.</summary>
internal static class Identifiers
{
    /// <summary>
    /// Distinct ASCII identifiers that start with a letter and are not reserved, by symbol number. A name that
    /// is already one is kept. Greek letters are spelt out, and a clash gets underscores at the end.
    /// </summary>
    public static string[] For(SymbolTable symbols, string reservedWords) =>
        For(
            [.. Enumerable.Range(0, symbols.Count).Select(symbol => symbols[symbol].Name)],
            reservedWords,
            mayStartWithUnderscore: false
        );

    /// <summary>The same for any list of names.</summary>
    public static string[] For(IReadOnlyList<string> names, string reservedWords, bool mayStartWithUnderscore)
    {
        HashSet<string> taken = [.. reservedWords.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
        string[] identifiers = [.. names.Select(name => InAscii(name, mayStartWithUnderscore))];
        int[] changed =
        [
            .. Enumerable
                .Range(0, names.Count)
                .Where(symbol => identifiers[symbol] != names[symbol] || !taken.Add(identifiers[symbol])),
        ];
        foreach (int symbol in changed)
        {
            while (!taken.Add(identifiers[symbol]))
                identifiers[symbol] += "_";
        }

        return identifiers;
    }

    public static string InAscii(string name, bool mayStartWithUnderscore)
    {
        string ascii = string.Concat(
            name.Select(letter =>
                char.IsAsciiLetterOrDigit(letter) || letter == '_'
                    ? $"{letter}"
                    : Greek.NameOf(letter) ?? $"u{(int)letter:X4}"
            )
        );
        return char.IsAsciiLetter(ascii[0]) || (mayStartWithUnderscore && ascii[0] == '_') ? ascii : "v" + ascii;
    }
}
