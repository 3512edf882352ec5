namespace ConsLaw.Laws.Elementary.Darboux;

/// <summary>
/// The power series of some monomials along the orbits of a polynomial field, modulo a prime. The products that are
/// needed are planned once, and then serve any number of starting points.
/// </summary>
internal sealed class OrbitSeries
{
    private readonly PrimeField field;
    private readonly int order;

    // Monomials are numbered: the coordinates, then 1, and then these, each a smaller one times a coordinate.
    private readonly List<(int Smaller, int Coordinate)> products = [];
    private readonly Dictionary<Monomial, int> numbers = [];
    private readonly int[] wanted;
    private readonly Entry[][] rates;

    // Integrating t^k divides by k + 1.
    private readonly uint[] reciprocals;

    // The coefficients of each monomial, and for each coordinate also from the last down. They are reused.
    private readonly uint[][] series;
    private readonly uint[][] descending;

    /// <param name="images">The rates, with coordinate i as the symbol i.</param>
    /// <param name="monomials">The monomials.</param>
    /// <param name="order">The number of coefficients.</param>
    /// <param name="field">The prime field.</param>
    public OrbitSeries(ModularPolynomial[] images, IReadOnlyList<Monomial> monomials, int order, PrimeField field)
    {
        (this.field, this.order) = (field, order);
        for (int i = 0; i < images.Length; i++)
            numbers[Monomial.Of(i)] = i;
        numbers[default] = images.Length;
        wanted = [.. monomials.Select(NumberOf)];
        rates = Array.ConvertAll(images, rate => rate.Select(EntryOf).ToArray());
        reciprocals = [.. Enumerable.Range(1, order).Select(divisor => field.Invert((uint)divisor))];
        series = [.. Enumerable.Range(0, numbers.Count).Select(_ => new uint[order + 1])];
        series[images.Length][0] = 1;
        descending = Array.ConvertAll(images, _ => new uint[order + 1]);
    }

    /// <summary>Row k holds the coefficients of t^k in the monomials, along the orbit through a point.</summary>
    public uint[][] Through(Residue[] start)
    {
        Budget.Spend((long)series.Length * order * order);
        for (int i = 0; i < start.Length; i++)
            SetCoordinate(i, 0, start[i].Value);
        uint[][] rows = new uint[order][];
        for (int power = 0; power < order; power++)
        {
            Multiply(power);
            Integrate(power);
            rows[power] = new uint[wanted.Length];
            for (int i = 0; i < wanted.Length; i++)
                rows[power][i] = series[wanted[i]][power];
        }

        return rows;
    }

    private Entry EntryOf(Term<Residue> term) => new(NumberOf(term.Monomial), term.Coefficient.Value);

    private int NumberOf(Monomial monomial)
    {
        if (numbers.TryGetValue(monomial, out int number))
            return number;
        int coordinate = monomial.Powers[0].Symbol;
        products.Add((NumberOf(monomial / Monomial.Of(coordinate)), coordinate));
        return numbers[monomial] = numbers.Count;
    }

    private void SetCoordinate(int coordinate, int power, uint value) =>
        series[coordinate][power] = descending[coordinate][order - power] = value;

    // One coefficient of every product, from those of the coordinates up to it.
    private void Multiply(int power)
    {
        int number = rates.Length + 1;
        foreach ((int smaller, int coordinate) in products)
        {
            ReadOnlySpan<uint> downwards = descending[coordinate].AsSpan(order - power);
            series[number++][power] = field.Dot(series[smaller].AsSpan(0, power + 1), downwards);
        }
    }

    // The next coefficient of every coordinate.
    private void Integrate(int power)
    {
        for (int i = 0; i < rates.Length; i++)
        {
            uint sum = 0;
            foreach ((int number, uint coefficient) in rates[i])
                sum = field.Add(sum, field.Multiply(coefficient, series[number][power]));
            SetCoordinate(i, power + 1, field.Multiply(sum, reciprocals[power]));
        }
    }
}
