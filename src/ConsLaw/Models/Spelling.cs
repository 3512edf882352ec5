namespace ConsLaw.Models;

/// <summary>The remedy for a name that is not there.</summary>
internal static class Spelling
{
    private const int Shown = 8;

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
        return closest.Length == 0 ? "Define it first"
            : closest.Length <= Shown ? $"The names are {string.Join(", ", closest.Order(NaturalOrder.Instance))}"
            : $"The closest names are {string.Join(", ", closest.Take(3))}";
    }

    // Levenshtein's distance on the first 64 characters, ignoring case.
    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, Math.Min(second.Length, 64) + 1)];
        foreach (char letter in first.Take(64))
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
