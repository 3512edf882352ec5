namespace ConsLaw.Reports;

/// <summary>
/// Sets names as mathematics, in any markup: a suffix after an underscore, or else the final digits, become a
/// subscript.
/// </summary>
internal static class NameTypesetting
{
    /// <summary>Where two names would look alike, as x1 and x_1 do, both are set letter for letter.</summary>
    /// <param name="names">The names. One in square brackets is a phrase, and has no subscript.</param>
    /// <param name="word">Sets a stem or a subscript.</param>
    /// <param name="subscripted">Joins the two.</param>
    /// <param name="literal">Sets a name letter for letter.</param>
    public static string[] All(
        IReadOnlyList<string> names,
        Func<string, string> word,
        Func<string, string, string> subscripted,
        Func<string, string> literal
    )
    {
        string Typeset((string Stem, string Subscript) name) =>
            name.Subscript.Length == 0 ? word(name.Stem) : subscripted(word(name.Stem), word(name.Subscript));
        string[] typeset = [.. names.Select(Split).Select(Typeset)];
        Dictionary<string, int> uses = typeset.CountBy(name => name).ToDictionary();
        return [.. typeset.Select((name, index) => uses[name] == 1 ? name : literal(names[index]))];
    }

    private static (string Stem, string Subscript) Split(string name)
    {
        int stemLength = name.AsSpan().TrimEnd("0123456789").Length;
        return name.Split('_') switch
        {
            _ when name.StartsWith('[') => (name, ""),
            [{ Length: > 0 } before, { Length: > 0 } after] => (before, after),
            [_] when stemLength > 0 => (name[..stemLength], name[stemLength..]),
            _ => (name, ""),
        };
    }
}
