using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Names for a model's symbols in generated code.</summary>
internal static class Identifiers
{
    /// <summary>
    /// Distinct ASCII identifiers that start with a letter and are not reserved, by symbol number. A name that
    /// is already one is kept. Greek letters are spelt out, and a clash gets underscores at the end.
    /// </summary>
    public static string[] For(SymbolTable symbols, string reservedWords)
    {
        HashSet<string> taken = [.. reservedWords.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];
        string[] identifiers = [.. Enumerable.Range(0, symbols.Count).Select(symbol => InAscii(symbols[symbol].Name))];
        int[] changed = [.. Enumerable.Range(0, symbols.Count).Where(symbol => identifiers[symbol] != symbols[symbol].Name || !taken.Add(identifiers[symbol]))];
        foreach (int symbol in changed)
        {
            while (!taken.Add(identifiers[symbol]))
                identifiers[symbol] += "_";
        }

        return identifiers;
    }

    private static string InAscii(string name)
    {
        string ascii = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' ? $"{letter}" : Greek.NameOf(letter) ?? $"u{(int)letter:X4}"));
        return char.IsAsciiLetter(ascii[0]) ? ascii : "v" + ascii;
    }
}
