namespace ConsLaw.Shared;

/// <summary>Makes text from a model or a file name safe to show.</summary>
internal static class Printable
{
    /// <summary>The text, unable to end a line or to control a terminal.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.Select(character => IsUnprintable(character) ? ' ' : character));

    private static bool IsUnprintable(char character) => char.IsControl(character) || character is '\u2028' or '\u2029';
}
