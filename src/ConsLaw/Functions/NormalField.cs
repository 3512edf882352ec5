using ConsLaw.Models;

namespace ConsLaw.Functions;

/// <summary>
/// A field for the search for polynomial laws. Its rates are written in generators, so that no identity between
/// functions hides a law; the constant ones are further parameters, and the others its unknown functions.
/// </summary>
internal sealed class NormalField
{
    private readonly Dictionary<int, int> generatorOf = [];

    private NormalField(DifferentialField differential, VectorField field) =>
        (Differential, Field) = (differential, field);

    public DifferentialField Differential { get; }

    public VectorField Field { get; private set; }

    /// <summary>The source itself serves where it is rational or truncated, and where the rewriting swells.</summary>
    public static NormalField Of(VectorField source)
    {
        if (source.Unknowns.Count == 0)
            return new(new(source, []), source);

        long steps =
            Effort.Functions.AllRates + (Effort.Functions.AllRatesPerTerm * source.Rates.Sum(rate => rate.Size));
        try
        {
            if (Budget.TryWithin(steps, () => Rewritten(source)) is { } normal)
                return normal;
        }
        catch (DivideByZeroException)
        {
            // A denominator is zero by an identity, which a piece of the rate may guard against.
        }

        var opaque = new UnknownFunctions(source.Symbols.Count);
        while (opaque.SymbolCount < source.SymbolCount)
            opaque.Fresh(symbol => new(symbol, source.AllUnknowns[symbol].Description));
        var plain = new VectorField(source.Symbols, source.Rates) { Unknowns = source.Unknowns, AllUnknowns = opaque };
        return new(new(plain, plain.Rates), source);
    }

    /// <summary>A law of the <see cref="Field"/>, in the symbols of the <see cref="Differential"/> one.</summary>
    public Polynomial InGenerators(Polynomial law) =>
        generatorOf.Count == 0 ? law : law.Substitute(symbol => Renamed(generatorOf, symbol));

    /// <summary>
    /// A sentence on the signs that the rewriting assumed, if the laws or a proof about them may need those.
    /// </summary>
    public IEnumerable<string> Assumptions(IEnumerable<Polynomial> laws) =>
        SignsNeededBy(laws).Any() ? [Differential.SignAssumption!] : [];

    /// <summary>The formulas that must be positive for these laws, or a proof about them, to be the model's.</summary>
    public IEnumerable<Expression> SignsNeededBy(IEnumerable<Polynomial> laws)
    {
        VectorField source = Differential.Source;
        bool NeedsIdentity(Polynomial law) =>
            law.Has(power => power.Symbol >= source.Symbols.Count) || !source.Conserves(law);
        if (Field == source || !Differential.TakenAsPositive.Any() || !(Field.IsRational || laws.Any(NeedsIdentity)))
            return [];
        return Differential.TakenAsPositive;
    }

    private static Polynomial? Renamed(Dictionary<int, int> numbers, int symbol) =>
        numbers.TryGetValue(symbol, out int number) ? GeneratorRing.Of(number) : null;

    private static NormalField Rewritten(VectorField source)
    {
        var differential = new DifferentialField(source, source.Rates);
        FractionSum[] rates = [.. Enumerable.Range(0, source.Dimension).Select(differential.RateOf)];
        var normal = new NormalField(differential, source);
        if (source.TimeScales is null)
            normal.Field = normal.Renumbered(rates);
        return normal;
    }

    private VectorField Renumbered(FractionSum[] rates)
    {
        (VectorField source, GeneratorRing ring) = (Differential.Source, Differential.Ring);
        IEnumerable<int> used = rates
            .SelectMany(rate => rate.Symbols())
            .Distinct()
            .Where(i => i >= source.Symbols.Count);
        int[] generators = [.. used.OrderBy(symbol => (!ring.IsConstant(symbol), symbol))];
        Dictionary<int, int> numbers = generators
            .Index()
            .ToDictionary(i => i.Item, i => source.Symbols.Count + i.Index);
        foreach ((int generator, int number) in numbers)
            generatorOf[number] = generator;

        SymbolTable symbols = source.Symbols.WithConstants([
            .. generators.Where(ring.IsConstant).Select(ring.FormulaOf),
        ]);
        var unknowns = new UnknownFunctions(symbols.Count);
        bool yieldsToValues = source.Unknowns.All(unknown => unknown.YieldsToValues);
        while (unknowns.SymbolCount < source.Symbols.Count + generators.Length)
            unknowns.Fresh(symbol => new(symbol, source.Unknowns[0].Description) { YieldsToValues = yieldsToValues });
        FractionSum[] renumbered = Array.ConvertAll(rates, rate => rate.Substitute(symbol => Renamed(numbers, symbol)));
        return new(symbols, renumbered)
        {
            Unknowns = unknowns.In(renumbered),
            AllUnknowns = unknowns,
            Assumptions = source.Assumptions,
            Events = source.Events,
        };
    }
}
