using ConsLaw.Functions;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// Chooses between a polynomial and its negative, so that its logarithm or root is real where the model is.
/// </summary>
internal static class Orientation
{
    // Without values: parameters at 1, and variables at small fractions that differ.
    private const int SmallestDenominator = 10;

    /// <summary>
    /// The sign at the model's values, with typical ones where it has none; 0 if that decides nothing.
    /// </summary>
    public static int Of(Polynomial polynomial, GeneratorRing ring)
    {
        Rational Typical(int symbol) => ring.IsConstant(symbol) ? 1 : new Rational(1, SmallestDenominator + symbol);
        Rational Given(int symbol) =>
            (symbol < ring.Symbols.Count ? ring.Symbols[symbol].Value : null) ?? Typical(symbol);
        int Sign(Func<int, Rational> valueOf) =>
            ((FractionSum)polynomial).ValueAt(symbol => valueOf(symbol))?.Sign ?? 0;
        return Sign(Given) is not 0 and var sign ? sign : Sign(Typical);
    }
}
