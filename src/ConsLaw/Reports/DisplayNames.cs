using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The names for people, as formulas can hold them.</summary>
internal static class DisplayNames
{
    /// <summary>Ids that a tool made up, such as species_3 or mw8f2c, have digits.</summary>
    public static bool HasOpaqueId(Quantity quantity) =>
        quantity.Name.Any(char.IsDigit) && Of(quantity) != quantity.Name;

    /// <summary>Square brackets keep "cdc2-P" from reading as a difference.</summary>
    public static string Of(Quantity quantity)
    {
        if (quantity is not { DisplayName: { Length: > 0 } name, Reaction: null })
            return quantity.Name;
        if (string.Equals(Letters(name), Letters(quantity.Name), StringComparison.OrdinalIgnoreCase))
            return quantity.Name;
        bool isIdentifier = !char.IsDigit(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');
        return isIdentifier ? name : $"[{Printable.OneLine(name)}]";
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit));
}
