using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Reads the doubles of XML Schema and MathML as the exact decimals that they spell.</summary>
internal static class SbmlNumbers
{
    /// <summary>The value of a numeric attribute; null if it is absent or NaN, which is how tools write "not set".</summary>
    public static Expression? Attribute(XmlTree element, string name) =>
        element[name] is { } text && Parse(text, element.Place) is var value and not Builtin { Name: "notanumber" }
            ? value
            : null;

    public static Expression Parse(string text, SourcePlace place) =>
        char.IsAsciiDigit(text[^1])
            ? Finite(text, place)
            : text.ToUpperInvariant() switch
            {
                "INF" or "+INF" or "INFINITY" => new Builtin("infinity") { Place = place },
                "-INF" or "-INFINITY" => new Negation(new Builtin("infinity")) { Place = place },
                "NAN" or "-NAN" => new Builtin("notanumber") { Place = place },
                _ => Finite(text, place),
            };

    public static Number Finite(string text, SourcePlace place) =>
        text.Length <= Limits.Digits && Rational.TryParse(text, out Rational value)
            ? new(value) { Place = place }
            : throw new ModelException(
                place,
                $"'{(text.Length > 40 ? $"{text[..40]}..." : text)}' is not a number of at most {Limits.Digits} digits with an exponent of at most {Rational.MaxDecimalExponent}",
                "Write numbers as in 0.5 or 5e-1, with a decimal point"
            );
}
