using ConsLaw.Laws.Linear;

namespace ConsLaw.Completeness;

/// <summary>
/// Where the fluxes are independent monomials, any steady flux vector can be realised: each flux is solved for
/// one symbol, if possible its own rate constant. The coordinates are the other symbols and the weights of rays
/// of the flux cone, and every positive choice of them gives a positive steady state.
/// </summary>
internal sealed class FluxChart : SteadyStateChart
{
    private readonly FluxNetwork network;
    private readonly int symbolCount;
    private readonly List<(int Column, SparseVector<Rational> Row)> pivots;
    private readonly int[] free;
    private readonly SparseVector<Rational>[] weightsOfFlux;

    private FluxChart(RankQuestion question, FluxNetwork network, List<(int Column, SparseVector<Rational> Row)> pivots)
    {
        (this.network, this.pivots, symbolCount) = (network, pivots, question.Symbols.Count);
        free =
        [
            .. Enumerable.Range(0, symbolCount).Except(question.Zeros).Except(pivots.Select(pivot => pivot.Column)),
        ];
        List<SparseVector<Rational>> rays = network.Rays() is { Count: <= 500 } all
            ? all
            : [.. Components.Of(network.Kernel).SelectMany(Moieties.Spanning)];
        (weightsOfFlux, CoordinateCount) = (Transposition.Of(rays, network.Fluxes.Count), free.Length + rays.Count);
    }

    public override int CoordinateCount { get; }

    /// <summary>Null if the fluxes are dependent, or solving them takes roots.</summary>
    public static FluxChart? Of(RankQuestion question, FluxNetwork network)
    {
        // Row j is the logarithm of monomial_j = v_j·D_j, with the right side in a column after the symbols.
        int count = question.Symbols.Count;
        HashSet<int> inDenominators =
        [
            .. network.Fluxes.SelectMany(flux => flux.Denominator.Factors).SelectMany(factor => factor.Base.Symbols()),
        ];
        List<SparseVector<Rational>> rows =
        [
            .. network.Fluxes.Select(
                (flux, j) =>
                    SparseVector<Rational>.From(
                        flux.Monomial.Powers.ToArray()
                            .Select(power => (power.Symbol, (Rational)power.Exponent))
                            .Append((count + j, -1))
                    )
            ),
        ];
        var pivots = new List<(int Column, SparseVector<Rational> Row)>();
        foreach (int first in (int[])[question.Dimension, 0])
        {
            pivots = ExactElimination.Pivots(rows, (column, entry) =>
                column >= first && column < count && entry.Abs.IsOne && !inDenominators.Contains(column)
            );
            if (pivots.Count == rows.Count)
                return new(question, network, pivots);
        }

        return null;
    }

    public override Rational[] Draw(SeededRandom random, int octaves) =>
        [.. Enumerable.Range(0, CoordinateCount).Select(_ => RandomSize(random, octaves))];

    public override T[] Map<T>(T[] coordinates, Func<Rational, T> number)
    {
        var values = new T[symbolCount + network.Fluxes.Count];
        for (int i = 0; i < free.Length; i++)
            values[free[i]] = coordinates[i];
        foreach ((int j, (_, Denominator denominator)) in network.Fluxes.Index())
        {
            T flux = weightsOfFlux[j]
                .Entries.Aggregate(default(T), (sum, entry) =>
                    sum + (number(entry.Value) * coordinates[free.Length + entry.Index])
                );
            values[symbolCount + j] = denominator.IsOne
                ? flux
                : flux / FractionSum.Of(new Polynomial(1), denominator).Evaluate(values, number);
        }

        foreach ((int column, SparseVector<Rational> row) in Enumerable.Reverse(pivots))
        {
            values[column] = row
                .Entries.Where(entry => entry.Index != column)
                .Aggregate(T.One, (product, entry) =>
                    product.TimesPower(
                        values[entry.Index],
                        (-entry.Value / row[column]).Numerator.TryGetInt32(out int exponent)
                            ? exponent
                            : throw new DivideByZeroException()
                    )
                );
        }

        return values[..symbolCount];
    }
}
