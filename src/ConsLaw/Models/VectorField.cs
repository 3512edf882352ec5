namespace ConsLaw.Models;

/// <summary>
/// A model as exact algebra: variable i changes at the rate <c>Rates[i]</c>, a rational function of the symbols.
/// </summary>
internal sealed class VectorField(SymbolTable symbols, IReadOnlyList<FractionSum> rates)
{
    private string? unknownStem;
    private Dictionary<int, int>? unknownNumbers;

    public SymbolTable Symbols { get; } = symbols;

    public IReadOnlyList<FractionSum> Rates { get; } = rates;

    public int Dimension => Rates.Count;

    /// <summary>The unknown functions that the rates hold, by ascending symbol.</summary>
    public IReadOnlyList<UnknownFunction> Unknowns { get; init; } = [];

    /// <summary>All that were met in the model's formulas, also within others.</summary>
    public UnknownFunctions AllUnknowns { get; init; } = new(symbols.Count);

    /// <summary>The quantities that rules define, multiplied out; only those that the rates need.</summary>
    public IEnumerable<KeyValuePair<string, FractionSum>> Rules { get; init; } = [];

    /// <summary>
    /// Whether no function stands in the rates, not even a constant one: only then are the symbols independent.
    /// </summary>
    public bool IsRational => Unknowns.Count == 0 && Symbols.Constants.Count == 0;

    /// <summary>One more than the greatest symbol in use, the unknown functions included.</summary>
    public int SymbolCount => Unknowns is [.., var last] ? last.Symbol + 1 : Symbols.Count;

    /// <summary>Set only for a field that a proof about the real rates has derived from the model's.</summary>
    public Continuation? Continuation { get; init; }

    /// <summary>The unknowns that are functions of the other symbols, and not independent of them.</summary>
    public IReadOnlyList<UnknownFunction> RealFunctions => Continuation?.Functions ?? [];

    /// <summary>The number of symbols that may be given any values: all before the real functions.</summary>
    public int InputCount => Continuation?.Anchor.Length ?? SymbolCount;

    /// <summary>Sentences on where the field differs from the model as written.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    /// <summary>Multiplies out a formula of the model; null for a field that was derived from another.</summary>
    public Func<Expression, FractionSum>? Expand { get; init; }

    /// <summary>
    /// Builds the field again with the chosen quantities as unknown functions, and not by their rules. Any law of that
    /// is one of this. Null for a field that was derived from another.
    /// </summary>
    public Func<Func<string, bool>, VectorField>? Outline { get; init; }

    /// <summary>The model's events; null for a field that was derived from another.</summary>
    public EventEffects? Events { get; init; }

    /// <summary>If this is a fast field, how it came from the model's.</summary>
    public TimeScales? TimeScales { get; init; }

    /// <exception cref="ModelException">The model or the options are at fault.</exception>
    public static VectorField Of(Model model, AnalysisOptions options) =>
        options.Truncation is { } truncation
            ? TimeScales.FastField(model, options, truncation)
            : new FieldBuilder(model, options).Build();

    public bool IsParameter(int symbol) => symbol >= Dimension && symbol < Symbols.Count;

    /// <summary>The variable that an option names.</summary>
    /// <exception cref="ModelException">There is none.</exception>
    public int VariableNamed(string name, string option)
    {
        int symbol = Symbols.IndexOf(name);
        if (symbol >= 0 && symbol < Dimension)
            return symbol;
        string advice = Spelling.Advice(name, Symbols.Variables.Select(other => other.Name));
        throw new ModelException(new($"{option} {name}"), $"the model has no variable named '{name}'", advice);
    }

    /// <summary>The unknown functions in these functions and within one another, each after those within it.</summary>
    public IEnumerable<UnknownFunction> UnknownsWithin(IEnumerable<FractionSum> functions)
    {
        var found = new SortedDictionary<int, UnknownFunction>();
        var pending = new Stack<UnknownFunction>(AllUnknowns.In(functions));
        while (pending.TryPop(out UnknownFunction? unknown))
        {
            if (found.TryAdd(unknown.Symbol, unknown))
                Array.ForEach(AllUnknowns.In(unknown.Operands), pending.Push);
        }

        return found.Values;
    }

    /// <summary>A symbol's name. The unknown functions are numbered from 1 under a stem of their own.</summary>
    public string NameOf(int symbol)
    {
        if (symbol < Symbols.Count)
            return Symbols[symbol].Name;
        unknownNumbers ??= Unknowns.Index().ToDictionary(entry => entry.Item.Symbol, entry => entry.Index + 1);
        return $"{unknownStem ??= Symbols.FreeStem("u")}{unknownNumbers.GetValueOrDefault(symbol)}";
    }

    /// <summary>A function of the symbols as a formula.</summary>
    public string Describe(FractionSum function) => new PolynomialText(Symbols, new Notation(NameOf)).Sum(function);

    /// <summary>Another field in the same symbols.</summary>
    public VectorField WithRates(IReadOnlyList<FractionSum> others) =>
        new(Symbols, others)
        {
            Unknowns = Unknowns,
            AllUnknowns = AllUnknowns,
            Continuation = Continuation,
        };

    /// <summary>This field, for a job that cannot work with unknown functions.</summary>
    /// <exception cref="ModelException">A rate holds one.</exception>
    public VectorField WithoutUnknowns(Model model, string job)
    {
        if (Unknowns is not [var first, ..])
            return this;
        string remedy = Unknowns.All(unknown => unknown.YieldsToValues)
            ? "Add --numeric, which makes them so"
            : "Use the command find, which takes any rate";
        throw new ModelException(new(model.Source), $"{first.Description}, and {job} needs explicit rates", remedy);
    }

    /// <summary>The derivative along the field, Σ f_i ∂φ/∂x_i.</summary>
    public FractionSum Derivative(Polynomial function)
    {
        var sum = new FractionSum.Builder();
        foreach ((Rational coefficient, Monomial monomial) in function)
        {
            foreach ((int variable, int exponent) in monomial.SplitAt(Dimension).Below.Powers)
            {
                var slope = new Polynomial(coefficient * exponent, monomial * Monomial.Of(variable, -1));
                sum.AddProduct(slope, Rates[variable]);
            }
        }

        return sum.ToSum();
    }

    /// <summary>The names of the events that can change a law.</summary>
    public string[] Breaking(Polynomial law, bool isExact)
    {
        int[] used = law.Symbols();
        if (Events is null || !used.Any(IsConstant))
            return Events?.Breaking(law, isExact) ?? [];
        return Events.Touching([
            .. used.SelectMany(i => IsConstant(i) ? Symbols.SymbolsIn(Symbols[i].Definition!) : [i]),
        ]);

        bool IsConstant(int symbol) => symbol < Symbols.Count && Symbols[symbol].Definition is not null;
    }

    /// <summary>The exact test that every law passes before it is reported.</summary>
    public bool Conserves(Polynomial function) => Derivative(function).IsIdenticallyZero();
}
