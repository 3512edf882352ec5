namespace ConsLaw.Models;

/// <summary>A variable or parameter of a vector field.</summary>
/// <param name="Quantity">What it stands for.</param>
/// <param name="Value">Its value, for a variable at time 0, if that is known exactly.</param>
internal sealed record Symbol(Quantity Quantity, Rational? Value)
{
    public string Name => Quantity.Name;

    public Measure Measure { get; init; }

    /// <summary>
    /// Whether this is the amount of a species whose name, in the model's formulas, means its concentration.
    /// </summary>
    public bool IsConverted => Measure == Measure.Amount && Quantity.IsConcentration;

    /// <summary>Whether this is a parameter whose value has been put in, so that no polynomial holds it.</summary>
    public bool IsFixed { get; init; }

    /// <summary>
    /// For a constant such as exp(−E/T) that stands as a further parameter, its formula in the others.
    /// </summary>
    public Expression? Definition { get; init; }
}

/// <summary>
/// What the symbol numbers in polynomials mean: first the variables, then the parameters. Each group is
/// sorted by name, so that no result depends on the order of a model's lines.
/// </summary>
internal sealed class SymbolTable
{
    /// <summary>The usual name of the time.</summary>
    public const string Time = "time";

    private readonly Symbol[] symbols;
    private readonly Dictionary<string, int> numbers = [];

    public SymbolTable(
        IReadOnlyList<Symbol> variables,
        IReadOnlyList<Symbol> parameters,
        IReadOnlyList<Symbol>? constants = null
    )
    {
        (Variables, Parameters, Constants) = (variables, parameters, constants ?? []);
        symbols =
        [
            .. variables.OrderBy(symbol => symbol.Name, NaturalOrder.Instance),
            .. parameters.OrderBy(symbol => symbol.Name, NaturalOrder.Instance),
            .. Constants,
        ];
        for (int number = 0; number < symbols.Length; number++)
            numbers[symbols[number].Name] = number;
    }

    /// <summary>The variables in the model's order, which is not that of their numbers.</summary>
    public IReadOnlyList<Symbol> Variables { get; }

    /// <summary>The parameters in the model's order.</summary>
    public IReadOnlyList<Symbol> Parameters { get; }

    /// <summary>The symbols that have a <see cref="Symbol.Definition"/>. They are numbered last.</summary>
    public IReadOnlyList<Symbol> Constants { get; }

    public int VariableCount => Variables.Count;

    public int Count => symbols.Length;

    /// <summary>A name for the time that no symbol has.</summary>
    public string NameOfTime
    {
        get
        {
            string name = Time;
            while (numbers.ContainsKey(name))
                name += "_";
            return name;
        }
    }

    public Symbol this[int number] => symbols[number];

    /// <summary>The number of the symbol with this name, or -1.</summary>
    public int IndexOf(string name) => numbers.GetValueOrDefault(name, -1);

    /// <summary>The value at time 0, or null if a symbol has none or the point is a pole.</summary>
    public Rational? InitialValue(FractionSum function) => function.ValueAt(symbol => symbols[symbol].Value);

    /// <summary>A formula at time 0, as far as the values are known.</summary>
    public Expression AtStart(Expression formula) => Folded.Substitute(formula, StartOf, time: new Number(0));

    /// <summary>The symbols that a formula names, each once.</summary>
    public IEnumerable<int> SymbolsIn(Expression formula) =>
        formula.Parts().OfType<Reference>().Select(reference => IndexOf(reference.Name)).Distinct();

    /// <summary>The same symbols under the same numbers, and after them these constants.</summary>
    public SymbolTable WithConstants(IReadOnlyList<Expression> definitions)
    {
        if (definitions.Count == 0)
            return this;
        string stem = FreeStem("c");
        Symbol Constant(Expression definition, int index) =>
            new(new Quantity($"{stem}{index + 1}", default), (AtStart(definition) as Number)?.Value)
            {
                Definition = definition,
            };
        return new(Variables, Parameters, [.. definitions.Select(Constant)]);
    }

    /// <summary>A stem for numbered labels, such as v in v1, v2, with which no symbol can be confused.</summary>
    public string FreeStem(string stem)
    {
        while (symbols.Any(symbol => symbol.Name.AsSpan().TrimEnd("0123456789").TrimEnd('_').SequenceEqual(stem)))
            stem += stem[^1];
        return stem;
    }

    // A value such as pi/3 is not rational, but needs no other.
    private Expression? StartOf(string name) =>
        symbols[IndexOf(name)] switch
        {
            { Value: { } value } => new Number(value),
            { Quantity.Initial: { } initial, IsConverted: false }
                when Dependencies.Uses(initial, withHistory: true).Count == 0 => initial,
            _ => null,
        };
}
