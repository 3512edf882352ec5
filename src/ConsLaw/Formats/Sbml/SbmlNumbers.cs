using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Reads the doubles of XML Schema and MathML as the exact decimals that they spell.</summary>
internal static class SbmlNumbers
{
    /// <summary>A numeric attribute; null if it is absent or NaN, which is how tools write "not set".</summary>
    public static Expression? Attribute(XmlTree element, string name)
    {
        if (element[name] is not { } text)
            return null;
        Expression value = Parse(text, element.Place);
        return value is Builtin { Name: "notanumber" } ? null : value;
    }

    public static Expression Parse(string text, SourcePlace place)
    {
        if (char.IsAsciiDigit(text[^1]))
            return Finite(text, place);
        return text.ToUpperInvariant() switch
        {
            "INF" or "+INF" or "INFINITY" => new Builtin("infinity") { Place = place },
            "-INF" or "-INFINITY" => new Negation(new Builtin("infinity")) { Place = place },
            "NAN" or "-NAN" => new Builtin("notanumber") { Place = place },
            _ => Finite(text, place),
        };
    }

    public static Number Finite(string text, SourcePlace place)
    {
        if (text.Length <= Limits.Digits && Rational.TryParse(text, out Rational value))
            return new(value) { Place = place };
        throw new ModelException(
            place,
            $"{Token.Quote(text)} is not a number of at most {Limits.Digits} digits "
                + $"with an exponent of at most {Rational.MaxDecimalExponent}",
            "Write numbers as in 0.5 or 5e-1, with a decimal point"
        );
    }

    /// <summary>The value of a MathML <c>cn</c>, or null if it holds no decimal number of its type.</summary>
    public static Expression? Content(XmlTree number)
    {
        if (number["base"] is not (null or "10"))
            return null;
        string[] parts = number.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return (number["type"], parts) switch
        {
            ("e-notation", [var mantissa, var exponent]) => Scientific(mantissa, exponent, number.Place),
            ("rational", [var above, var below]) => Fraction(above, below, number.Place),
            (_, [var text]) => Parse(text, number.Place),
            _ => null,
        };
    }

    // Some tools write a mantissa that has an exponent of its own.
    private static Number Scientific(string mantissa, string exponent, SourcePlace place) =>
        mantissa.AsSpan().ContainsAny('e', 'E')
            ? new(Finite(mantissa, place).Value * Finite($"1e{exponent}", place).Value) { Place = place }
            : Finite($"{mantissa}e{exponent}", place);

    private static Number? Fraction(string above, string below, SourcePlace place)
    {
        Rational denominator = Finite(below, place).Value;
        return denominator.IsZero ? null : new(Finite(above, place).Value / denominator) { Place = place };
    }
}
