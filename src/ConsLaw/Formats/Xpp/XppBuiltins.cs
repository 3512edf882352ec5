using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Xpp;

/// <summary>XPP's own functions. Those that use an argument more than once become functions of the model.</summary>
internal sealed class XppBuiltins(ModelBuilder model)
{
    private static readonly Argument First = new(0, "a");
    private static readonly Argument Second = new(1, "b");
    private static readonly Number Zero = new(0);
    private static readonly Builtin Pi = new("pi");

    /// <exception cref="ModelException">There is no such function, or it is random.</exception>
    public Expression Call(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        string word = name.ToLowerInvariant();
        switch (word)
        {
            case "ran" or "normal" or "poisson":
                throw XppStatement.Refusal(place, $"a random number from {word}, which is noise");
            case "erf" or "erfc" or "lgamma" or "besselj" or "bessely" or "besseli" or "del_shft":
                return new Unspecified($"the function {word}") { Place = place };
            case "heav":
                InfixFunctions.Require(word, arguments, 1, 1, place);
                return InfixFunctions.Step(arguments[0], place);
            case "sign" or "mod" or "atan2":
                int count = word == "sign" ? 1 : 2;
                InfixFunctions.Require(word, arguments, count, count, place);
                string[] parameters = [First.Name, Second.Name];
                model.Functions.TryAdd(word, new(word, parameters[..count], BodyOf(word), place));
                return new FunctionCall(word, arguments) { Place = place };
        }

        string standard = word switch
        {
            "log" => "ln",
            "flr" => "floor",
            _ => word,
        };
        return InfixFunctions.Known(standard, arguments, place);
    }

    private static Builtin Compared(string relation, Expression value) => new(relation, value, Zero);

    private static Builtin BodyOf(string function)
    {
        if (function == "sign")
            return new("piecewise", new Number(1), Compared("gt", First), new Number(-1), Compared("lt", First), Zero);

        // XPP adds the divisor to a negative remainder.
        if (function == "mod")
        {
            var remainder = new Builtin("rem", First, Second);
            return new("piecewise", new Sum(remainder, Second), Compared("lt", remainder), remainder);
        }

        var angle = new Builtin("arctan", Folded.Quotient(First, Second));
        Expression quarter = Folded.Quotient(Pi, new Number(2));
        (Expression Value, Expression Condition)[] pieces =
        [
            (angle, Compared("gt", Second)),
            (new Sum(angle, Pi), new Builtin("and", Compared("lt", Second), Compared("geq", First))),
            (new Sum(angle, new Negation(Pi)), Compared("lt", Second)),
            (quarter, Compared("gt", First)),
            (new Negation(quarter), Compared("lt", First)),
        ];
        return new("piecewise", [.. pieces.SelectMany(piece => new[] { piece.Value, piece.Condition }), Zero]);
    }
}
