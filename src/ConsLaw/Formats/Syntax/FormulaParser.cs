using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>
/// Reads infix formulas with the precedence of libSBML's parser, which Antimony uses: <c>^</c> binds tightest
/// and groups to the right, then come signs, then <c>* /</c>, then <c>+ -</c>, then relations, then <c>&amp;&amp; ||</c>.
/// So <c>-a^b^c</c> is <c>-(a^(b^c))</c>.
/// </summary>
/// <param name="lexer">The tokens.</param>
/// <param name="refer">What a name stands for.</param>
internal sealed class FormulaParser(Lexer lexer, Func<string, SourcePlace, Expression> refer)
{
    public const string ProductAdvice =
        "Write * between factors, as in 2*k*x, and give each statement a line of its own";

    // A large model repeats a few numbers many times, and they share their nodes.
    private readonly Dictionary<string, Number> numbers = [];

    // The first bounds this parser's recursion, and the second that of whatever walks the result.
    private int depth;
    private int heightOfLast;

    /// <summary>
    /// What a function's name and arguments stand for; see <see cref="InfixFunctions"/>. Without it a formula is
    /// plain arithmetic. Relations and logical operators also need <see cref="Dialect.LogicSigns"/> in the lexer.
    /// </summary>
    public Func<string, IReadOnlyList<Expression>, SourcePlace, Expression>? Call { get; init; }

    /// <summary>Is told of a name that directly follows a number, as in <c>2 mole</c>, and says whether it may be a unit, to be skipped.</summary>
    public Func<string, SourcePlace, bool>? TryUnit { get; init; }

    /// <summary>Words that may follow a formula; any other name there is a missing operator.</summary>
    public string[] Terminators { get; init; } = [];

    /// <summary>Whether one statement may follow another with nothing between, so that any operand can end a formula.</summary>
    public bool EndsAtOperands { get; init; }

    /// <summary>Reads an operand that only this format has, or returns null and takes nothing.</summary>
    public Func<Expression?>? TryOperand { get; init; }

    /// <summary>Reads one formula, and stops at the first token that cannot continue it.</summary>
    public Expression Parse() => Call is null ? ParseSum() : ParseLogic();

    private bool AtPlainName => lexer.Current.Kind == TokenKind.Name && !Terminators.Contains(lexer.Current.Text);

    // Parsers disagree on whether && binds tighter than ||, so the one order in which that matters is refused.
    private Expression ParseLogic()
    {
        SourcePlace start = lexer.Place;
        Expression result = ParseRelation();
        foreach ((string sign, string name) in (ReadOnlySpan<(string, string)>)[("&&", "and"), ("||", "or")])
        {
            if (!AtConnective(sign, name))
                continue;
            List<Expression> operands = [result];
            int height = heightOfLast;
            while (AtConnective(sign, name))
            {
                lexer.Take();
                operands.Add(ParseRelation());
                height = Math.Max(height, heightOfLast);
            }

            result = Above(new Builtin(name, operands) { Place = start }, height);
        }

        return !AtConnective("&&", "and")
            ? result
            : throw new ModelException(lexer.Place, "'&&' after '||' can be grouped in two ways", "Add brackets");

        bool AtConnective(string sign, string word) => lexer.At(sign) || (lexer.At(word) && Terminators.Contains(word));
    }

    // As in libSBML, a < b <= c means that both relations hold.
    private Expression ParseRelation()
    {
        Expression left = ParseSum();
        if (RelationAhead() is null)
            return left;
        List<Expression> relations = [];
        int height = heightOfLast;
        while (RelationAhead() is { } name)
        {
            SourcePlace place = lexer.Place;
            lexer.Take();
            Expression right = ParseSum();
            relations.Add(new Builtin(name, left, right) { Place = place });
            (left, height) = (right, Math.Max(height, heightOfLast));
        }

        return relations is [var only]
            ? Above(only, height)
            : Above(new Builtin("and", relations) { Place = relations[0].Place }, height + 1);
    }

    private string? RelationAhead() =>
        lexer.Current.Kind != TokenKind.Sign
            ? null
            : lexer.Current.Text switch
            {
                "==" => "eq",
                "!=" or "≠" => "neq",
                "<" => "lt",
                "<=" or "≤" => "leq",
                ">" => "gt",
                ">=" or "≥" => "geq",
                _ => null,
            };

    private Expression ParseSum()
    {
        SourcePlace start = lexer.Place;
        Expression first = ParseProduct();
        if (!lexer.At("+") && !lexer.At("-"))
            return first;
        List<Expression> terms = [first];
        int height = heightOfLast;
        while (lexer.At("+") || lexer.At("-"))
        {
            SourcePlace place = lexer.Place;
            terms.Add(
                lexer.Take().Text == "+"
                    ? ParseProduct()
                    : Above(new Negation(ParseProduct()) { Place = place }, heightOfLast)
            );
            height = Math.Max(height, heightOfLast);
        }

        return Above(new Sum(terms) { Place = start }, height);
    }

    private Expression ParseProduct()
    {
        SourcePlace start = lexer.Place;
        Expression first = ParseSigned();
        if (!AtFactorSign())
            return first;
        List<Expression> factors = [first];
        int height = heightOfLast;
        while (AtFactorSign())
        {
            SourcePlace place = lexer.Place;
            if (lexer.TryTake("%"))
            {
                Expression dividend = factors is [var only] ? only : new Product(factors) { Place = start };
                factors =
                [
                    Above(
                        new Builtin("rem", dividend, ParseSigned()) { Place = place },
                        Math.Max(height + 1, heightOfLast)
                    ),
                ];
                height = heightOfLast;
                continue;
            }

            factors.Add(
                lexer.Take().Text == "*"
                    ? ParseSigned()
                    : Above(new Reciprocal(ParseSigned()) { Place = place }, heightOfLast)
            );
            height = Math.Max(height, heightOfLast);
        }

        return factors is [var remainder] ? remainder : Above(new Product(factors) { Place = start }, height);

        bool AtFactorSign() => lexer.At("*") || lexer.At("/") || (Call is not null && lexer.At("%"));
    }

    // Every cycle of the recursion passes through here.
    private Expression ParseSigned()
    {
        if (FreshStack.IsNeeded)
            return FreshStack.Run(this, static parser => parser.ParseSigned());
        SourcePlace place = lexer.Place;
        if (++depth > Limits.Nesting)
            throw TooDeep(place);
        Expression result =
            lexer.TryTake("-") ? Above(new Negation(ParseSigned()) { Place = place }, heightOfLast)
            : lexer.TryTake("+") ? ParseSigned()
            : Call is not null && lexer.TryTake("!")
                ? Above(new Builtin("not", ParseSigned()) { Place = place }, heightOfLast)
            : ParsePower();
        depth--;
        return result;
    }

    private Expression ParsePower()
    {
        Expression @base = ParseOperand();
        (SourcePlace place, int height) = (lexer.Place, heightOfLast);
        Expression? exponent =
            lexer.Current.Kind == TokenKind.Superscript ? ParseNumber()
            : lexer.TryTake("^") || lexer.TryTake("**") ? ParseSigned()
            : null;
        if (!EndsAtOperands && (lexer.Current.Kind == TokenKind.Number || lexer.At("(") || AtPlainName))
            throw lexer.Unexpected("an operator", ProductAdvice);
        return exponent is null
            ? @base
            : Above(new Exponentiation(@base, exponent) { Place = place }, Math.Max(height, heightOfLast));
    }

    private Expression ParseOperand()
    {
        SourcePlace place = lexer.Place;
        heightOfLast = 0;
        if (TryOperand?.Invoke() is { } special)
            return special;
        if (lexer.Current.Kind == TokenKind.Number)
        {
            Token digits = lexer.Current;
            Number number = ParseNumber();
            if (
                AtPlainName
                && !digits.Touches(lexer.Current)
                && TryUnit?.Invoke(lexer.Current.Text, lexer.Place) == true
            )
                lexer.Take();
            return number;
        }

        if (lexer.Current.Kind == TokenKind.Name)
        {
            Token name = lexer.Take();
            return !lexer.At("(") || lexer.Peek().Kind == TokenKind.Quoted ? refer(name.Text, place)
                : Call is not null ? ParseCall(name.Text, place)
                : throw new ModelException(
                    place,
                    $"{name} is used as a function, and only + - * / ^ are read",
                    "If a product is meant, write * before the bracket"
                );
        }

        if (!lexer.TryTake("("))
            throw lexer.Unexpected(
                "a number, a name or '('",
                lexer.Current.Kind == TokenKind.LineEnd
                    ? "Complete the formula, or end the line with \\ to continue it"
                    : "Complete the formula"
            );
        Expression inner = Parse();
        return lexer.TryTake(")")
            ? inner
            : throw lexer.Unexpected(
                "')'",
                $"Close the bracket that opens at line {place.Line}, column {place.Column}"
            );
    }

    /// <summary>Takes the current token, which is a number.</summary>
    public Number ParseNumber()
    {
        SourcePlace place = lexer.Place;
        string text = lexer.Take().Text;
        return numbers.TryGetValue(text, out Number? known) ? known
            : text.Length <= Limits.Digits && Rational.TryParse(text, out Rational value) ? numbers[text] = new(value)
            : throw new ModelException(
                place,
                $"this number is beyond the limits of {Limits.Digits} digits and an exponent of {Rational.MaxDecimalExponent}",
                "Use a shorter one, or a parameter"
            );
    }

    private Expression ParseCall(string name, SourcePlace place)
    {
        lexer.Take();
        List<Expression> arguments = [];
        int height = 0;
        while (!lexer.TryTake(")"))
        {
            if (arguments.Count > 0 && !lexer.TryTake(","))
                throw lexer.Unexpected(
                    "',' or ')'",
                    $"Close the call of {name} at line {place.Line}, column {place.Column}"
                );
            arguments.Add(Parse());
            height = Math.Max(height, heightOfLast);
        }

        // A format may spell one call with two levels of nodes, as with a quotient.
        return Above(Call!(name, arguments, place), height + 1);
    }

    private Expression Above(Expression node, int heightOfOperands) =>
        (heightOfLast = heightOfOperands + 1) <= Limits.Nesting ? node : throw TooDeep(node.Place);

    private static ModelException TooDeep(SourcePlace place) =>
        new(place, $"the formula is nested beyond the limit of {Limits.Nesting} levels", "Remove needless brackets");
}
