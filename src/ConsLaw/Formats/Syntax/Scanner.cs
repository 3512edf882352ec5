using System.Globalization;
using System.Text;

namespace ConsLaw.Formats.Syntax;

/// <summary>Splits a text into tokens, skipping spaces and the comments <c>#</c>, <c>//</c> and <c>/* */</c>.</summary>
internal sealed class Scanner(SourceText source, Dialect dialect)
{
    private const string RaisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const char RaisedMinus = '⁻';
    private const string Fence = "```";
    private const char DosEndOfFile = '\u001A';
    private const int AsciiCharacters = 128;

    private readonly string text = Typography.Plain(source.Text);

    // Each distinct spelling is allocated once, however often a large file repeats it.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> spellings =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly string?[] asciiSpellings = new string?[AsciiCharacters];
    private int offset;
    private int line = source.FirstLine;
    private int lineStart = 1 - source.FirstColumn;

    /// <summary>What messages call the text.</summary>
    public string Source => source.Name;

    public string Text => text;

    /// <summary>Whether two names with a point between them are one.</summary>
    public Func<string, string, bool>? JoinsAtPoint { get; set; }

    /// <summary>Where the search for the next token starts.</summary>
    public Cursor Position
    {
        get => new(offset, line, lineStart);
        set => (offset, line, lineStart) = value;
    }

    private int Column => offset - lineStart + 1;

    private ReadOnlySpan<char> Rest => text.AsSpan(offset);

    /// <summary>The character at an offset, or zero outside the text.</summary>
    public char CharAt(int index) => (uint)index < (uint)text.Length ? text[index] : '\0';

    public Token Next()
    {
        SkipBlanks();
        (int start, int startLine, int column) = (offset, line, Column);
        TokenKind kind = SkipToken();
        ReadOnlySpan<char> span = text.AsSpan(start, offset - start);
        string spelling = kind switch
        {
            TokenKind.Quoted => Unquoted(span),
            TokenKind.Superscript => Lowered(span),
            TokenKind.Sign => UsualSign(span),
            _ => Shared(span),
        };
        return new(kind, spelling, start, startLine, column);
    }

    private static string Unquoted(ReadOnlySpan<char> quotation) =>
        quotation.StartsWith(Fence)
            ? quotation[Fence.Length..^Fence.Length].ToString()
            : quotation[1..^1].ToString().Replace("\\\"", "\"", StringComparison.Ordinal);

    private static string Lowered(ReadOnlySpan<char> superscript) =>
        string.Concat(superscript.ToString().Select(Lowered));

    private static char Lowered(char raised) =>
        raised == RaisedMinus ? '-' : (char)('0' + RaisedDigits.IndexOf(raised, StringComparison.Ordinal));

    private static bool IsRaisedDigit(char character) => RaisedDigits.Contains(character, StringComparison.Ordinal);

    private string UsualSign(ReadOnlySpan<char> span)
    {
        string sign = span is [var first, ' ' or '\t', .., var last] ? $"{first}{last}" : Shared(span);
        foreach ((string spelling, string meaning) in dialect.Synonyms)
        {
            if (sign == spelling)
                return meaning;
        }

        return sign;
    }

    private string Shared(ReadOnlySpan<char> span)
    {
        if (span is [var only] && char.IsAscii(only))
            return asciiSpellings[only] ??= span.ToString();
        if (spellings.TryGetValue(span, out string? known))
            return known;

        string spelling = span.ToString();
        spellings.Set.Add(spelling);
        return spelling;
    }

    private TokenKind SkipToken()
    {
        if (offset == text.Length)
            return TokenKind.End;
        char first = text[offset];
        if (first == '\n')
        {
            MoveTo(offset + 1);
            return TokenKind.LineEnd;
        }

        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(CharAt(offset + 1))))
        {
            SkipNumber();
            return TokenKind.Number;
        }

        if (char.IsAsciiLetter(first) || NameCharacterLength(isFirst: true) > 0)
        {
            int start = offset;
            SkipName();
            if (JoinsAtPoint is not null)
                SkipJoinedNames(start);
            return TokenKind.Name;
        }

        if (!char.IsAscii(first) && IsRaisedDigit(first == RaisedMinus ? CharAt(offset + 1) : first))
        {
            do offset++;
            while (IsRaisedDigit(CharAt(offset)));
            return TokenKind.Superscript;
        }

        if (ClosingQuote(first) is { } close)
        {
            SkipQuoted(close);
            return TokenKind.Quoted;
        }

        offset += SignLength();
        return TokenKind.Sign;
    }

    private string? ClosingQuote(char first) =>
        first switch
        {
            '"' => "\"",
            '“' => "”",
            '`' when Rest.StartsWith(Fence) => Fence,
            _ => null,
        };

    private void SkipQuoted(string close)
    {
        int end = offset + close.Length;
        while (!text.AsSpan(end).StartsWith(close))
        {
            bool isEscape = CharAt(end) == '\\' && close == "\"";
            end += isEscape ? 2 : 1;
            if (end >= text.Length)
                throw NeverClosed("quotation", close);
        }

        MoveTo(end + close.Length);
    }

    private int SignLength()
    {
        if (LongSignLength(Rest) is { } length)
            return length;

        // In "J: => A", the = belongs to the arrow.
        foreach (string sign in dialect.SpacedSigns)
        {
            if (text[offset] != sign[0])
                continue;
            ReadOnlySpan<char> next = Rest[1..].TrimStart(" \t");
            if (next.StartsWith(sign[1]) && LongSignLength(next) is null)
                return Rest.Length - next.Length + 1;
        }

        return char.IsSurrogatePair(text, offset) ? 2 : 1;
    }

    private int? LongSignLength(ReadOnlySpan<char> start)
    {
        foreach (string sign in dialect.LongSigns)
        {
            if (start[0] == sign[0] && start.StartsWith(sign))
                return sign.Length;
        }

        return null;
    }

    // The first loop only makes the usual names quick.
    private void SkipName()
    {
        while (char.IsAsciiLetterOrDigit(CharAt(offset)))
            offset++;
        while (NameCharacterLength(isFirst: false) is > 0 and int length)
            offset += length;
    }

    private void SkipJoinedNames(int start)
    {
        while (CharAt(offset) == '.')
        {
            int point = offset++;
            SkipName();
            if (offset > point + 1 && JoinsAtPoint!(text[start..point], text[(point + 1)..offset]))
                continue;
            offset = point;
            return;
        }
    }

    // In UTF-16 units; zero for a character that cannot stand here in a name.
    private int NameCharacterLength(bool isFirst)
    {
        char character = CharAt(offset);
        if (char.IsAscii(character))
        {
            bool fits = char.IsAsciiLetter(character) || character == '_' || (!isFirst && char.IsAsciiDigit(character));
            return fits ? 1 : 0;
        }

        Rune.DecodeFromUtf16(Rest, out Rune rune, out int length);
        bool isAccent = !isFirst && Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark;
        return Rune.IsLetter(rune) || isAccent ? length : 0;
    }

    private void SkipNumber()
    {
        SkipDigitsFrom(offset);

        // Two points start a range, as in 1..5.
        if (CharAt(offset) == '.' && CharAt(offset + 1) != '.')
            SkipDigitsFrom(offset + 1);

        int exponent = offset + (CharAt(offset + 1) is '+' or '-' ? 2 : 1);
        if (CharAt(offset) is 'e' or 'E' && char.IsAsciiDigit(CharAt(exponent)))
            SkipDigitsFrom(exponent);
    }

    private void SkipDigitsFrom(int start)
    {
        offset = start;
        while (char.IsAsciiDigit(CharAt(offset)))
            offset++;
    }

    private void SkipBlanks()
    {
        while (true)
        {
            switch (CharAt(offset))
            {
                case ' ' or '\t' or '\v' or DosEndOfFile:
                    offset++;
                    break;
                case '\n' when !dialect.HasLineEnds:
                    MoveTo(offset + 1);
                    break;
                case '\\' when Rest[1..].TrimStart(" \t") is ['\n', .. var nextLine]:
                    MoveTo(text.Length - nextLine.Length);
                    break;
                case '#':
                case '/' when CharAt(offset + 1) == '/':
                    int lineEnd = text.IndexOf('\n', offset);
                    offset = lineEnd < 0 ? text.Length : lineEnd;
                    break;
                case '/' when CharAt(offset + 1) == '*':
                    SkipBlockComment();
                    break;
                default:
                    return;
            }
        }
    }

    private void SkipBlockComment()
    {
        int close = text.IndexOf("*/", offset + "/*".Length, StringComparison.Ordinal);
        if (close < 0)
            throw NeverClosed("comment", "*/");
        MoveTo(close + "*/".Length);
    }

    // Moves forward over text that may hold line ends.
    private void MoveTo(int target)
    {
        for (; offset < target; offset++)
        {
            if (text[offset] == '\n')
                (line, lineStart) = (line + 1, offset + 1);
        }
    }

    private ModelException NeverClosed(string what, string close) =>
        new(new(Source, line, Column), $"this {what} is never closed", $"End it with {close}");

    /// <summary>An offset in the text, with the number of its line and the offset at which that starts.</summary>
    public readonly record struct Cursor(int Offset, int Line, int LineStart);
}
