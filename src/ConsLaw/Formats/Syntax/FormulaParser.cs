using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>
/// Reads infix formulas with the precedence of libSBML's parser, which Antimony uses: <c>^</c> binds tightest
/// and groups to the right, then come signs, then <c>* /</c>, then <c>+ -</c>. So <c>-a^b^c</c> is <c>-(a^(b^c))</c>.
/// </summary>
/// <param name="lexer">The tokens.</param>
/// <param name="refer">What a name stands for.</param>
internal sealed class FormulaParser(Lexer lexer, Func<string, SourcePlace, Expression> refer)
{
    // The first bounds this parser's recursion, and the second that of whatever walks the result.
    private int depth;
    private int heightOfLast;

    /// <summary>Reads one formula, and stops at the first token that cannot continue it.</summary>
    public Expression Parse() => ParseSum();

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
            terms.Add(lexer.Take().Text == "+" ? ParseProduct() : Above(new Negation(ParseProduct()) { Place = place }, heightOfLast));
            height = Math.Max(height, heightOfLast);
        }

        return Above(new Sum(terms) { Place = start }, height);
    }

    private Expression ParseProduct()
    {
        SourcePlace start = lexer.Place;
        Expression first = ParseSigned();
        if (!lexer.At("*") && !lexer.At("/"))
            return first;
        List<Expression> factors = [first];
        int height = heightOfLast;
        while (lexer.At("*") || lexer.At("/"))
        {
            SourcePlace place = lexer.Place;
            factors.Add(lexer.Take().Text == "*" ? ParseSigned() : Above(new Reciprocal(ParseSigned()) { Place = place }, heightOfLast));
            height = Math.Max(height, heightOfLast);
        }

        return Above(new Product(factors) { Place = start }, height);
    }

    // Every cycle of the recursion passes through here.
    private Expression ParseSigned()
    {
        SourcePlace place = lexer.Place;
        if (++depth > Limits.Nesting)
            throw TooDeep(place);
        Expression result = lexer.TryTake("-") ? Above(new Negation(ParseSigned()) { Place = place }, heightOfLast)
            : lexer.TryTake("+") ? ParseSigned()
            : ParsePower();
        depth--;
        return result;
    }

    private Expression ParsePower()
    {
        Expression @base = ParseOperand();
        (SourcePlace place, int height) = (lexer.Place, heightOfLast);
        Expression? exponent = lexer.Current.Kind == TokenKind.Superscript ? ParseNumber() : lexer.TryTake("^") || lexer.TryTake("**") ? ParseSigned() : null;
        if (lexer.Current.Kind is TokenKind.Name or TokenKind.Number || lexer.At("("))
            throw lexer.Unexpected("an operator", "Write * between factors, as in 2*k*x, and give each statement a line of its own");
        return exponent is null ? @base : Above(new Exponentiation(@base, exponent) { Place = place }, Math.Max(height, heightOfLast));
    }

    private Expression ParseOperand()
    {
        SourcePlace place = lexer.Place;
        heightOfLast = 0;
        if (lexer.Current.Kind == TokenKind.Number)
            return ParseNumber();
        if (lexer.Current.Kind == TokenKind.Name)
        {
            Token name = lexer.Take();
            return !lexer.At("(") ? refer(name.Text, place)
                : throw new ModelException(place, $"{name} is used as a function, and only + - * / ^ are read", "If a product is meant, write * before the bracket");
        }

        if (!lexer.TryTake("("))
            throw lexer.Unexpected("a number, a name or '('", lexer.Current.Kind == TokenKind.LineEnd ? "Complete the formula, or end the line with \\ to continue it" : "Complete the formula");
        Expression inner = ParseSum();
        return lexer.TryTake(")") ? inner : throw lexer.Unexpected("')'", $"Close the bracket that opens at line {place.Line}, column {place.Column}");
    }

    private Number ParseNumber()
    {
        SourcePlace place = lexer.Place;
        string text = lexer.Take().Text;
        return text.Length <= Limits.Digits && Rational.TryParse(text, out Rational value) ? new Number(value) { Place = place }
            : throw new ModelException(place, $"this number is beyond the limits of {Limits.Digits} digits and an exponent of {Rational.MaxDecimalExponent}", "Use a shorter one, or a parameter");
    }

    private Expression Above(Expression node, int heightOfOperands) => (heightOfLast = heightOfOperands + 1) <= Limits.Nesting ? node : throw TooDeep(node.Place);

    private static ModelException TooDeep(SourcePlace place) => new(place, $"the formula is nested beyond the limit of {Limits.Nesting} levels", "Remove needless brackets");
}
