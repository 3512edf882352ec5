using ConsLaw.Functions;

namespace ConsLaw.Laws.Elementary.Darboux;

/// <summary>
/// A polynomial field with the same orbits as a model on a level set, and the power series of those orbits modulo a
/// prime. Its coordinates are the free variables and the generators that some rate holds.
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

    /// <summary>Row k holds the coefficients of t^k in some monomials, along the orbit through a point.</summary>
    public uint[][] Series(Residue[] start, IReadOnlyList<Monomial> monomials, int order)
    {
        // Each monomial is a smaller one times a coordinate. The first entries are the coordinates, and then 1.
        List<(int Smaller, int Coordinate)> products = [];
        Dictionary<Monomial, int> numbers = Symbols
            .Select((_, i) => Monomial.Of(i))
            .Append(default)
            .Index()
            .ToDictionary(i => i.Item, i => i.Index);
        int NumberOf(Monomial monomial)
        {
            if (numbers.TryGetValue(monomial, out int number))
                return number;
            int coordinate = monomial.Powers[0].Symbol;
            products.Add((NumberOf(monomial / Monomial.Of(coordinate)), coordinate));
            return numbers[monomial] = numbers.Count;
        }

        int[] wanted = [.. monomials.Select(NumberOf)];
        Entry[][] rates =
        [
            .. images.Select(rate =>
                rate.Select(term => new Entry(NumberOf(term.Monomial), term.Coefficient.Value)).ToArray()
            ),
        ];
        uint[][] series = Expand(start, products, rates, order);
        return
        [
            .. Enumerable.Range(0, order).Select(power => Array.ConvertAll(wanted, number => series[number][power])),
        ];
    }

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

    private uint[][] Expand(Residue[] start, List<(int Smaller, int Coordinate)> products, Entry[][] rates, int order)
    {
        int first = start.Length + 1;
        Budget.Spend((long)(products.Count + first) * order * order);
        uint[][] series = [.. Enumerable.Range(0, first + products.Count).Select(_ => new uint[order + 1])];
        for (int i = 0; i < start.Length; i++)
            series[i][0] = start[i].Value;
        series[start.Length][0] = 1;
        for (int power = 0; power < order; power++)
        {
            for (int i = 0; i < products.Count; i++)
                series[first + i][power] = Convolution(
                    series[products[i].Smaller],
                    series[products[i].Coordinate],
                    power
                );
            uint scale = field.Invert((uint)power + 1);
            for (int i = 0; i < rates.Length; i++)
            {
                uint sum = 0;
                foreach ((int number, uint coefficient) in rates[i])
                    sum = field.Add(sum, field.Multiply(coefficient, series[number][power]));
                series[i][power + 1] = field.Multiply(sum, scale);
            }
        }

        return series;
    }

    private uint Convolution(uint[] left, uint[] right, int power)
    {
        ulong sum = 0;
        for (int i = 0; i <= power; i++)
        {
            sum += (ulong)left[i] * right[power - i];
            if (i % PrimeField.ProductsPerReduction == PrimeField.ProductsPerReduction - 1)
                sum = field.Reduce(sum);
        }

        return field.Reduce(sum);
    }
}
