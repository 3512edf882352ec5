using System.Globalization;
using ConsLaw.Formats.Syntax;
using ConsLaw.Formats.Typed;

namespace ConsLaw.Formats.Antimony;

/// <summary>A derivative as it was written.</summary>
/// <param name="Variable">What is differentiated.</param>
/// <param name="Order">How often.</param>
/// <param name="By">The independent variable, if the spelling names it.</param>
internal sealed record WrittenDerivative(string Variable, int Order, string? By = null)
{
    /// <summary>Whether it is spelt like the quotient of two names, as dx/dt is.</summary>
    public bool MayBeQuotient { get; init; }
}

/// <summary>The spellings of a derivative: x'', x'(t), ẋ, dx/dt, d(x)/dt, d[x]/dt, d/dt x, d^2x/dt^2, d2x/dt2 and d²x/dt².</summary>
internal static class AntimonyDerivatives
{
    /// <summary>The derivative that starts at the current token, if one does. No token is taken.</summary>
    public static WrittenDerivative? Ahead(Lexer lexer)
    {
        bool mayStart =
            lexer.AtName
            && (lexer.Current.Text[0] == 'd' || !char.IsAscii(lexer.Current.Text[0]) || IsBeforePrime(lexer));
        return mayStart ? lexer.LookAhead(Take) : null;
    }

    /// <summary>Takes the derivative that <see cref="Ahead"/> has seen.</summary>
    public static WrittenDerivative? Take(Lexer lexer)
    {
        string word = lexer.Take().Text;
        WrittenDerivative? marked = TypedEquations.TakePrimes(lexer) is > 0 and int order
            ? new(word, order)
            : Dotted(word);
        if (marked is null)
            return word[0] == 'd' ? TakeQuotient(lexer, word[1..]) : null;
        return marked with { By = TryTakeArgument(lexer) };
    }

    /// <summary>Whether a name ends in dots that the scanner has not turned into a prime.</summary>
    public static bool HasDots(string name) => "\u0308ȧḃċḋėḟġḣṁṅȯṗṙṡẇȦḂĊḊĖḞĠḢṀṄȮṖṘṠṪẆẊẎ".Contains(name[^1]);

    /// <summary>Takes the <c>(0)</c> of an initial value.</summary>
    /// <exception cref="ModelException">It is another number.</exception>
    public static bool TryTakeStart(Lexer lexer)
    {
        if (!lexer.At("(") || lexer.Peek() is not { Kind: TokenKind.Number } time || lexer.Peek(2).Text != ")")
            return false;
        if (!Rational.TryParse(time.Text, out Rational value) || !value.IsZero)
            throw TypedEquations.NotAtStart(lexer.Place);
        lexer.Skip(3);
        return true;
    }

    /// <summary>Takes the <c>(t)</c> after a name.</summary>
    public static string? TryTakeArgument(Lexer lexer)
    {
        if (!lexer.At("(") || lexer.Peek() is not { Kind: TokenKind.Name } argument || lexer.Peek(2).Text != ")")
            return null;
        lexer.Skip(3);
        return argument.Text;
    }

    private static bool IsBeforePrime(Lexer lexer) =>
        lexer.Rest[lexer.Current.Text.Length..].TrimStart(" \t") is ['\'' or '″' or '‴', ..];

    private static WrittenDerivative? Dotted(string word) =>
        word switch
        {
            "ẋ" => new("x", 1),
            "ẏ" => new("y", 1),
            "ż" => new("z", 1),
            "ẍ" => new("x", 2),
            "ÿ" => new("y", 2),
            _ => null,
        };

    private static WrittenDerivative? TakeQuotient(Lexer lexer, string afterD)
    {
        if (afterD.Length == 0 && lexer.At("/"))
            return TakeOperator(lexer);
        if (afterD is [>= '2' and <= '9', _, ..] && char.IsLetter(afterD[1]))
        {
            bool matches = lexer.TryTake("/") && lexer.TryTake($"dt{afterD[0]}");
            return matches ? new(afterD[1..], afterD[0] - '0', "t") { MayBeQuotient = true } : null;
        }

        int order = afterD.Length == 0 ? TakeOrder(lexer) : 1;
        string? variable = afterD.Length == 0 ? TakeVariable(lexer) : afterD;
        if (variable is null || char.IsAsciiDigit(variable[0]))
            return null;
        bool hasArgument = TryTakeArgument(lexer) is not null;
        if (!lexer.TryTake("/") || lexer.Current is not { Kind: TokenKind.Name, Text: ['d', _, ..] })
            return null;
        string by = lexer.Take().Text[1..];
        bool isPlain = afterD.Length > 0 && !hasArgument;
        return order > 0 && TakeOrder(lexer) == order ? new(variable, order, by) { MayBeQuotient = isPlain } : null;
    }

    // Only by t, since d/decay(x) is a quotient. The words are those that may follow a formula.
    private static WrittenDerivative? TakeOperator(Lexer lexer)
    {
        lexer.Take();
        if (!lexer.TryTake("dt") || lexer.Current.Text is "in" or "after" or "end" or "and" or "or")
            return null;
        if (TakeVariable(lexer) is not { } variable)
            return null;
        TryTakeArgument(lexer);
        return new(variable, 1, "t");
    }

    // 1 if there is no exponent, and 0 for one that is no order.
    private static int TakeOrder(Lexer lexer)
    {
        bool hasExponent = lexer.Current.Kind == TokenKind.Superscript || lexer.TryTake("^") || lexer.TryTake("**");
        if (!hasExponent)
            return 1;
        return int.TryParse(lexer.Take().Text, NumberStyles.None, CultureInfo.InvariantCulture, out int order)
            ? order
            : 0;
    }

    private static string? TakeVariable(Lexer lexer)
    {
        if (lexer.AtName)
            return lexer.Take().Text;
        if (!(lexer.At("(") || lexer.At("[")) || lexer.Peek().Kind != TokenKind.Name)
            return null;
        string close = lexer.Take().Text == "(" ? ")" : "]";
        string variable = lexer.Take().Text;
        return lexer.TryTake(close) ? variable : null;
    }
}
