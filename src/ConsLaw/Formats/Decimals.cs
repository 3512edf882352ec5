using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Numbers for the places in a file that take no fraction.</summary>
internal static class Decimals
{
    /// <summary>The decimal that is exactly the value, or null if there is none.</summary>
    public static string? Exact(Rational value)
    {
        string text = FormulaText.Decimal(value);
        return text.Contains('/', StringComparison.Ordinal) ? null : text;
    }
}
