using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>Values of parameters at which functions in the rates become rational.</summary>
internal static class SpecialValues
{
    // An exponent of 1 keeps equilibria on the boundary regular. One of 2 keeps x^n apart from x.
    private static readonly int[] Exponents = [1, 2];
    private const int HighestExponent = 4;

    /// <summary>The choices to try, in order. One of them is to put in nothing.</summary>
    public static IEnumerable<Dictionary<int, Rational>> For(RealRates rates)
    {
        int[] inExponents = [.. rates.Functions.SelectMany(function => InExponent(function, rates.Source)).Distinct()];
        foreach (int exponent in inExponents.Length == 0 ? [] : Exponents)
            yield return inExponents.ToDictionary(parameter => parameter, _ => (Rational)exponent);
        yield return [];

        // Equal exponents can make different rates alike.
        var random = new SeededRandom(1);
        if (inExponents.Length > 1)
            yield return inExponents.ToDictionary(
                parameter => parameter,
                _ => (Rational)random.Next(1, HighestExponent)
            );

        int[] factors =
        [
            .. rates.Functions.SelectMany(function => FactorOfArgument(function, rates.Source)).Distinct(),
        ];
        if (factors.Length > 0)
            yield return inExponents.Union(factors).ToDictionary(k => k, k => (Rational)(factors.Contains(k) ? 0 : 1));
    }

    private static IEnumerable<int> InExponent(UnknownFunction function, VectorField field)
    {
        if (function.Operation is not Exponentiation)
            return [];
        FractionSum exponent = function.Operands[1];
        IEnumerable<FractionSum> within = field.UnknownsWithin([exponent]).SelectMany(inner => inner.Operands);
        return within.Append(exponent).SelectMany(part => part.Symbols()).Where(field.IsParameter);
    }

    // A parameter without which an exponential is 1.
    private static IEnumerable<int> FactorOfArgument(UnknownFunction function, VectorField field)
    {
        if (function is not { Operation: Builtin { Name: "exp" }, Operands: [var argument] })
            return [];
        bool Divides(int symbol) => argument.Fractions.All(part => part.Numerator.MonomialContent()[symbol] > 0);
        return argument.Symbols().Where(symbol => field.IsParameter(symbol) && Divides(symbol)).Take(1);
    }
}
