using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Names for a model's symbols in generated code.</summary>
internal static class Identifiers
{
    /// <summary>
    /// Distinct ASCII identifiers that start with a letter and are not reserved, by symbol number. A name that
    /// is already one is kept. Greek letters are spelt out, and a clash gets underscores at the end.
    /// </summary>
    public static string[] For(SymbolTable symbols, string reservedWords)
    {
        string[] names = [.. Enumerable.Range(0, symbols.Count).Select(symbol => symbols[symbol].Name)];
        return For(names, reservedWords, mayStartWithUnderscore: false);
    }

    /// <summary>The same for any list of names.</summary>
    public static string[] For(IReadOnlyList<string> names, string reservedWords, bool mayStartWithUnderscore)
    {
        HashSet<string> taken = [.. reservedWords.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
        string[] identifiers = [.. names.Select(name => InAscii(name, mayStartWithUnderscore))];

        // The names that can stay have the first choice.
        List<int> changed = [];
        for (int symbol = 0; symbol < names.Count; symbol++)
        {
            if (identifiers[symbol] != names[symbol] || !taken.Add(identifiers[symbol]))
                changed.Add(symbol);
        }

        foreach (int symbol in changed)
        {
            while (!taken.Add(identifiers[symbol]))
                identifiers[symbol] += "_";
        }

        return identifiers;
    }

    public static string InAscii(string name, bool mayStartWithUnderscore)
    {
        string ascii = string.Concat(name.Select(Spelt));
        bool startsWell = char.IsAsciiLetter(ascii[0]) || (mayStartWithUnderscore && ascii[0] == '_');
        return startsWell ? ascii : "v" + ascii;
    }

    private static string Spelt(char letter) =>
        char.IsAsciiLetterOrDigit(letter) || letter == '_' ? $"{letter}" : Greek.NameOf(letter) ?? $"u{(int)letter:X4}";
}
