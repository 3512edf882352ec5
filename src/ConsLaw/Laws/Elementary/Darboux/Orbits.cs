using ConsLaw.Functions;

namespace ConsLaw.Laws.Elementary.Darboux;

/// <summary>
/// A polynomial field with the same orbits as a model on a level set, exactly and modulo a prime. Its coordinates are
/// the free variables and the generators that some rate holds.
/// </summary>
internal sealed class Orbits
{
    private const int MostCoordinates = 9;
    private const int MostTerms = 150;

    private readonly PrimeField field;

    // The rates modulo the prime, with coordinate i as the symbol i.
    private readonly ModularPolynomial[] images;

    private Orbits(int[] symbols, Polynomial[] rates, GeneratorRing ring, Specialisation at)
    {
        (Symbols, Rates, field) = (symbols, rates, at.Field);
        images = Array.ConvertAll(rates, rate =>
            at.Image(rate, ring.IsConstant).Renumber(symbol => Array.IndexOf(symbols, symbol))
        );
        Degree = images.Max(image => image.Degree);
    }

    /// <summary>The symbol of each coordinate, ascending.</summary>
    public int[] Symbols { get; }

    public Polynomial[] Rates { get; }

    /// <summary>The degree of the field.</summary>
    public int Degree { get; }

    /// <summary>
    /// Null if the system is too large, has fewer than two coordinates, or is not smooth and autonomous.
    /// </summary>
    public static Orbits? Of(DifferentialField field, LevelSet level, Specialisation at)
    {
        if (level.Free.Length > MostCoordinates || field.Source.Rates.Sum(rate => rate.TermCount) > MostTerms)
            return null;
        return Budget.TryWithin(Effort.OtherLaws.ClearDenominators, () => Build(field, level, at));
    }

    /// <summary>The cofactor of a polynomial in the coordinates, or null if it is no Darboux polynomial.</summary>
    public ModularPolynomial? Cofactor(ModularPolynomial polynomial)
    {
        ModularPolynomial derivative = images
            .Select((rate, i) => rate * polynomial.Derivative(i))
            .Aggregate((sum, term) => sum + term);
        return derivative.TryDivide(polynomial, out ModularPolynomial? cofactor) ? cofactor : null;
    }

    /// <summary>The power series of some monomials in the coordinates, with so many coefficients.</summary>
    public OrbitSeries SeriesOf(IReadOnlyList<Monomial> monomials, int order) => new(images, monomials, order, field);

    private static Orbits? Build(DifferentialField field, LevelSet level, Specialisation at)
    {
        GeneratorRing ring = field.Ring;
        var rates = new SortedDictionary<int, FractionSum>(level.Free.ToDictionary(variable => variable, field.RateOf));
        while (rates.Values.SelectMany(rate => rate.Symbols()).Where(IsFurther).ToArray() is [var symbol, ..])
        {
            if (ring.DependenceOf(symbol) != Dependence.Variables || rates.Count == MostCoordinates)
                return null;
            rates[symbol] = field.Derivative(ring.Gradient(GeneratorRing.Of(symbol)));
        }

        Polynomial[] cleared = Array.ConvertAll(
            new ExactRelations(ring, level).Numerators([.. rates.Values]),
            level.Restrict
        );
        Dictionary<int, Polynomial> system = new(rates.Keys.Zip(cleared, KeyValuePair.Create));

        // A coordinate that no rate holds is a quadrature, which the rational part of a law covers.
        while (
            system.Count > 2
            && system.Keys.Where(i => system.Values.All(rate => rate.DegreeIn(i) == 0)).ToArray() is [var idle, ..]
        )
            system.Remove(idle);
        if (
            system.Count < 2
            || system.Values.Sum(rate => rate.Count) > MostTerms
            || system.Values.All(rate => rate.IsZero)
        )
            return null;

        Monomial shift = system.Values.Select(rate => rate.MonomialDenominator()).Aggregate(Monomial.Lcm);
        Polynomial common = PolynomialGcd.Of(system.Values.Select(rate => rate * shift));
        int[] symbols = [.. system.Keys.Order()];
        return new(symbols, Array.ConvertAll(symbols, i => (system[i] * shift).DivideExactly(common)), ring, at);

        bool IsFurther(int symbol) =>
            symbol >= ring.Symbols.Count && !ring.IsConstant(symbol) && !rates.ContainsKey(symbol);
    }
}
