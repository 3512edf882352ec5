using System.Globalization;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Singular;

/// <summary>
/// Reads Singular's names and polynomials. Where Singular computes something other than what the formula
/// says to a mathematician (it rounds <c>1/(2)</c> and <c>x/y</c> to 0, and takes <c>2x^2</c> for <c>4*x^2</c>), the formula is refused.
/// </summary>
internal sealed class SingularFormulas
{
    private const int MostNames = 100_000;
    private const int UsualLength = 50;
    private const string NameAdvice = "Write names such as x, k(3) or x(1..5)";

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly FormulaParser parser;
    private readonly Dictionary<string, Expression> meanings = [];
    private readonly Dictionary<Expression, Kind> kinds = [];
    private long namesFromRanges;

    public SingularFormulas(Lexer lexer, ModelBuilder model)
    {
        (this.lexer, this.model) = (lexer, model);
        parser = new(lexer, model.Refer) { TryOperand = TryOperand };
    }

    /// <summary>Singular's types, each of which converts to the next.</summary>
    public enum Kind
    {
        Int,
        Number,
        Poly,
    }

    public bool Knows(string id) => meanings.ContainsKey(id);

    /// <summary>Declares <c>x(1)</c> under the name <c>x1</c>, and <c>x(1)(2)</c> under <c>x1_2</c>.</summary>
    public Quantity Declare(string id, Kind kind, SourcePlace place)
    {
        Quantity quantity = model.Mention(
            model.Unused(
                id.Replace(")(", "_", StringComparison.Ordinal).Replace("(", "", StringComparison.Ordinal).TrimEnd(')')
            ),
            place,
            id
        );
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

    /// <summary>A name with its indices, each of which may be a range. The last index runs fastest.</summary>
    public List<string> ReadNames()
    {
        List<string> names = [lexer.ExpectName(NameAdvice)];
        while (lexer.TryTake("("))
        {
            SourcePlace place = lexer.Place;
            int first = ReadIndex(),
                last = lexer.TryTake("..") ? ReadIndex() : first;
            lexer.Expect(")", NameAdvice);

            // All ranges share the limit and a long name counts as several, so that a short file cannot fill the memory.
            long count = (Math.Abs((long)last - first) + 1) * names.Count;
            namesFromRanges +=
                (count == 1 ? 0 : Math.Min(count, MostNames + 1))
                + (Math.Min(count, MostNames) * (names[0].Length / UsualLength));
            names =
                namesFromRanges > MostNames
                    ? throw new ModelException(
                        place,
                        $"the ranges and indices are beyond the limit of {MostNames} names",
                        "Check their bounds"
                    )
                    :
                    [
                        .. names.SelectMany(name =>
                            Enumerable
                                .Range(0, Math.Abs(last - first) + 1)
                                .Select(step => $"{name}({first + (step * Math.Sign(last - first))})")
                        ),
                    ];
        }

        return names;
    }

    private int ReadIndex()
    {
        SourcePlace place = lexer.Place;
        Expression? index =
            lexer.Current.Kind == TokenKind.Number
                ? parser.ParseNumber()
                : meanings.GetValueOrDefault(lexer.Take().Text);
        return index is Number { Value.IsInteger: true } number && number.Value.Numerator.TryGetInt32(out int value)
            ? value
            : throw new ModelException(
                place,
                "an index must be a whole number, or an int that was given one",
                NameAdvice
            );
    }

    // Names, casts, and the words that Singular reads as one operand: 2/3, 2x2y and 2/3x.
    private Expression? TryOperand()
    {
        (Token first, SourcePlace place) = (lexer.Current, lexer.Place);
        if (first.Kind is not (TokenKind.Name or TokenKind.Number))
            return null;
        if (first.Text is "number" or "poly" && lexer.Peek().Text == "(")
            return ReadCast();
        List<Expression> factors = first.Kind == TokenKind.Number ? [ReadCoefficient()] : [];
        if (factors.Count == 0 || lexer.Current.Kind == TokenKind.Name)
        {
            string id = ReadNames() is [var only]
                ? only
                : throw new ModelException(place, "a range stands where one name should", "List the names one by one");
            factors.AddRange(
                factors.Count == 0 && meanings.TryGetValue(id, out Expression? meaning)
                    ? [meaning]
                    : ShortMonomial(id, place)
            );
        }

        return factors is [Reference or Number] || !(lexer.At("^") || lexer.At("**"))
            ? (factors.Count == 1 ? factors[0] : new Product(factors) { Place = place })
            : throw new ModelException(
                place,
                "Singular raises the whole of a short monomial to the power, so that 2x^2 is 4*x^2",
                "Write 2*x^2 or 2x2, or add brackets"
            );
    }

    private Sum ReadCast()
    {
        Kind kind = lexer.Take().Text == "poly" ? Kind.Poly : Kind.Number;
        lexer.Take();
        var cast = new Sum(parser.Parse());
        lexer.Expect(")", "Close the bracket");
        kinds[cast] = (Kind)Math.Max((int)kind, (int)KindOf(cast));
        return cast;
    }

    private Number ReadCoefficient()
    {
        (Token top, SourcePlace place) = (lexer.Current, lexer.Place);
        if (top.Text.AsSpan().ContainsAny('e', 'E'))
            throw new ModelException(
                place,
                $"'{top.Text}' is no number in a ring over the rationals",
                "Write a fraction, or * between factors"
            );
        Number number = parser.ParseNumber();
        if (
            !lexer.At("/")
            || !top.Touches(lexer.Current)
            || lexer.Peek() is not { Kind: TokenKind.Number } bottom
            || !lexer.Current.Touches(bottom)
        )
            return number;
        lexer.Take();
        Rational divisor =
            !bottom.Text.AsSpan().ContainsAny('e', 'E') && parser.ParseNumber().Value is { IsZero: false } value
                ? value
                : throw new ModelException(place, "this is no fraction", "Write it as in 2/3");
        if (lexer.At("^") || lexer.At("**"))
            throw new ModelException(place, "Singular raises the whole fraction to the power", "Add brackets");
        var fraction = new Number(number.Value / divisor) { Place = place };
        kinds[fraction] = Kind.Number;
        return fraction;
    }

    // Single letters, each perhaps followed by its exponent.
    private List<Expression> ShortMonomial(string word, SourcePlace place)
    {
        List<Expression> factors = [];
        for (int start = 0, end; start < word.Length; start = end)
        {
            end = start + 1;
            while (end < word.Length && char.IsAsciiDigit(word[end]))
                end++;
            int exponent = 1;
            if (
                meanings.GetValueOrDefault(word[start..(start + 1)]) is not Reference letter
                || model.Find(letter.Name)!.Assignment is not null
                || (
                    end > start + 1
                    && !int.TryParse(
                        word.AsSpan(start + 1, end - start - 1),
                        CultureInfo.InvariantCulture,
                        out exponent
                    )
                )
            )
                throw new ModelException(
                    place,
                    $"'{word}' is not defined in the ring",
                    $"{Spelling.Advice(word, meanings.Keys)}; procedures are not run"
                );
            factors.Add(end == start + 1 ? letter : new Exponentiation(letter, new Number(exponent)) { Place = place });
        }

        return factors;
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
            if (operand is Reciprocal && (next == Kind.Poly || (next == Kind.Int && kind == Kind.Int)))
                throw new ModelException(
                    operand.Place,
                    "Singular drops the remainder of this division",
                    "Write a fraction as 1/2 with no spaces, and a rate that is no polynomial as a plain equation, x' = ..."
                );
            kind = (Kind)Math.Max((int)kind, (int)next);
        }

        return kind;
    }
}
