using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>
/// Reads the infix formulas of SBML Level 1, whose grammar is not that of <see cref="FormulaParser"/>: a sign binds
/// tighter than <c>^</c>, which groups to the left. So <c>-a^b^c</c> is <c>((-a)^b)^c</c>. And <c>log</c> is natural.
/// </summary>
internal sealed class Level1Formula
{
    private const string Advice = "Correct the formula";

    // Each one deepens the formula on its left, where the depth is not counted.
    private const int MostPowersInRow = 4;

    // The rate laws that Level 1 names, which a formula may use without defining them.
    private static readonly string[] RateLaws = (
        "mass massi massr uui uur uuhr isouur hilli hillr hillmr hillmmr usii usir uai ucii ucir unii unir uuci uucr "
        + "umi umr uaii uar ucti uctr umai umar uhmi uhmr ualii ordubr ordbur ordbbr ppbr"
    ).Split(' ');

    private readonly Lexer lexer;
    private readonly SourcePlace place;
    private readonly IFormulaScope scope;

    private Level1Formula(string text, SourcePlace place, IFormulaScope scope)
    {
        lexer = Tokens(text, place);
        (this.place, this.scope) = (place, scope);
    }

    /// <summary>The words of the formula of the element at this place.</summary>
    public static Lexer Tokens(string text, SourcePlace place) => new(new($"{place}: formula", text), Dialect.FreeForm);

    public static Expression Read(string text, SourcePlace place, IFormulaScope scope)
    {
        var parser = new Level1Formula(text, place, scope);
        Expression formula = parser.ReadSum(0);
        return parser.lexer.AtEnd ? formula : throw parser.lexer.Unexpected("an operator", Advice);
    }

    private Expression ReadSum(int depth)
    {
        List<Expression> terms = [ReadProduct(depth + 1)];
        while (lexer.At("+") || lexer.At("-"))
        {
            bool isSubtracted = lexer.Take().Text == "-";
            Expression term = ReadProduct(depth + 1);
            terms.Add(isSubtracted ? new Negation(term) { Place = place } : term);
        }

        return terms is [var only] ? only : new Sum(terms) { Place = place };
    }

    private Expression ReadProduct(int depth)
    {
        List<Expression> factors = [ReadPower(depth + 1)];
        while (lexer.At("*") || lexer.At("/"))
        {
            bool isDivisor = lexer.Take().Text == "/";
            Expression factor = ReadPower(depth + 1);
            factors.Add(isDivisor ? new Reciprocal(factor) { Place = place } : factor);
        }

        return factors is [var only] ? only : new Product(factors) { Place = place };
    }

    private Expression ReadPower(int depth)
    {
        Expression power = ReadOperand(depth);
        for (int count = 1; lexer.TryTake("^"); count++)
        {
            if (count > MostPowersInRow)
                throw TooDeep();
            power = new Exponentiation(power, ReadOperand(depth + 1)) { Place = place };
        }

        return power;
    }

    private Expression ReadOperand(int depth)
    {
        if (depth > Limits.Nesting)
            throw TooDeep();
        if (lexer.TryTake("-"))
            return new Negation(ReadOperand(depth + 1)) { Place = place };
        if (lexer.AtNumber)
            return SbmlNumbers.Finite(lexer.Take().Text, place);

        // What is in brackets may lie below both a power and a call.
        int inner = depth + 2;
        if (lexer.AtName)
        {
            string name = lexer.Take().Text;
            return lexer.TryTake("(") ? Call(name, ReadArguments(inner)) : scope.Refer(name, place);
        }

        if (!lexer.TryTake("("))
            throw lexer.Unexpected("a number, a name or '('", Advice);
        Expression bracketed = ReadSum(inner);
        lexer.Expect(")", Advice);
        return bracketed;
    }

    // Up to and including the closing bracket.
    private List<Expression> ReadArguments(int depth)
    {
        List<Expression> arguments = lexer.At(")") ? [] : [ReadSum(depth)];
        while (lexer.TryTake(","))
            arguments.Add(ReadSum(depth));
        lexer.Expect(")", Advice);
        return arguments;
    }

    private ModelException TooDeep() =>
        new(
            place,
            $"the formula is nested beyond the limit of {Limits.Nesting} levels, or of four powers in a row",
            "Give parts of it names, with rules"
        );

    private Expression Call(string name, List<Expression> arguments) =>
        (name, arguments) switch
        {
            ("pow", [var @base, var exponent]) => new Exponentiation(@base, exponent) { Place = place },
            ("sqr", [var x]) => new Exponentiation(x, new Number(2)) { Place = place },
            ("sqrt", [var x]) => new Builtin("root", new Number(2), x) { Place = place },
            ("log10", [var x]) => new Builtin("log", new Number(10), x) { Place = place },
            ("log", [var x]) => new Builtin("ln", x) { Place = place },
            ("ceil", [var x]) => new Builtin("ceiling", x) { Place = place },
            ("acos" or "asin" or "atan", [var x]) => new Builtin($"arc{name[1..]}", x) { Place = place },
            _ when RateLaws.Contains(name) => new Unspecified($"the predefined rate law {name}") { Place = place },
            _ => scope.Call(name, arguments, place),
        };
}
