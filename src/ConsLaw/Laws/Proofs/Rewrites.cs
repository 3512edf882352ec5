namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Puts formulas in for symbols, and keeps the last result for each function. Near most anchors the formulas are the same,
/// and multiplying them out is the greater part of a <see cref="Localisation"/>.
/// </summary>
internal sealed class Rewrites
{
    private const long StepsPerImage = 100;

    private readonly Dictionary<FractionSum, Rewrite> known = [];

    /// <summary>The function with the i-th image for the i-th symbol; null if that divides by zero.</summary>
    /// <param name="function">The function.</param>
    /// <param name="symbols">Ascending.</param>
    /// <param name="images">One for each symbol.</param>
    public FractionSum? Of(FractionSum function, int[] symbols, FractionSum[] images)
    {
        Budget.Spend(StepsPerImage * images.Length);
        if (known.TryGetValue(function, out Rewrite? last) && last.IsFor(symbols, images))
            return last.Result;

        FractionSum? result = Composed(function, symbols, images);
        known[function] = new(symbols, images, result);
        return result;
    }

    private static FractionSum? Composed(FractionSum function, int[] symbols, FractionSum[] images)
    {
        int PlaceOf(int symbol) => symbols.AsSpan().BinarySearch(symbol);
        try
        {
            return function.Map(polynomial => polynomial.Compose(x => PlaceOf(x) >= 0, x => images[PlaceOf(x)]));
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    private sealed record Rewrite(int[] Symbols, FractionSum[] Images, FractionSum? Result)
    {
        public bool IsFor(int[] symbols, FractionSum[] images) =>
            Symbols.AsSpan().SequenceEqual(symbols)
            && Images.Zip(images).All(pair => pair.First.IsWrittenAs(pair.Second));
    }
}
