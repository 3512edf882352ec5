using ConsLaw.Laws.Linear;

namespace ConsLaw.Completeness;

/// <summary>
/// Where the fluxes are independent monomials, any steady flux vector can be realised: each flux is solved for
/// one symbol, if possible its own rate constant. The coordinates are the other symbols and the weights of rays
/// of the flux cone, and every positive choice of them gives a positive steady state.
/// </summary>
internal sealed class FluxChart : SteadyStateChart
{
    // With more rays than this, a point has too many coordinates to search, and rays that span are used instead.
    private const int MostRays = 500;

    private const long StepsPerWeight = 8;

    private readonly FluxNetwork network;
    private readonly int symbolCount;
    private readonly List<(int Column, SparseVector<Rational> Row)> pivots;
    private readonly int[] free;
    private readonly SparseVector<Rational>[] weightsOfFlux;

    private FluxChart(RankQuestion question, FluxNetwork network, List<(int Column, SparseVector<Rational> Row)> pivots)
    {
        this.network = network;
        this.pivots = pivots;
        symbolCount = question.Symbols.Count;
        IEnumerable<int> solved = pivots.Select(pivot => pivot.Column);
        free = [.. Enumerable.Range(0, symbolCount).Except(question.Zeros).Except(solved)];
        List<SparseVector<Rational>> rays = network.Rays() is { Count: <= MostRays } all
            ? all
            : [.. Components.Of(network.Kernel).SelectMany(Moieties.Spanning)];

        // A minor has a low degree in the weight of a short ray, and so is more likely to have a rational root there.
        weightsOfFlux = Transposition.Of([.. rays.OrderBy(ray => ray.Count)], network.Fluxes.Count);
        CoordinateCount = free.Length + rays.Count;
    }

    public override int CoordinateCount { get; }

    /// <summary>Null if the fluxes are dependent, or solving them takes roots.</summary>
    public static FluxChart? Of(RankQuestion question, FluxNetwork network)
    {
        int count = question.Symbols.Count;
        HashSet<int> inDenominators =
        [
            .. network.Fluxes.SelectMany(flux => flux.Denominator.Factors).SelectMany(factor => factor.Base.Symbols()),
        ];
        List<SparseVector<Rational>> rows = [.. Enumerable.Range(0, network.Fluxes.Count).Select(Logarithm)];

        // Parameters alone are tried first, which leaves the variables free.
        return SolvedForSymbolsFrom(question.Dimension) ?? SolvedForSymbolsFrom(0);

        // That of monomial_j = v_j·D_j, with the right side in a column after the symbols.
        SparseVector<Rational> Logarithm(int j)
        {
            Power[] powers = network.Fluxes[j].Monomial.Powers.ToArray();
            IEnumerable<(int, Rational)> exponents = powers.Select(power => (power.Symbol, (Rational)power.Exponent));
            return SparseVector<Rational>.From(exponents.Append((count + j, -1)));
        }

        FluxChart? SolvedForSymbolsFrom(int first)
        {
            bool MayPivot(int column, Rational exponent) =>
                column >= first && column < count && exponent.Abs.IsOne && !inDenominators.Contains(column);
            List<(int Column, SparseVector<Rational> Row)> pivots = ExactElimination.Pivots(rows, MayPivot);
            return pivots.Count == rows.Count ? new(question, network, pivots) : null;
        }
    }

    public override Rational[] Draw(SeededRandom random, int octaves) =>
        [.. Enumerable.Range(0, CoordinateCount).Select(_ => RandomSize(random, octaves))];

    public override T[] Map<T>(T[] coordinates, Func<Rational, T> number) => Values(coordinates, number);

    /// <summary>The map has no subtraction, so doubles lose few digits in it.</summary>
    public override double[] Estimate(Rational[] coordinates)
    {
        Budget.Spend(StepsPerWeight * (coordinates.Length + weightsOfFlux.Sum(weights => weights.Count)));
        Rounded[] values = Values(Array.ConvertAll(coordinates, Rounded.Of), Rounded.Of);
        return Array.ConvertAll(values, static value => value.Value);
    }

    private T[] Values<T>(T[] coordinates, Func<Rational, T> number)
        where T : struct, IField<T>
    {
        // The symbols, and after them the value of each flux's monomial.
        var values = new T[symbolCount + network.Fluxes.Count];
        for (int i = 0; i < free.Length; i++)
            values[free[i]] = coordinates[i];
        foreach ((int j, (_, Denominator denominator)) in network.Fluxes.Index())
        {
            T flux = default;
            foreach ((int ray, Rational share) in weightsOfFlux[j].Entries)
                flux += number(share) * coordinates[free.Length + ray];
            values[symbolCount + j] = denominator.IsOne
                ? flux
                : flux / FractionSum.Of(new Polynomial(1), denominator).Evaluate(values, number);
        }

        foreach ((int column, SparseVector<Rational> row) in Enumerable.Reverse(pivots))
            values[column] = SolveFor(column, row, values, number(1));
        return values[..symbolCount];
    }

    /// <summary>Solves Π values^row = 1 for the value in a column, whose exponent is ±1.</summary>
    private static T SolveFor<T>(int column, SparseVector<Rational> row, T[] values, T one)
        where T : struct, IField<T>
    {
        T product = one;
        foreach ((int other, Rational power) in row.Entries.Where(entry => entry.Index != column))
        {
            // A chart with an exponent beyond all use counts as undefined.
            if (!(-power / row[column]).Numerator.TryGetInt32(out int exponent))
                throw new DivideByZeroException();
            product = product.TimesPower(values[other], exponent);
        }

        return product;
    }
}
