namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// A block order. Monomials are compared in the first block, by weighted degree and then reverse
/// lexicographically; on a tie in the second block, and so on. In a module the component breaks ties, and 0 is the
/// greatest.
/// </summary>
/// <param name="Blocks">Every symbol that may occur, once; in each block the greatest comes first.</param>
internal sealed record MonomialOrder(IReadOnlyList<int[]> Blocks)
{
    /// <summary>The positive weight of each symbol, by its number; by default 1.</summary>
    public IReadOnlyList<int>? Weights { get; init; }

    public static MonomialOrder DegreeReverseLexicographic(IEnumerable<int> symbols) => Block(symbols);

    /// <summary>An order that eliminates the earlier blocks.</summary>
    public static MonomialOrder Block(params IEnumerable<int>[] blocks) =>
        new([.. blocks.Select(block => block.ToArray())]);

    /// <exception cref="SizeLimitException">A sum of two such degrees could overflow.</exception>
    public static int Bounded(long degree) =>
        degree < Monomial.ExponentBound ? (int)degree : throw new SizeLimitException("a degree passes a billion");

    public int Degree(Monomial monomial)
    {
        long degree = 0;
        foreach ((int symbol, int exponent) in monomial.Powers)
            degree += (long)exponent * (Weights?[symbol] ?? 1);
        return Bounded(degree);
    }
}
