using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>
/// Reads infix formulas with the precedence of libSBML's parser, which Antimony uses: <c>^</c> binds tightest and
/// groups to the right, then come signs, then <c>* /</c>, then <c>+ -</c>, then relations, then
/// <c>&amp;&amp; ||</c>. So <c>-a^b^c</c> is <c>-(a^(b^c))</c>.
/// </summary>
/// <param name="lexer">The tokens.</param>
/// <param name="refer">What a name stands for.</param>
internal sealed class FormulaParser(Lexer lexer, Func<string, SourcePlace, Expression> refer)
{
    public const string ProductAdvice =
        "Write * between factors, as in 2*k*x, and give each statement a line of its own";

    // A format may spell one call with two levels of nodes, as with a quotient.
    private const int LevelsOfCall = 2;

    // A large model repeats a few numbers many times, and they share their nodes.
    private readonly Dictionary<string, Number> numbers = [];

    // The first bounds this parser's recursion, and the second that of whatever walks the result.
    private int depth;
    private int heightOfLast;

    // The power that was just read, if it has the sign ^ and no brackets around it.
    private Exponentiation? barePower;

    // The offset at which the latest formula, or bracket, began.
    private int startOfFormula;

    /// <summary>
    /// What a function's name and arguments stand for; see <see cref="InfixFunctions"/>. Without it a formula is
    /// plain arithmetic. Relations and logical operators also need <see cref="Dialect.LogicSigns"/> in the lexer.
    /// </summary>
    public Func<string, IReadOnlyList<Expression>, SourcePlace, Expression>? Call { get; init; }

    /// <summary>
    /// Is told of a name that follows a number, as in <c>2 mole</c>, and of whether no space comes between.
    /// With it such a name is skipped, as a unit.
    /// </summary>
    public Action<string, SourcePlace, bool>? OnUnit { get; init; }

    /// <summary>
    /// Is told of each <c>-a^b</c> and <c>a^b^c</c> whose value may change if signs bind tighter than <c>^</c> and
    /// that groups to the left.
    /// </summary>
    public Action<SourcePlace>? OnDisputedPower { get; init; }

    /// <summary>Words that may follow a formula; any other name there is a missing operator.</summary>
    public string[] Terminators { get; init; } = [];

    /// <summary>
    /// Whether one statement may follow another with nothing between, so that any operand can end a formula.
    /// </summary>
    public bool EndsAtOperands { get; init; }

    /// <summary>Reads an operand that only this format has, or returns null and takes nothing.</summary>
    public Func<Expression?>? TryOperand { get; init; }

    /// <summary>Whether factors on one line need no sign between them, as in Mathematica.</summary>
    public bool MultipliesNeighbours { get; init; }

    /// <summary>
    /// Whether, as in XPP, <c>|</c> binds like <c>+</c>, <c>&amp;</c> like <c>*</c>, and the relations like <c>^</c>, which
    /// groups to the left. <see cref="OnDisputedPower"/> is then told of the formulas in which that matters.
    /// </summary>
    public bool HasCalculatorPrecedence { get; init; }

    /// <summary>Reads one formula, and stops at the first token that cannot continue it.</summary>
    public Expression Parse()
    {
        startOfFormula = lexer.Current.Offset;
        return Call is null ? ParseSum() : ParseLogic();
    }

    /// <summary>Reads a part of the operand that <see cref="TryOperand"/> is reading.</summary>
    public Expression ParseNested()
    {
        int height = heightOfLast;
        Expression part = Parse();
        heightOfLast = Math.Max(height, heightOfLast + LevelsOfCall);
        return heightOfLast <= Limits.Nesting ? part : throw TooDeep(lexer.Place);
    }

    /// <summary>Takes the current token, which is a number.</summary>
    public Number ParseNumber()
    {
        SourcePlace place = lexer.Place;
        string text = lexer.Take().Text;
        if (numbers.TryGetValue(text, out Number? known))
            return known;
        if (text.Length <= Limits.Digits && Rational.TryParse(text, out Rational value))
            return numbers[text] = new(value);
        throw new ModelException(
            place,
            $"this number is beyond the limits of {Limits.Digits} digits "
                + $"and an exponent of {Rational.MaxDecimalExponent}",
            "Use a shorter one, or a parameter"
        );
    }

    private bool AtPlainName => lexer.AtName && !Terminators.Contains(lexer.Current.Text);

    private bool AtTermSign => lexer.At("+") || lexer.At("-") || (HasCalculatorPrecedence && lexer.At("|"));

    private bool AtFactorSign => lexer.At("*") || lexer.At("/") || OperationLikeProduct is not null || AtNeighbour;

    private bool AtNeighbour => MultipliesNeighbours && lexer.ContinuesLine && AtOperand;

    private bool AtOperand => lexer.AtNumber || lexer.At("(") || AtPlainName;

    private string? OperationLikeProduct =>
        lexer.Current.Text switch
        {
            "%" when Call is not null => "rem",
            "&" when HasCalculatorPrecedence => "and",
            _ => null,
        };

    private bool AtConnective(string sign, string word) =>
        lexer.At(sign) || (lexer.At(word) && Terminators.Contains(word));

    // Parsers disagree on whether && binds tighter than ||, so the one order in which that matters is refused.
    private Expression ParseLogic()
    {
        SourcePlace start = lexer.Place;
        Expression conjunction = ParseConnected(ParseRelation(), "&&", "and", start);
        Expression disjunction = ParseConnected(conjunction, "||", "or", start);
        if (AtConnective("&&", "and"))
            throw new ModelException(lexer.Place, "'&&' after '||' can be grouped in two ways", "Add brackets");
        return disjunction;
    }

    private Expression ParseConnected(Expression first, string sign, string word, SourcePlace start)
    {
        if (!AtConnective(sign, word))
            return first;
        List<Expression> operands = [first];
        int height = heightOfLast;
        while (AtConnective(sign, word))
        {
            lexer.Take();
            operands.Add(ParseRelation());
            height = Math.Max(height, heightOfLast);
        }

        return Above(new Builtin(word, operands) { Place = start }, height);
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
        if (!AtTermSign)
            return first;
        List<Expression> terms = [first];
        int height = heightOfLast;
        while (AtTermSign)
        {
            SourcePlace place = lexer.Place;
            string sign = lexer.Take().Text;
            if (sign == "|")
                startOfFormula = lexer.Current.Offset;
            Expression term = ParseProduct();
            if (sign == "|")
                terms = [OnAllToTheLeft("or", terms is [var only] ? only : new Sum(terms), term, height, place)];
            else
                terms.Add(sign == "-" ? AboveLast(new Negation(term) { Place = place }) : term);
            height = Math.Max(height, heightOfLast);
        }

        return terms is [var single] ? single : Above(new Sum(terms) { Place = start }, height);
    }

    private Expression OnAllToTheLeft(
        string operation,
        Expression left,
        Expression right,
        int heightOfLeft,
        SourcePlace place
    ) => Above(new Builtin(operation, left, right) { Place = place }, Math.Max(heightOfLeft + 1, heightOfLast));

    private Expression ParseProduct()
    {
        SourcePlace start = lexer.Place;
        Expression first = ParseSigned();
        if (!AtFactorSign)
            return first;
        List<Expression> factors = [first];
        int height = heightOfLast;
        while (AtFactorSign)
        {
            SourcePlace place = lexer.Place;
            string? operation = OperationLikeProduct;
            string sign = AtNeighbour ? "*" : lexer.Take().Text;
            if (operation == "and")
                startOfFormula = lexer.Current.Offset;
            Expression factor = ParseSigned();
            if (operation is not null)
            {
                Expression left = factors is [var only] ? only : new Product(factors) { Place = start };
                factors = [OnAllToTheLeft(operation, left, factor, height, place)];
            }
            else
            {
                factors.Add(sign == "/" ? AboveLast(new Reciprocal(factor) { Place = place }) : factor);
            }

            height = Math.Max(height, heightOfLast);
        }

        return factors is [var single] ? single : Above(new Product(factors) { Place = start }, height);
    }

    // Every cycle of the recursion passes through here.
    private Expression ParseSigned()
    {
        if (FreshStack.IsNeeded)
            return FreshStack.Run(this, static parser => parser.ParseSigned());
        SourcePlace place = lexer.Place;
        if (++depth > Limits.Nesting)
            throw TooDeep(place);

        Expression result;
        if (lexer.TryTake("-"))
            result = ParseNegated(place);
        else if (lexer.TryTake("+"))
            result = ParseSigned();
        else if (Call is not null && lexer.TryTake("!"))
            result = AboveLast(new Builtin("not", ParseSigned()) { Place = place });
        else
            result = HasCalculatorPrecedence ? ParseTightChain() : ParsePower();
        depth--;
        return result;
    }

    private Expression ParseNegated(SourcePlace place)
    {
        Expression operand = ParseSigned();
        if (barePower is not null && !IsOdd(barePower.Exponent))
            OnDisputedPower?.Invoke(place);
        return AboveLast(new Negation(operand) { Place = place });
    }

    private static bool IsOdd(Expression formula) =>
        formula is Number { Value.IsInteger: true } number && !(number.Value / 2).IsInteger;

    private Expression ParsePower()
    {
        Expression @base = ParseOperand();
        (SourcePlace place, int height, bool hasCaret) = (lexer.Place, heightOfLast, lexer.At("^"));
        Expression? exponent = TryParseExponent();
        if (!EndsAtOperands && !MultipliesNeighbours && AtOperand)
            throw lexer.Unexpected("an operator", ProductAdvice);

        if (hasCaret && barePower is not null)
            OnDisputedPower?.Invoke(place);
        barePower = null;
        if (exponent is null)
            return @base;

        var power = new Exponentiation(@base, exponent) { Place = place };
        barePower = hasCaret ? power : null;
        return Above(power, Math.Max(height, heightOfLast));
    }

    // Powers and relations from the left. Only a relation that fills its bracket surely means what it seems to.
    private Expression ParseTightChain()
    {
        bool fillsBracket = lexer.Current.Offset == startOfFormula;
        Expression left = ParseOperand();
        for (int links = 0; lexer.At("^") || lexer.At("**") || RelationAhead() is not null; links++)
        {
            (SourcePlace place, int height, string? relation) = (lexer.Place, heightOfLast, RelationAhead());
            lexer.Take();
            Expression right = lexer.TryTake("-") ? AboveLast(new Negation(ParseOperand())) : ParseOperand();
            bool goesOn = lexer.Current.Text is "+" or "-" or "*" or "/";
            if (links > 0 || (relation is not null && (goesOn || !fillsBracket)))
                OnDisputedPower?.Invoke(place);
            left = Above(
                relation is null
                    ? new Exponentiation(left, right) { Place = place }
                    : new Builtin(relation, left, right) { Place = place },
                Math.Max(height, heightOfLast)
            );
        }

        return AtOperand ? throw lexer.Unexpected("an operator", ProductAdvice) : left;
    }

    private Expression? TryParseExponent()
    {
        if (lexer.Current.Kind == TokenKind.Superscript)
            return ParseNumber();
        return lexer.TryTake("^") || lexer.TryTake("**") ? ParseSigned() : null;
    }

    private Expression ParseOperand()
    {
        heightOfLast = 0;
        if (TryOperand?.Invoke() is { } special)
            return special;
        if (lexer.AtNumber)
            return ParseNumberWithUnit();
        return lexer.AtName ? ParseNameOrCall() : ParseBracket();
    }

    private Number ParseNumberWithUnit()
    {
        Token digits = lexer.Current;
        Number number = ParseNumber();
        if (OnUnit is not null && AtPlainName)
        {
            OnUnit(lexer.Current.Text, lexer.Place, digits.Touches(lexer.Current));
            lexer.Take();
        }

        return number;
    }

    // A bracket that holds quoted text is a display name, which follows the formula.
    private Expression ParseNameOrCall()
    {
        SourcePlace place = lexer.Place;
        Token name = lexer.Take();
        if (!lexer.At("(") || lexer.Peek().Kind == TokenKind.Quoted)
            return refer(name.Text, place);
        if (Call is not null)
            return ParseCall(name.Text, place);
        throw new ModelException(
            place,
            $"{name} is used as a function, and only + - * / ^ are read",
            "If a product is meant, write * before the bracket"
        );
    }

    private Expression ParseBracket()
    {
        SourcePlace place = lexer.Place;
        if (!lexer.TryTake("("))
        {
            string orContinue =
                lexer.Current.Kind == TokenKind.LineEnd ? ", or end the line with \\ to continue it" : "";
            throw lexer.Unexpected("a number, a name or '('", $"Complete the formula{orContinue}");
        }

        Expression inner = Parse();
        if (!lexer.TryTake(")"))
            throw lexer.Unexpected("')'", $"Close the bracket that opens at line {place.Line}, column {place.Column}");
        return inner;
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

        return Above(Call!(name, arguments, place), height + LevelsOfCall - 1);
    }

    // Notes the height of a node that is built on operands of this height.
    private Expression Above(Expression node, int heightOfOperands)
    {
        heightOfLast = heightOfOperands + 1;
        return heightOfLast <= Limits.Nesting ? node : throw TooDeep(node.Place);
    }

    private Expression AboveLast(Expression node) => Above(node, heightOfLast);

    private static ModelException TooDeep(SourcePlace place) =>
        new(place, $"the formula is nested beyond the limit of {Limits.Nesting} levels", "Remove needless brackets");
}
