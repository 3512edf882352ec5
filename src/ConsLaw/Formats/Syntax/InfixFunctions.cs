using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>
/// The function names that infix formats share. A format maps its own first, and always <c>log</c> with one
/// argument, on whose base formats disagree.
/// </summary>
internal static class InfixFunctions
{
    /// <summary>
    /// What a call means under its MathML name or a usual synonym, or null if there is no such function.
    /// </summary>
    /// <exception cref="ModelException">The number of arguments is wrong.</exception>
    public static Expression? Standard(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        switch (name)
        {
            case "plus":
                return new Sum(arguments) { Place = place };
            case "times":
                return new Product(arguments) { Place = place };
            case "minus":
                Require(name, arguments, 1, 2, place);
                return arguments.Count == 1
                    ? new Negation(arguments[0]) { Place = place }
                    : new Sum(arguments[0], new Negation(arguments[1])) { Place = place };
            case "divide":
                Require(name, arguments, 2, 2, place);
                return new Product(arguments[0], new Reciprocal(arguments[1]) { Place = place }) { Place = place };
            case "pow" or "power":
                Require(name, arguments, 2, 2, place);
                return new Exponentiation(arguments[0], arguments[1]) { Place = place };
            case "sqr":
                Require(name, arguments, 1, 1, place);
                return new Exponentiation(arguments[0], new Number(2)) { Place = place };
            case "sqrt":
                Require(name, arguments, 1, 1, place);
                return new Builtin("root", new Number(2), arguments[0]) { Place = place };
            case "log10" or "log2":
                Require(name, arguments, 1, 1, place);
                return new Builtin("log", new Number(name == "log10" ? 10 : 2), arguments[0]) { Place = place };
            case "root" when arguments.Count == 1:
                return Standard("sqrt", arguments, place);
        }

        string builtin = name switch
        {
            "ceil" => "ceiling",
            "asin" or "acos" or "atan" or "asec" or "acsc" or "acot" => $"arc{name[1..]}",
            "asinh" or "acosh" or "atanh" or "asech" or "acsch" or "acoth" => $"arc{name[1..]}",
            _ => name,
        };
        if (Builtins.Arity(builtin) is not (int least, > 0 and int greatest))
            return null;
        Require(name, arguments, least, greatest, place);
        return new Builtin(builtin, arguments) { Place = place };
    }

    /// <summary>A call in a format in which models define no functions, and which gives <c>log</c> no base.</summary>
    /// <exception cref="ModelException">There is no such function.</exception>
    public static Expression Known(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        if (name == "log")
            throw LogWithoutBase(place);
        return Standard(name, arguments, place) ?? throw Unknown(name, place);
    }

    /// <summary>Heaviside's step function, which is 1 at 0.</summary>
    public static Builtin Step(Expression argument, SourcePlace place) =>
        new("piecewise", new Number(1), new Builtin("geq", argument, new Number(0)), new Number(0)) { Place = place };

    public static ModelException LogWithoutBase(SourcePlace place) =>
        new(place, "'log' has no agreed base in this format", "Write ln or log10");

    public static ModelException Unknown(string name, SourcePlace place) =>
        new(
            place,
            $"'{name}' is used as a function, and there is none of that name",
            "If a product is meant, write * before the bracket"
        );

    /// <exception cref="ModelException">The number of arguments is not within the bounds.</exception>
    public static void Require(
        string name,
        IReadOnlyList<Expression> arguments,
        int least,
        int greatest,
        SourcePlace place
    )
    {
        if (arguments.Count >= least && arguments.Count <= greatest)
            return;
        string wanted = greatest switch
        {
            _ when greatest == least => $"{least}",
            int.MaxValue => $"at least {least}",
            _ => $"{least} to {greatest}",
        };
        string noun = wanted.EndsWith('1') ? "argument" : "arguments";
        throw new ModelException(
            place,
            $"'{name}' takes {wanted} {noun}, and has {arguments.Count}",
            "Separate arguments by commas, and write decimals with a point"
        );
    }
}
