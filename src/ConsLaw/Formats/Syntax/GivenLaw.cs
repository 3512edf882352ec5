using ConsLaw.Models;

namespace ConsLaw.Formats.Syntax;

/// <summary>Reads a formula that a user proposes as a law.</summary>
internal static class GivenLaw
{
    /// <summary>The formula, with denominators in the parameters cleared.</summary>
    /// <exception cref="ModelException">It is not a polynomial in the variables, over a product of them.</exception>
    public static Polynomial Read(string text, VectorField field)
    {
        var place = new SourcePlace($"--law {text}");
        RationalFunction function = SymbolFormula.Parse(text, field.Symbols, new("--law")).ToRationalFunction();
        if (function.Denominator.Collect(symbol => symbol < field.Dimension) is not [var (divisor, _)])
            throw new ModelException(
                place,
                "it divides by a sum that holds a variable",
                "Give a polynomial, or one divided by a product of variables"
            );
        Polynomial law = function.Numerator * divisor.Pow(-1);
        if (law.Has(power => power.Symbol < field.Dimension))
            return law;
        IEnumerable<string> variables = field.Symbols.Variables.Select(variable => variable.Name);
        throw new ModelException(place, "it holds no variable", Spelling.Advice(text, variables));
    }
}
