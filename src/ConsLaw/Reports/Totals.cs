using System.Globalization;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The totals of laws, for a person.</summary>
internal static class Totals
{
    private const int LongestExact = 20;
    private const string Rounded = "g10";

    /// <summary>A decimal or a fraction, rounded if it is long; null if the law has no total.</summary>
    public static (string Digits, bool IsExact)? Of(Law law) => Of(law.TotalValue);

    /// <inheritdoc cref="Of(Law)"/>
    public static (string Digits, bool IsExact)? Of(OtherLaw law) =>
        Of(law.ExactTotal)
        ?? (law.NearTotal is { } near ? (near.ToString(Rounded, CultureInfo.InvariantCulture), false) : null);

    /// <summary>An equals sign and the total, or nothing.</summary>
    public static string After(Law law) => After(Of(law));

    /// <inheritdoc cref="After(Law)"/>
    public static string After(OtherLaw law) => After(Of(law));

    /// <inheritdoc cref="After(Law)"/>
    public static string After(Rational? total) => After(Of(total));

    private static (string Digits, bool IsExact)? Of(Rational? value)
    {
        if (value is not { } total)
            return null;
        (string exact, double near) = (FormulaText.Decimal(total), total.ToDouble());
        bool isRounded = exact.Length > LongestExact && double.IsNormal(near);
        return isRounded ? (near.ToString(Rounded, CultureInfo.InvariantCulture), false) : (exact, true);
    }

    private static string After((string Digits, bool IsExact)? total) =>
        total is var (digits, isExact) ? $" {(isExact ? '=' : '≈')} {digits}" : "";
}
