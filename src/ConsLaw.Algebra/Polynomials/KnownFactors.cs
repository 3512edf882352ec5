namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Factors many related polynomials, such as the minors of one matrix, by first dividing out the irreducible ones
/// already met. For one thread only.
/// </summary>
internal sealed class KnownFactors(int symbolCount)
{
    private const int MostRemembered = 100_000;

    // Coordinates this large seldom make one value divide another by chance, and keep the values short.
    private const int LeastCoordinate = 100;
    private const int GreatestCoordinate = 2000;

    private readonly Dictionary<Polynomial, List<(Polynomial Factor, int Multiplicity)>> results = [];

    // A primitive factor's value at an integer point divides the product's, which spares nearly all trial divisions.
    private readonly List<(Polynomial Factor, Integer Value)> irreducibles = [];
    private readonly Rational[] point = RandomPoint(symbolCount);

    /// <summary>As <see cref="Factorisation.Of"/>. The list must not be changed.</summary>
    public List<(Polynomial Factor, int Multiplicity)> Of(Polynomial polynomial)
    {
        if (polynomial.Count == 1 || polynomial.Degree == 1)
            return Factorisation.Of(polynomial);
        Polynomial primitive = polynomial.PrimitivePart();
        Polynomial rest = primitive;
        if (results.TryGetValue(primitive, out List<(Polynomial Factor, int Multiplicity)>? factors))
            return factors;
        factors = [];
        Integer value = ValueOf(rest);
        Budget.Spend(irreducibles.Count * 50L);
        foreach ((Polynomial factor, Integer divisor) in irreducibles)
        {
            int multiplicity = 0;
            for (; (value % divisor).IsZero && rest.TryDivide(factor, out Polynomial? quotient); multiplicity++)
                (rest, value) = (quotient, value / divisor);
            if (multiplicity > 0)
                factors.Add((factor, multiplicity));
        }

        List<(Polynomial Factor, int Multiplicity)> others = rest.IsConstant ? [] : Factorisation.Of(rest);
        foreach ((Polynomial factor, _) in others)
        {
            if (factor.Count > 1 && ValueOf(factor) is { IsZero: false } divisor)
                irreducibles.Add((factor, divisor));
        }

        factors = [.. factors.Concat(others).OrderBy(static part => part.Factor, Factorisation.SimplestFirst)];
        if (results.Count == MostRemembered)
            results.Clear();
        results[primitive] = factors;
        return factors;
    }

    private static Rational[] RandomPoint(int dimension)
    {
        var random = new SeededRandom(1);
        return
        [
            .. Enumerable.Range(0, dimension).Select(_ => (Rational)random.Next(LeastCoordinate, GreatestCoordinate)),
        ];
    }

    private Integer ValueOf(Polynomial primitive) => primitive.Evaluate<Rational>(point).Numerator;
}
