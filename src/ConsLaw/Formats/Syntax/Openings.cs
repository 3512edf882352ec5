namespace ConsLaw.Formats.Syntax;

/// <summary>Finds telltale statements in a text of unknown format, which cannot yet be split into tokens.</summary>
internal static class Openings
{
    private const string Spaces = " \t\u00A0";
    private const string SpacesOrMark = $"{Spaces}\uFEFF";

    /// <summary>
    /// Whether a line, or a statement after <c>;</c> or <c>{</c>, starts with the keyword, a space and text that
    /// passes the test.
    /// </summary>
    public static bool Has(string text, string keyword, Func<ReadOnlySpan<char>, bool> test)
    {
        int end = 0;
        while (text.IndexOf(keyword, end, StringComparison.Ordinal) is >= 0 and int start)
        {
            end = start + keyword.Length;
            ReadOnlySpan<char> before = text.AsSpan(0, start).TrimEnd(SpacesOrMark);
            ReadOnlySpan<char> rest = text.AsSpan(end);
            ReadOnlySpan<char> next = rest.TrimStart(Spaces);
            bool opensStatement = before is [] or [.., '\n' or '\r' or ';' or '{'];
            if (!opensStatement || next.Length == rest.Length || !test(next))
                continue;
            if (!InComment(before))
                return true;

            // The rest of the line is in the comment too.
            int lineEnd = rest.IndexOfAny('\n', '\r');
            end += lineEnd < 0 ? rest.Length : lineEnd;
        }

        return false;
    }

    /// <summary>The length of the ASCII word at the start of a text.</summary>
    public static int WordLength(ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || text[length] == '_'))
            length++;
        return length;
    }

    private static bool InComment(ReadOnlySpan<char> before)
    {
        ReadOnlySpan<char> line = before[(before.LastIndexOfAny('\n', '\r') + 1)..];
        return line.Contains('#') || line.Contains("//", StringComparison.Ordinal);
    }
}
