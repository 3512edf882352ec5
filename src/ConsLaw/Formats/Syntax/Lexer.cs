using System.Globalization;
using System.Text;
using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>Splits a text into tokens on demand, skipping spaces and the comments <c>#</c>, <c>//</c> and <c>/* */</c>.</summary>
internal sealed class Lexer
{
    private const string RaisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private readonly string source;
    private readonly string text;
    private readonly Dialect dialect;

    // Each distinct spelling is allocated once, however often a large file repeats it.
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> spellings =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly string?[] asciiSpellings = new string?[128];
    private int offset;
    private int line = 1;
    private int lineStart;

    public Lexer(SourceText source, Dialect dialect)
    {
        (this.source, text, this.dialect) = (source.Name, Typography.Plain(source.Text), dialect);
        Current = Scan();
    }

    /// <summary>The first token that has not been taken.</summary>
    public Token Current { get; private set; }

    /// <summary>Where <see cref="Current"/> starts.</summary>
    public SourcePlace Place => new(source, Current.Line, Current.Column);

    /// <summary>The token that comes this many after <see cref="Current"/>.</summary>
    public Token Peek(int distance = 1)
    {
        (int, int, int) position = (offset, line, lineStart);
        Token token = Current;
        for (int i = 0; i < distance; i++)
            token = Scan();
        (offset, line, lineStart) = position;
        return token;
    }

    /// <summary>Runs a search that takes tokens, and then gives them back.</summary>
    public T LookAhead<T>(Func<Lexer, T> search)
    {
        (int, int, int, Token) position = (offset, line, lineStart, Current);
        T found = search(this);
        (offset, line, lineStart, Current) = position;
        return found;
    }

    /// <summary>Takes the text from the current token up to the next space, whatever its characters.</summary>
    public string TakeWord()
    {
        int start = Current.Offset,
            length = text.AsSpan(start).IndexOfAny(" \t\n");
        (offset, line, lineStart) = (
            length < 0 ? text.Length : start + length,
            Current.Line,
            start - Current.Column + 1
        );
        string word = text[start..offset];
        Current = Scan();
        return word;
    }

    public Token Take()
    {
        Token taken = Current;
        Current = Scan();
        return taken;
    }

    /// <summary>Whether the current token is this sign or word.</summary>
    public bool At(string spelling) => Current.Text == spelling && Current.Kind != TokenKind.Quoted;

    public bool TryTake(string spelling)
    {
        bool found = At(spelling);
        if (found)
            Take();
        return found;
    }

    public void Expect(string spelling, string remedy)
    {
        if (!TryTake(spelling))
            throw Unexpected($"'{spelling}'", remedy);
    }

    public string ExpectName(string remedy) =>
        Current.Kind == TokenKind.Name ? Take().Text : throw Unexpected("a name", remedy);

    /// <summary>The error for the current token. One that is at or just after a comma between digits is blamed on the comma.</summary>
    public ModelException Unexpected(string expected, string remedy)
    {
        int back = Current.Kind == TokenKind.Number ? 1 : 0,
            comma = Current.Offset - back;
        return CharAt(comma) == ',' && char.IsAsciiDigit(CharAt(comma - 1)) && char.IsAsciiDigit(CharAt(comma + 1))
            ? new(
                Place with
                {
                    Column = Current.Column - back,
                },
                "a number holds a comma",
                "Write decimals with a point, as in 0.5, and thousands without a separator"
            )
            : new(Place, $"expected {expected} but found {Current}", remedy);
    }

    private char CharAt(int index) => (uint)index < (uint)text.Length ? text[index] : '\0';

    private Token Scan()
    {
        SkipBlanks();
        (int start, int startLine, int column) = (offset, line, offset - lineStart + 1);
        TokenKind kind = Advance();
        ReadOnlySpan<char> span = text.AsSpan(start, offset - start);
        if (kind == TokenKind.Quoted)
            return new(
                kind,
                span[0] == '`'
                    ? span[3..^3].ToString()
                    : span[1..^1].ToString().Replace("\\\"", "\"", StringComparison.Ordinal),
                start,
                startLine,
                column
            );
        if (kind == TokenKind.Superscript)
            span = string.Concat(
                span.ToString()
                    .Select(raised =>
                        raised == '⁻' ? '-' : (char)('0' + RaisedDigits.IndexOf(raised, StringComparison.Ordinal))
                    )
            );
        return new(kind, Spelling(span), start, startLine, column);
    }

    private string Spelling(ReadOnlySpan<char> span)
    {
        if (span is [< '\u0080' and var character])
            return asciiSpellings[character] ??= span.ToString();
        if (!spellings.TryGetValue(span, out string? spelling))
            spellings.Set.Add(spelling = span.ToString());
        return spelling;
    }

    // Moves past one token.
    private TokenKind Advance()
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
            while (char.IsAsciiLetterOrDigit(CharAt(offset)))
                offset++;
            while (NameCharacterLength(isFirst: false) is > 0 and int length)
                offset += length;
            return TokenKind.Name;
        }

        if (!char.IsAscii(first) && IsRaisedDigit(first == '⁻' ? CharAt(offset + 1) : first))
        {
            do offset++;
            while (IsRaisedDigit(CharAt(offset)));
            return TokenKind.Superscript;
        }

        if (first is '"' or '“' || (first == '`' && text.AsSpan(offset).StartsWith("```")))
        {
            SkipQuoted(
                first == '`' ? "```"
                : first == '“' ? "”"
                : "\""
            );
            return TokenKind.Quoted;
        }

        offset += SignLength();
        return TokenKind.Sign;

        static bool IsRaisedDigit(char character) => RaisedDigits.Contains(character, StringComparison.Ordinal);
    }

    private void SkipQuoted(string close)
    {
        int end = offset + close.Length;
        while (!text.AsSpan(end).StartsWith(close))
        {
            end += CharAt(end) == '\\' && close == "\"" ? 2 : 1;
            if (end >= text.Length)
                throw new ModelException(
                    new(source, line, offset - lineStart + 1),
                    "this quotation is never closed",
                    $"End it with {close}"
                );
        }

        MoveTo(end + close.Length);
    }

    private int SignLength()
    {
        foreach (string sign in dialect.LongSigns)
        {
            if (text[offset] == sign[0] && text.AsSpan(offset).StartsWith(sign))
                return sign.Length;
        }

        return char.IsSurrogatePair(text, offset) ? 2 : 1;
    }

    private int NameCharacterLength(bool isFirst)
    {
        char character = CharAt(offset);
        if (char.IsAscii(character))
            return char.IsAsciiLetter(character) || character == '_' || (!isFirst && char.IsAsciiDigit(character))
                ? 1
                : 0;
        Rune.DecodeFromUtf16(text.AsSpan(offset), out Rune rune, out int length);
        return Rune.IsLetter(rune) || (!isFirst && Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark)
            ? length
            : 0;
    }

    private void SkipNumber()
    {
        SkipDigits(offset);
        if (CharAt(offset) == '.' && CharAt(offset + 1) != '.')
            SkipDigits(offset + 1);
        int exponent = offset + (CharAt(offset + 1) is '+' or '-' ? 2 : 1);
        if (CharAt(offset) is 'e' or 'E' && char.IsAsciiDigit(CharAt(exponent)))
            SkipDigits(exponent);

        void SkipDigits(int start)
        {
            offset = start;
            while (char.IsAsciiDigit(CharAt(offset)))
                offset++;
        }
    }

    private void SkipBlanks()
    {
        while (true)
        {
            switch (CharAt(offset))
            {
                case ' ' or '\t' or '\v' or '\u001A':
                    offset++;
                    break;
                case '\n' when !dialect.HasLineEnds:
                    MoveTo(offset + 1);
                    break;
                case '\\' when text.AsSpan(offset + 1).TrimStart(" \t") is ['\n', .. var rest]:
                    MoveTo(text.Length - rest.Length);
                    break;
                case '#':
                case '/' when CharAt(offset + 1) == '/':
                    offset = text.IndexOf('\n', offset) is >= 0 and int lineEnd ? lineEnd : text.Length;
                    break;
                case '/' when CharAt(offset + 1) == '*':
                    MoveTo(
                        text.IndexOf("*/", offset + 2, StringComparison.Ordinal) is >= 0 and int close
                            ? close + 2
                            : throw new ModelException(
                                new(source, line, offset - lineStart + 1),
                                "this comment is never closed",
                                "End it with */"
                            )
                    );
                    break;
                default:
                    return;
            }
        }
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
}
