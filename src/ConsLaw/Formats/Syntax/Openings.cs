namespace ConsLaw.Formats.Syntax;

/// <summary>Finds a format's telltale statements in a text of unknown format, which cannot yet be split into tokens.</summary>
internal static class Openings
{
    /// <summary>Whether a line, or a statement after <c>;</c> or <c>{</c>, starts with the keyword, a space and text that passes the test.</summary>
    public static bool Has(string text, string keyword, Func<ReadOnlySpan<char>, bool> test)
    {
        for (
            int start = 0;
            (start = text.IndexOf(keyword, start, StringComparison.Ordinal)) >= 0;
            start += keyword.Length
        )
        {
            ReadOnlySpan<char> before = text.AsSpan(0, start).TrimEnd(" \t\u00A0\uFEFF"),
                rest = text.AsSpan(start + keyword.Length);
            if (
                before is not ([] or [.., '\n' or '\r' or ';' or '{'])
                || rest.TrimStart(" \t\u00A0") is var next && (next.Length == rest.Length || !test(next))
            )
                continue;
            if (!InComment(before))
                return true;

            // The rest of the line is in the comment too.
            start += rest.IndexOfAny('\n', '\r') is >= 0 and int lineEnd ? lineEnd : rest.Length;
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
