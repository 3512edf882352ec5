using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes polynomials as formulas.</summary>
internal static class PolynomialText
{
    public static string Plain(Polynomial polynomial, SymbolTable symbols) =>
        string.Join(" + ", polynomial.Select(term => string.Join("*", [$"{term.Coefficient}", .. term.Monomial.Powers.ToArray().Select(power => $"{symbols[power.Symbol].Name}^{power.Exponent}")])));
}
