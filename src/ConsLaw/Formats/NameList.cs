namespace ConsLaw.Formats;

/// <summary>Names in a note on a model, which may have thousands.</summary>
internal static class NameList
{
    private const int MostShown = 5;

    /// <summary>The first few, with commas between, and the number of the others.</summary>
    public static string Short(IReadOnlyList<string> names)
    {
        string shown = string.Join(", ", names.Take(MostShown));
        return names.Count > MostShown ? $"{shown} and {names.Count - MostShown} more" : shown;
    }
}
