using System.Globalization;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The totals of laws, for a person.</summary>
internal static class Totals
{
    private const int LongestExact = 20;

    /// <summary>A decimal or a fraction, rounded if it is long; null if the law has no total.</summary>
    public static (string Digits, bool IsExact)? Of(Law law)
    {
        if (law.TotalValue is not { } total)
            return null;
        (string exact, double near) = (FormulaText.Decimal(total), total.ToDouble());
        bool isRounded = exact.Length > LongestExact && double.IsNormal(near);
        return isRounded ? (near.ToString("g10", CultureInfo.InvariantCulture), false) : (exact, true);
    }

    /// <summary>An equals sign and the total, or nothing.</summary>
    public static string After(Law law) => Of(law) is var (digits, isExact) ? $" {(isExact ? '=' : '≈')} {digits}" : "";
}
