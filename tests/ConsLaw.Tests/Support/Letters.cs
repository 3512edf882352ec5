using ConsLaw.Algebra.Real;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Tests.Support;

/// <summary>Polynomials and constraints in the symbols a to f, as text.</summary>
internal static class Letters
{
    public static SymbolTable Symbols { get; } =
        new([], [.. "abcdef".Select(letter => new Symbol(new($"{letter}", default), null))]);

    public static Polynomial Parse(string text) => SymbolFormula.Parse(text, Symbols, new("test")).AsPolynomial!;

    /// <summary>Polynomials with commas between them.</summary>
    public static Polynomial[] ParseAll(string text) =>
        Array.ConvertAll(text.Split(',', StringSplitOptions.RemoveEmptyEntries), Parse);

    public static string Text(Polynomial polynomial) => PolynomialText.Plain(polynomial, Symbols);

    public static string Text(Constraints? where) =>
        where is null ? "empty" : new ParameterCondition(where, Symbols).ToString();
}
