using System.Globalization;

namespace ConsLaw.Models;

/// <summary>Phrases that messages and answers share.</summary>
internal static class Wording
{
    /// <summary>"1 law" or "2 laws".</summary>
    public static string Count(int count, string noun) => $"{count} {Plural(count, noun)}";

    /// <summary>"law" or "laws".</summary>
    public static string Plural(int count, string noun)
    {
        if (count == 1)
            return noun;
        return noun.EndsWith("ch", StringComparison.Ordinal) ? $"{noun}es" : $"{noun}s";
    }

    /// <summary>A number with so many significant digits, such as 0.076 or 13000.</summary>
    public static string Rounded(double value, int digits = 2)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        return double.Parse(value.ToString($"e{digits - 1}", culture), culture).ToString("g6", culture);
    }

    public static string Percent(double share) => $"{Rounded(100 * share)}%";

    /// <summary>"a, b, c", or "a, b and 7 more".</summary>
    public static string Some(IReadOnlyList<string> items, int most)
    {
        string named = string.Join(", ", items.Take(most));
        return items.Count > most ? $"{named} and {items.Count - most} more" : named;
    }
}
