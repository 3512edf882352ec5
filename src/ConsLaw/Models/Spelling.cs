namespace ConsLaw.Models;

/// <summary>The remedy for a name that is not there.</summary>
internal static class Spelling
{
    // Up to so many names are all listed; of more, only the closest.
    private const int Shown = 8;
    private const int Closest = 3;
    private const int LettersCompared = 64;

    /// <summary>A sentence, without its full stop, that lists the names closest to the given one.</summary>
    public static string Advice(string name, IEnumerable<string> names)
    {
        string[] closest =
        [
            .. names
                .OrderBy(other => Distance(name, other))
                .ThenBy(other => other, NaturalOrder.Instance)
                .Take(Shown + 1),
        ];
        return closest.Length switch
        {
            0 => "Define it first",
            <= Shown => $"The names are {string.Join(", ", closest.Order(NaturalOrder.Instance))}",
            _ => $"The closest names are {string.Join(", ", closest.Take(Closest))}",
        };
    }

    // Levenshtein's distance on the first letters, ignoring case.
    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, Math.Min(second.Length, LettersCompared) + 1)];
        foreach (char letter in first.Take(LettersCompared))
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int replaced =
                    diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(second[j - 1]) ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(replaced, Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[^1];
    }
}
