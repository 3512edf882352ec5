namespace ConsLaw.Formats.Syntax;

internal enum TokenKind
{
    End,
    LineEnd,
    Name,
    Number,

    /// <summary>Raised digits, as in <c>x²</c> or <c>x⁻¹</c>. The token's text is the integer in ASCII.</summary>
    Superscript,

    /// <summary>Text in quotes. The token's text is what lies between them.</summary>
    Quoted,

    /// <summary>An operator, a punctuation mark, or any other character.</summary>
    Sign,
}

/// <summary>
/// A word of a text model. It starts at <paramref name="Offset"/> in the lexer's text; lines and columns count from 1.
/// </summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Offset, int Line, int Column)
{
    private const int LongestQuoted = 40;

    /// <summary>A word in quotes for a message, cut short if it is long.</summary>
    public static string Quote(string word) =>
        word.Length <= LongestQuoted ? $"'{word}'" : $"'{word[..LongestQuoted]}...'";

    /// <summary>Whether a name, number or sign follows this one with no space between.</summary>
    public bool Touches(Token next) => Offset + Text.Length == next.Offset;

    /// <summary>The token as a message names it.</summary>
    public override string ToString() =>
        Kind switch
        {
            TokenKind.End => "the end of the text",
            TokenKind.LineEnd => "the end of the line",
            TokenKind.Superscript => "a superscript",
            TokenKind.Quoted => "quoted text",
            _ when char.IsControl(Text[0]) => $"the character U+{(int)Text[0]:X4}",
            _ when Text == "'" => "a prime (')",
            _ => Quote(Text),
        };
}
