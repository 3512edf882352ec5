using ConsLaw.Models;

namespace ConsLaw.Functions;

/// <summary>
/// Rational functions of a model's symbols and of generators. Each derivative and each relation is a true identity, so
/// what is zero here is zero as a function. A relation that is missing can hide a zero, but never feigns one.
/// </summary>
internal sealed class GeneratorRing
{
    private readonly List<Generator> generators = [];
    private readonly Dictionary<int, Dictionary<int, FractionSum>> gradients = [];

    public GeneratorRing(SymbolTable symbols)
    {
        Symbols = symbols;
        Formulas = new(symbols.VariableCount, FormulaOf);
        Time = Add(GeneratorKind.Time, new Builtin("time"), FractionSum.Zero, static _ => FractionSum.Zero).Symbol;
    }

    public SymbolTable Symbols { get; }

    /// <summary>The symbol of the time. Like a variable, it has a coordinate in a gradient.</summary>
    public int Time { get; }

    public IReadOnlyList<Generator> Generators => generators;

    public int SymbolCount => Symbols.Count + generators.Count;

    /// <summary>Writes functions in the model's names.</summary>
    public PolynomialFormulas Formulas { get; }

    public static Polynomial Of(int symbol, int exponent = 1) => new(1, Monomial.Of(symbol, exponent));

    /// <summary>
    /// Null for a variable, a parameter, and any symbol that a caller has numbered beyond the ring's.
    /// </summary>
    public Generator? GeneratorAt(int symbol) =>
        symbol >= Symbols.Count && symbol < SymbolCount ? generators[symbol - Symbols.Count] : null;

    public Expression FormulaOf(int symbol) => GeneratorAt(symbol)?.Formula ?? new Reference(Symbols[symbol].Name);

    public Dependence DependenceOf(int symbol) =>
        symbol < Symbols.VariableCount ? Dependence.Variables : GeneratorAt(symbol)?.Dependence ?? Dependence.None;

    public Dependence DependenceOf(FractionSum function) =>
        function.Symbols().Aggregate(Dependence.None, (all, symbol) => all | DependenceOf(symbol));

    public bool IsConstant(int symbol) => DependenceOf(symbol) == Dependence.None;

    /// <summary>Adds a function of an argument.</summary>
    /// <param name="kind">What function it is.</param>
    /// <param name="formula">What it is in the model's names.</param>
    /// <param name="argument">The argument.</param>
    /// <param name="slope">The derivative by the argument, given the new symbol.</param>
    /// <param name="complete">Adds what else is known of it.</param>
    public Generator Add(
        GeneratorKind kind,
        Expression formula,
        FractionSum argument,
        Func<int, FractionSum> slope,
        Func<Generator, Generator>? complete = null
    )
    {
        Dependence own = kind switch
        {
            GeneratorKind.Time => Dependence.Time,
            GeneratorKind.Indicator => Dependence.Pieces,
            GeneratorKind.Open => Dependence.Unknowns,
            _ => Dependence.None,
        };
        var generator = new Generator(SymbolCount, kind, formula)
        {
            Argument = argument,
            Slope = slope(SymbolCount),
            Dependence = own | DependenceOf(argument),
        };
        generators.Add(complete?.Invoke(generator) ?? generator);
        return generators[^1];
    }

    /// <summary>The partial derivatives by the variables and the time, of a function without unknowns.</summary>
    public Dictionary<int, FractionSum> Gradient(FractionSum function)
    {
        var sums = new SortedDictionary<int, FractionSum.Builder>();
        foreach ((int symbol, FractionSum outer) in function.Derivatives(symbol => !IsConstant(symbol)))
        {
            foreach ((int coordinate, FractionSum inner) in GradientOf(symbol))
            {
                if (!sums.TryGetValue(coordinate, out FractionSum.Builder? sum))
                    sums[coordinate] = sum = new();
                sum.AddProduct(outer, inner);
            }
        }

        return sums.ToDictionary(entry => entry.Key, entry => Reduced(entry.Value.ToSum()));
    }

    /// <summary>
    /// The same function, with the relations of the varying generators used wherever they lower a power in a numerator.
    /// Constants such as √2 stay free, so that coefficients are rational functions.
    /// </summary>
    public FractionSum Reduced(FractionSum function) => Reduced(function, symbol => !IsConstant(symbol));

    /// <summary>The same with the constants' relations too.</summary>
    public FractionSum FullyReduced(FractionSum function) => Reduced(function, static _ => true);

    /// <summary>A polynomial that is zero exactly if the relations make the function so.</summary>
    public Polynomial Numerator(FractionSum function)
    {
        Polynomial numerator = function.Combine().Numerator;
        return FullyReduced(numerator * numerator.MonomialDenominator()).AsPolynomial!;
    }

    public bool IsZero(FractionSum function) =>
        function.Symbols().Any(symbol => GeneratorAt(symbol)?.Relation is not null)
            ? Numerator(function).IsZero
            : function.IsIdenticallyZero();

    private FractionSum Reduced(FractionSum function, Func<int, bool> isUsed)
    {
        bool IsReducible(Power power) =>
            GeneratorAt(power.Symbol) is { Relation.Degree: var degree, Kind: var kind }
            && (power.Exponent >= degree || (power.Exponent < 0 && kind == GeneratorKind.Root))
            && isUsed(power.Symbol);
        while (function.Fractions.Any(fraction => fraction.Numerator.Has(IsReducible)))
        {
            function = FractionSum.Sum(
                from fraction in function.Fractions
                from part in fraction.Numerator.Collect(symbol => GeneratorAt(symbol)?.Relation is not null)
                let powers = part.Monomial.Powers.ToArray()
                let factors = powers.Select(power =>
                    IsReducible(power) ? Lowered(power) : Of(power.Symbol, power.Exponent)
                )
                select FractionSum.Product([FractionSum.Of(part.Coefficient, fraction.Denominator), .. factors])
            );
        }

        return function;
    }

    private FractionSum Lowered(Power power)
    {
        (int degree, Polynomial value) = GeneratorAt(power.Symbol)!.Relation!.Value;
        int quotient = (int)Math.Floor((double)power.Exponent / degree);
        return ((FractionSum)value).Pow(quotient) * Of(power.Symbol, power.Exponent - (quotient * degree));
    }

    private Dictionary<int, FractionSum> GradientOf(int symbol)
    {
        if (symbol < Symbols.VariableCount || symbol == Time)
            return new() { [symbol] = new Polynomial(1) };
        if (gradients.TryGetValue(symbol, out Dictionary<int, FractionSum>? known))
            return known;

        // An indicator is constant on each piece.
        Generator generator = GeneratorAt(symbol)!;
        return gradients[symbol] = generator.Kind switch
        {
            GeneratorKind.Open => throw new InvalidOperationException("An unknown function has no derivative."),
            GeneratorKind.Indicator => [],
            _ => Gradient(generator.Argument).ToDictionary(entry => entry.Key, entry => entry.Value * generator.Slope),
        };
    }
}
