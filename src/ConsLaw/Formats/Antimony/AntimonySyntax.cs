using ConsLaw.Formats.Syntax;

namespace ConsLaw.Formats.Antimony;

/// <summary>The signs of Antimony and the ends of its statements, which all its readers share.</summary>
internal static class AntimonySyntax
{
    public const string StatementAdvice =
        "Write an equation such as x' = -k*x*y, a reaction such as A + B -> C; k*A*B, or a value such as k = 0.5";
    public const string FlattenAdvice = "Convert the model to SBML with libAntimony first";

    public static Dialect Dialect { get; } =
        new(HasLineEnds: true, ["<->", "<==>", "<=>", .. Dialect.LogicSigns, "<>", ":=", "->", "=>"])
        {
            SpacedSigns = ["==", "!=", "<>", "<=", ">=", "&&", "||", ":="],
            Synonyms = [("<>", "!=")],
        };

    public static bool EndsStatement(this Token token) =>
        token is { Kind: TokenKind.End or TokenKind.LineEnd } or { Kind: TokenKind.Sign, Text: ";" };

    public static bool AtStatementEnd(this Lexer lexer) => lexer.Current.EndsStatement();

    /// <summary>Takes all before the end of the statement.</summary>
    public static void SkipStatement(this Lexer lexer)
    {
        while (!lexer.AtStatementEnd())
            lexer.Take();
    }

    public static void SkipLineEnds(this Lexer lexer)
    {
        while (lexer.Current.Kind == TokenKind.LineEnd)
            lexer.Take();
    }

    /// <summary>Takes a comma between items. One before a digit is left, to be reported as a decimal comma.</summary>
    public static bool TryTakeListComma(this Lexer lexer) =>
        lexer.At(",") && lexer.Peek().Kind != TokenKind.Number && lexer.TryTake(",");

    /// <summary>Makes one token of a name with dashes, such as <c>two-state</c>, which only a model may have.</summary>
    public static void JoinDashedName(this Lexer lexer)
    {
        if (!lexer.AtName)
            return;
        ReadOnlySpan<char> text = lexer.Rest;
        int length = lexer.Current.Text.Length;
        while (text[length..] is ['-', .. var rest] && Openings.WordLength(rest) is > 0 and int part)
            length += 1 + part;
        lexer.Recut(length);
    }
}
