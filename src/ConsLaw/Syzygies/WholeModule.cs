using ConsLaw.Algebra.Groebner;

namespace ConsLaw.Syzygies;

/// <summary>Generators of all syzygies of a system's independent rates. No route is best on all networks, so they take turns.</summary>
internal sealed class WholeModule(PolynomialSystem system)
{
    private const long FirstSteps = 2_000_000;
    private const long StepsToPrune = 3_000_000;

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

        // Q(k)[x] is flat over Q[k, x], so syzygies with the parameters as variables generate the others.
        List<Polynomial[]> further = Portfolio.First<List<Polynomial[]>>(
            FirstSteps,
            orders.HasParameters
                ?
                [
                    Regular,
                    () => Schreyer.Further(rates, orders.PivotsHeavy),
                    OverFractions,
                    () => Schreyer.Further(rates, orders.PivotsFirst),
                ]
                :
                [
                    Regular,
                    () => Schreyer.Further(rates, orders.ComplexesFirst),
                    () => Schreyer.Further(rates, orders.ByDegree),
                ]
        );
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

    private bool HasParameter(Polynomial polynomial) => polynomial.Has(power => power.Symbol >= system.Variables);

    private List<Polynomial[]>? Regular() => Replay.ShowsRegular(OverParameters, orders.ComplexesFirst) ? [] : null;

    private List<Polynomial[]> OverFractions() =>
        Schreyer.Further(OverParameters, orders.ComplexesFirst).ConvertAll(syzygy => syzygy.Cleared());

    // In an order that eliminates k, the elements of a basis that are free of k are a basis of all such syzygies.
    private IEnumerable<Polynomial[]> WithoutParameters()
    {
        List<Polynomial[]> further = Portfolio.First<List<Polynomial[]>>(
            FirstSteps,
            [() => Schreyer.Further(rates, orders.PivotsHeavy), () => Schreyer.Further(rates, orders.PivotsFirst)]
        );
        return GroebnerBasis
            .Of(further.Concat(Schreyer.Trivial(rates)), rates.Length, orders.ParametersFirst)
            .Vectors.Where(vector => !vector.Any(HasParameter));
    }

    // A generator goes only when those before it reduce it to zero exactly. A modular run shows how far it is worth looking.
    private List<Polynomial[]> Pruned(IEnumerable<Polynomial[]> generators)
    {
        List<Polynomial[]> sorted = [.. generators.SimplestFirst(system.Variables)];
        List<int> likely = Specialisation.FirstLucky(system.Field.SymbolCount, at =>
            Redundant(sorted, vector => vector.Image(at, system.Scalars))
        );
        HashSet<int> redundant = likely is [.., int last]
            ? [.. Redundant(sorted.Take(last + 1), vector => vector.OverParameters(system.Variables))]
            : [];
        return [.. sorted.Where((_, index) => !redundant.Contains(index))];
    }

    private List<int> Redundant<T>(IEnumerable<Polynomial[]> generators, Func<Polynomial[], Polynomial<T>[]> image)
        where T : struct, IField<T>
    {
        var redundant = new List<int>();
        Budget.TryWithin(StepsToPrune, () =>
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
