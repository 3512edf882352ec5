using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Syzygies;

/// <summary>
/// Generators of all syzygies of a system's independent rates. No route is best on all networks, so they take turns.
/// </summary>
internal sealed class WholeModule(PolynomialSystem system)
{
    private readonly Polynomial[] rates = system.Rates;
    private readonly RateOrders orders = new(system.Rates, system.Variables, system.Field.SymbolCount);

    private Polynomial<RationalFunction>[] OverParameters => field ??= rates.OverParameters(system.Variables);

    /// <summary>The trivial syzygies whose coefficients are scalars, up to a degree.</summary>
    public IEnumerable<Polynomial[]> Trivial(int degree = int.MaxValue) =>
        Schreyer.Trivial(rates, index =>
            rates[index].DegreeBelow(system.Variables) <= degree
            && !(system.Scalars.IsEmpty && HasParameter(rates[index]))
        );

    /// <summary>Simplest first. Redundant ones are left out as far as a little work shows them.</summary>
    public List<Polynomial[]> Generators()
    {
        if (rates.Length < 2)
            return [];
        if (system.Scalars.IsEmpty && orders.HasParameters)
            return Pruned(WithoutParameters());

        List<Polynomial[]> further = Portfolio.First(Effort.Syzygies.FirstTurn, Routes());
        return Pruned(further.Concat(Trivial()));
    }

    /// <summary>Whether the module that some vectors generate holds the others.</summary>
    public bool Spans(IEnumerable<Polynomial[]> generators, IEnumerable<Polynomial[]> others)
    {
        GroebnerBasis<RationalFunction> basis = GroebnerBasis.Of(
            generators.Select(vector => vector.OverParameters(system.Variables)),
            rates.Length,
            orders.ComplexesFirst
        );
        return others.All(vector => basis.Contains(vector.OverParameters(system.Variables)));
    }

    /// <summary>The ways to the generators beyond the trivial ones.</summary>
    private Func<List<Polynomial[]>?>[] Routes()
    {
        if (!orders.HasParameters)
            return [Regular, () => Further(orders.ComplexesFirst), () => Further(orders.ByDegree)];

        // Q(k)[x] is flat over Q[k, x], so syzygies with the parameters as variables generate the others.
        return [Regular, () => Further(orders.PivotsHeavy), OverFractions, () => Further(orders.PivotsFirst)];
    }

    private List<Polynomial[]> Further(MonomialOrder order) => Schreyer.Further(rates, order);

    private bool HasParameter(Polynomial polynomial) => polynomial.Has(power => power.Symbol >= system.Variables);

    private List<Polynomial[]>? Regular() => Replay.ShowsRegular(OverParameters, orders.ComplexesFirst) ? [] : null;

    private List<Polynomial[]> OverFractions() =>
        Schreyer.Further(OverParameters, orders.ComplexesFirst).ConvertAll(syzygy => syzygy.Cleared());

    // In an order that eliminates k, the elements of a basis that are free of k are a basis of all such syzygies.
    private IEnumerable<Polynomial[]> WithoutParameters()
    {
        List<Polynomial[]> further = Portfolio.First<List<Polynomial[]>>(
            Effort.Syzygies.FirstTurn,
            [() => Further(orders.PivotsHeavy), () => Further(orders.PivotsFirst)]
        );
        return GroebnerBasis
            .Of(further.Concat(Schreyer.Trivial(rates)), rates.Length, orders.ParametersFirst)
            .Vectors.Where(vector => !vector.Any(HasParameter));
    }

    // A generator goes only when those before it reduce it to zero exactly. A modular run shows how far it is worth
    // looking.
    private List<Polynomial[]> Pruned(IEnumerable<Polynomial[]> generators)
    {
        List<Polynomial[]> sorted = [.. generators.SimplestFirst(system.Variables)];
        List<int> likely = Specialisation.FirstLucky(system.Field.SymbolCount, at =>
            Redundant(sorted, vector => vector.Image(at, system.Scalars))
        );
        if (likely.Count == 0)
            return sorted;

        IEnumerable<Polynomial[]> worthTesting = sorted.Take(likely[^1] + 1);
        HashSet<int> redundant = [.. Redundant(worthTesting, vector => vector.OverParameters(system.Variables))];
        return [.. sorted.Where((_, index) => !redundant.Contains(index))];
    }

    private List<int> Redundant<T>(IEnumerable<Polynomial[]> generators, Func<Polynomial[], Polynomial<T>[]> image)
        where T : struct, IField<T>
    {
        var redundant = new List<int>();
        Budget.TryWithin(Effort.Syzygies.Prune, () =>
        {
            var table = new TermTable(orders.ByDegree);
            var f4 = new F4<T>(table, isIdeal: false);
            foreach ((int index, Polynomial[] generator) in generators.Index())
            {
                f4.Run(generator.DegreeBelow(system.Variables) + 1);
                var row = Row<T>.Of(image(generator), table);
                if (f4.Reduces(row))
                    redundant.Add(index);
                else
                    f4.AddInput(row);
            }
        });
        return redundant;
    }
}
