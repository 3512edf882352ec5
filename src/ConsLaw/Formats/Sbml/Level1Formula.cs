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

    // The rate laws that Level 1 names, which a formula may use without defining them.
    private const string RateLaws =
        " mass massi massr uui uur uuhr isouur hilli hillr hillmr hillmmr usii usir uai ucii ucir unii unir uuci uucr umi umr uaii uar ucti uctr umai umar uhmi uhmr ualii ordubr ordbur ordbbr ppbr ";

    private readonly Lexer lexer;
    private readonly SourcePlace place;
    private readonly IFormulaScope scope;

    private Level1Formula(string text, SourcePlace place, IFormulaScope scope) =>
        (lexer, this.place, this.scope) = (new(new($"{place}: formula", text), Dialect.FreeForm), place, scope);

    public static Expression Read(string text, SourcePlace place, IFormulaScope scope)
    {
        var parser = new Level1Formula(text, place, scope);
        Expression formula = parser.ReadChain(isSum: true, 0);
        return parser.lexer.Current.Kind == TokenKind.End
            ? formula
            : throw parser.lexer.Unexpected("an operator", Advice);
    }

    private Expression ReadChain(bool isSum, int depth)
    {
        List<Expression> operands = [Next()];
        while (lexer.At(isSum ? "+" : "*") || lexer.At(isSum ? "-" : "/"))
        {
            operands.Add(
                lexer.Take().Text switch
                {
                    "-" => new Negation(Next()) { Place = place },
                    "/" => new Reciprocal(Next()) { Place = place },
                    _ => Next(),
                }
            );
        }

        return operands is [var only] ? only
            : isSum ? new Sum(operands) { Place = place }
            : new Product(operands) { Place = place };

        Expression Next() => isSum ? ReadChain(isSum: false, depth + 1) : ReadPower(depth + 1);
    }

    private Expression ReadPower(int depth)
    {
        Expression power = ReadOperand(depth);
        for (int count = 0; lexer.TryTake("^"); count++)
            power = new Exponentiation(power, ReadOperand(count < 4 ? depth + 1 : int.MaxValue)) { Place = place };
        return power;
    }

    private Expression ReadOperand(int depth)
    {
        if (depth > Limits.Nesting)
            throw new ModelException(
                place,
                $"the formula is nested beyond the limit of {Limits.Nesting} levels, or of four powers in a row",
                "Give parts of it names, with rules"
            );
        if (lexer.TryTake("-"))
            return new Negation(ReadOperand(depth + 1)) { Place = place };
        if (lexer.Current.Kind == TokenKind.Number)
            return SbmlNumbers.Finite(lexer.Take().Text, place);
        string? name = lexer.Current.Kind == TokenKind.Name ? lexer.Take().Text : null;
        if (!lexer.TryTake("("))
            return name is null ? throw lexer.Unexpected("a number, a name or '('", Advice) : scope.Refer(name, place);
        List<Expression> arguments = name is not null && lexer.At(")") ? [] : [ReadChain(isSum: true, depth + 2)];
        while (name is not null && lexer.TryTake(","))
            arguments.Add(ReadChain(isSum: true, depth + 2));
        lexer.Expect(")", Advice);
        return name is null ? arguments[0] : Call(name, arguments);
    }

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
            _ when RateLaws.Contains($" {name} ", StringComparison.Ordinal) => new Unspecified(
                $"the predefined rate law {name}"
            )
            {
                Place = place,
            },
            _ => scope.Call(name, arguments, place),
        };
}
