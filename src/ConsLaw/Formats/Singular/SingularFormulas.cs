using System.Globalization;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Singular;

/// <summary>
/// Reads Singular's polynomials. Where Singular computes something other than what the formula says to a
/// mathematician, the formula is refused: it rounds <c>1/(2)</c> and <c>x/y</c> to 0, and takes <c>2x^2</c> for
/// <c>4*x^2</c>.
/// </summary>
internal sealed class SingularFormulas
{
    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly FormulaParser parser;
    private readonly Dictionary<string, Expression> meanings = [];
    private readonly Dictionary<Expression, Kind> kinds = [];

    public SingularFormulas(Lexer lexer, ModelBuilder model)
    {
        (this.lexer, this.model) = (lexer, model);
        parser = new(lexer, model.Refer) { TryOperand = TryOperand };
        Names = new(lexer, ReadIndexValue);
    }

    /// <summary>Singular's types, each of which converts to the next.</summary>
    public enum Kind
    {
        Int,
        Number,
        Poly,
    }

    public SingularNames Names { get; }

    private bool AtPower => lexer.At("^") || lexer.At("**");

    public bool Knows(string id) => meanings.ContainsKey(id);

    /// <summary>Declares <c>x(1)</c> under the name <c>x1</c>, and <c>x(1)(2)</c> under <c>x1_2</c>.</summary>
    public Quantity Declare(string id, Kind kind, SourcePlace place)
    {
        string name = id.Replace(")(", "_", StringComparison.Ordinal).Replace("(", "", StringComparison.Ordinal);
        Quantity quantity = model.Mention(model.Unused(name.TrimEnd(')')), place, id);
        var reference = new Reference(quantity.Name) { Place = place };
        kinds[reference] = kind;
        return meanings.TryAdd(id, reference)
            ? quantity
            : throw new ModelException(place, $"'{id}' is declared twice", "Remove or rename one of the two");
    }

    public void DeclareInteger(string id) => meanings[id] = parser.ParseNumber();

    public Expression Parse()
    {
        Expression formula = parser.Parse();
        KindOf(formula);
        return formula;
    }

    private static Kind Wider(Kind one, Kind other) => one > other ? one : other;

    private static bool HasExponent(Token number) => number.Text.AsSpan().ContainsAny('e', 'E');

    private Expression? ReadIndexValue() =>
        lexer.AtNumber ? parser.ParseNumber() : meanings.GetValueOrDefault(lexer.Take().Text);

    // Names, casts, and the words that Singular reads as one operand: 2/3, 2x2y and 2/3x.
    private Expression? TryOperand()
    {
        SourcePlace place = lexer.Place;
        if (!lexer.AtName && !lexer.AtNumber)
            return null;
        if (lexer.Current.Text is "number" or "poly" && lexer.Peek().Text == "(")
            return ReadCast();

        List<Expression> factors = ReadFactors(place);
        if (AtPower && factors is not [Reference or Number])
            throw new ModelException(
                place,
                "Singular raises the whole of a short monomial to the power, so that 2x^2 is 4*x^2",
                "Write 2*x^2 or 2x2, or add brackets"
            );
        return factors is [var only] ? only : new Product(factors) { Place = place };
    }

    // After a coefficient, a word is always a short monomial.
    private List<Expression> ReadFactors(SourcePlace place)
    {
        List<Expression> factors = lexer.AtNumber ? [ReadCoefficient()] : [];
        if (!lexer.AtName)
            return factors;
        string id = Names.ReadOne("List the names one by one", place);
        if (factors.Count == 0 && meanings.TryGetValue(id, out Expression? meaning))
            return [meaning];
        return [.. factors, .. ShortMonomial(id, place)];
    }

    private Sum ReadCast()
    {
        Kind kind = lexer.Take().Text == "poly" ? Kind.Poly : Kind.Number;
        lexer.Take();
        var cast = new Sum(parser.Parse());
        lexer.Expect(")", "Close the bracket");
        kinds[cast] = Wider(kind, KindOf(cast));
        return cast;
    }

    private Number ReadCoefficient()
    {
        (Token top, SourcePlace place) = (lexer.Current, lexer.Place);
        if (HasExponent(top))
            throw new ModelException(
                place,
                $"'{top.Text}' is no number in a ring over the rationals",
                "Write a fraction, or * between factors"
            );
        Number number = parser.ParseNumber();
        if (!AtDenominatorOf(top))
            return number;

        lexer.Take();
        if (HasExponent(lexer.Current) || parser.ParseNumber().Value is not { IsZero: false } divisor)
            throw new ModelException(place, "this is no fraction", "Write it as in 2/3");
        if (AtPower)
            throw new ModelException(place, "Singular raises the whole fraction to the power", "Add brackets");
        var fraction = new Number(number.Value / divisor) { Place = place };
        kinds[fraction] = Kind.Number;
        return fraction;
    }

    // Only without spaces is 2/3 one number.
    private bool AtDenominatorOf(Token top) =>
        lexer.At("/")
        && top.Touches(lexer.Current)
        && lexer.Peek() is { Kind: TokenKind.Number } bottom
        && lexer.Current.Touches(bottom);

    // Single letters, each perhaps followed by its exponent.
    private List<Expression> ShortMonomial(string word, SourcePlace place)
    {
        List<Expression> factors = [];
        for (ReadOnlySpan<char> rest = word; !rest.IsEmpty; )
        {
            ReadOnlySpan<char> next = rest[1..].TrimStart("0123456789");
            if (ShortPower(rest[0], rest[1..^next.Length], place) is not { } factor)
                throw new ModelException(
                    place,
                    $"'{word}' is not defined in the ring",
                    $"{Spelling.Advice(word, meanings.Keys)}; procedures are not run"
                );
            factors.Add(factor);
            rest = next;
        }

        return factors;
    }

    // Null unless the letter is a symbol of the ring, and the digits are an int.
    private Expression? ShortPower(char letter, ReadOnlySpan<char> digits, SourcePlace place)
    {
        if (meanings.GetValueOrDefault($"{letter}") is not Reference symbol)
            return null;
        if (model.Find(symbol.Name)!.Assignment is not null)
            return null;
        if (digits.IsEmpty)
            return symbol;
        bool fits = int.TryParse(digits, CultureInfo.InvariantCulture, out int exponent);
        return fits ? new Exponentiation(symbol, new Number(exponent)) { Place = place } : null;
    }

    private Kind KindOf(Expression formula)
    {
        if (kinds.TryGetValue(formula, out Kind kind))
            return kind;
        if (formula is Number number)
            return number.Value.IsInteger ? Kind.Int : Kind.Number;
        if (formula is Exponentiation power && (KindOf(power.Exponent) != Kind.Int || power.Exponent is Exponentiation))
            throw new ModelException(
                power.Place,
                "Singular needs a single whole number as an exponent",
                "Add brackets, as in (x^2)/3 or (x^2)^3"
            );
        foreach (Expression operand in formula.Operands)
        {
            Kind next = KindOf(operand);
            bool dividesWithRemainder = next == Kind.Poly || (next == Kind.Int && kind == Kind.Int);
            if (operand is Reciprocal && dividesWithRemainder)
                throw new ModelException(
                    operand.Place,
                    "Singular drops the remainder of this division",
                    "Write a fraction as 1/2 with no spaces, "
                        + "and a rate that is no polynomial as a plain equation, x' = ..."
                );
            kind = Wider(kind, next);
        }

        return kind;
    }
}
