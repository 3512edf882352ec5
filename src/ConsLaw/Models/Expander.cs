namespace ConsLaw.Models;

/// <summary>Expands formulas into rational functions of the symbols. Whatever is not one becomes an unknown function.</summary>
/// <remarks>So does an operation whose result has <c>mostTerms</c> more terms than its formula has parts.</remarks>
internal sealed class Expander(
    ModelIndex index,
    Roles roles,
    SymbolTable symbols,
    UnknownFunctions unknowns,
    int mostTerms
) : FormulaEvaluator<FractionSum>(index, index.Definition, steps: Math.Max(20_000_000, StepsPerTerm * mostTerms))
{
    private const long StepsPerTerm = 1_000;

    private static readonly FractionSum One = new Polynomial(1);

    private readonly ModelIndex index = index;
    private readonly Dictionary<string, FractionSum> leaves = [];
    private readonly Dictionary<Quantity, FractionSum> inverseSizes = [];

    /// <summary>The size of a species' compartment.</summary>
    public FractionSum SizeOf(Quantity species) => ValueOf(species.Compartment!.Name);

    public FractionSum Unknown(string description) => unknowns.Fresh(symbol => new(symbol, description));

    /// <summary>One over the size of a species' compartment.</summary>
    public FractionSum PerSize(Quantity species)
    {
        Quantity compartment = species.Compartment!;
        if (!inverseSizes.TryGetValue(compartment, out FractionSum? inverse))
        {
            inverseSizes[compartment] = inverse =
                SizeOf(species) is var size && size.IsIdenticallyZero()
                    ? throw new ModelException(
                        compartment.Place,
                        $"the compartment '{compartment.Name}' has size zero, so '{species.Name}' has no concentration",
                        "Give it a positive size"
                    )
                    : Arithmetic(new Reciprocal(new Reference(compartment.Name)), [size]);
        }

        return inverse;
    }

    protected override FractionSum Constant(Rational value) => value.IsOne ? One : new Polynomial(value);

    protected override Rational? AsConstant(FractionSum value) =>
        value.AsPolynomial is { IsConstant: true } constant ? constant.LeadingCoefficient : null;

    protected override FractionSum Leaf(string name)
    {
        if (!leaves.TryGetValue(name, out FractionSum? value))
            leaves[name] = value = Meaning(name);
        return value;
    }

    protected override FractionSum Apply(Expression node, FractionSum[] operands) =>
        node switch
        {
            Builtin builtin => Application(builtin, operands),
            Unspecified open => Unknown($"{open.Description} in {Owner} is left open by the model"),
            _ => Arithmetic(node, operands),
        };

    protected override FractionSum TooLarge(Expression formula) => unknowns.Fresh(symbol => Oversized(symbol, formula));

    protected override FractionSum DividedByZero(Expression node, bool guarded) =>
        guarded ? Unknown($"{FormulaText.Excerpt(node)} in {Owner} divides by zero") : throw DivisionByZero(node.Place);

    private UnknownFunction Oversized(int symbol, Expression formula) =>
        new(symbol, $"{FormulaText.Excerpt(formula)} in {Owner} has too many terms to multiply out")
        {
            IsOversized = true,
        };

    private FractionSum Arithmetic(Expression node, FractionSum[] operands)
    {
        long size = 0;
        foreach (FractionSum operand in operands)
            size += operand.Size;

        // Single terms cannot swell, and are most of a large network.
        FractionSum? value =
            size <= operands.Length && node is not Exponentiation
                ? Exactly(node, operands)
                : Attempt(node, operands, size);
        return value is not null && (value.Size <= mostTerms || value.Size <= mostTerms + node.Size())
            ? value
            : unknowns.Shared(
                node switch
                {
                    Sum => "+",
                    Product => "*",
                    Negation => "-",
                    Reciprocal => "/",
                    _ => "^",
                },
                operands,
                symbol => Oversized(symbol, node)
            );
    }

    private FractionSum? Attempt(Expression node, FractionSum[] operands, long size) =>
        Budget.TryWithin(StepsPerTerm * (mostTerms + (4 * size) + 200), () => Exactly(node, operands));

    private FractionSum Exactly(Expression node, FractionSum[] operands) =>
        node switch
        {
            Sum => FractionSum.Sum(operands),
            Product => FractionSum.Product(operands),
            Negation => -operands[0],
            Reciprocal => operands[0].Inverse(),
            _ => Power(node, operands),
        };

    private FractionSum Meaning(string name)
    {
        if (!index.Quantities.TryGetValue(name, out Quantity? quantity))
            return unknowns.Fresh(symbol => new(symbol, $"The reaction {name} has no rate") { MissingRate = name });
        if (roles.Of(quantity) == Role.Defined)
            return Unknown($"{name} is defined through concentrations that depend on it");
        if (roles.Of(quantity) == Role.Unknown)
            return Unknown(
                quantity.IsConstant
                    ? $"{name} is declared constant in a compartment that is not"
                    : $"{name} may be determined by an algebraic rule"
            );
        Symbol symbol = symbols[symbols.IndexOf(name)];
        FractionSum value = symbol is { IsFixed: true, Value: { } number }
            ? new Polynomial(number)
            : new Polynomial(1, Monomial.Of(symbols.IndexOf(name)));
        return symbol.IsConverted ? value * PerSize(quantity) : value;
    }

    private FractionSum Power(Expression node, FractionSum[] operands)
    {
        (FractionSum @base, Rational? exponent) = (operands[0], AsConstant(operands[1]));
        if (exponent is { IsInteger: true } integer)
        {
            if (integer.Abs > Limits.Exponent || !integer.Numerator.TryGetInt32(out int power))
                throw new ModelException(
                    node.Place,
                    $"the exponent is beyond the limit of {Limits.Exponent}",
                    "Use a smaller one"
                );

            // Powers that real rate laws have are never refused; at worst they become unknown functions.
            if (
                power > 50
                && @base.TermCount > 1
                && Integer.Binomial(
                    @base.TermCount + power - 1,
                    (int)Math.Min(Math.Min(power, @base.TermCount - 1), 20)
                ) > Limits.Expansion
            )
                throw new ModelException(
                    node.Place,
                    $"multiplied out, this power is beyond the limit of {Limits.Expansion} terms",
                    "Use a smaller exponent"
                );
            return @base.Pow(power);
        }

        if (exponent is { } fraction && AsConstant(@base) is { } number && Builtins.Power(number, fraction) is { } root)
            return Constant(root);
        return unknowns.Shared("^", operands, symbol =>
        {
            (Rational? below, Rational? above) = (AtValues(@base), AtValues(operands[1]));
            Rational? value = below is { } b && above is { } a ? Builtins.Power(b, a) : null;
            return new(symbol, NotRational(node))
            {
                Value = value,
                YieldsToValues = value is not null || (above is { IsInteger: true } && YieldsToValues(@base)),
            };
        });
    }

    private FractionSum Application(Builtin builtin, FractionSum[] operands)
    {
        string operation = Dependencies.IsHistory(builtin)
            ? $"{builtin.Name} {((Reference)builtin.Operands[0]).Name}"
            : builtin.Name;
        return unknowns.Shared(operation, operands, symbol =>
        {
            Rational?[] values = Array.ConvertAll(operands, AtValues);
            Rational? value = values.Contains(null)
                ? null
                : Builtins.Fold(builtin.Name, Array.ConvertAll(values, known => known!.Value));
            bool chosen =
                builtin.Name == "piecewise"
                && values.Where((_, position) => position % 2 == 1).All(condition => condition is not null)
                && operands.Where((_, position) => position % 2 == 0).All(YieldsToValues);
            return new(
                symbol,
                builtin.Name == "time" ? $"The time, used in {Owner}, is not a variable" : NotRational(builtin)
            )
            {
                Value = value,
                YieldsToValues = value is not null || chosen,
            };
        });
    }

    private string NotRational(Expression node) => $"{FormulaText.Excerpt(node)} in {Owner} is not a rational function";

    private bool YieldsToValues(FractionSum function) =>
        function.Symbols().All(used => used < symbols.Count || unknowns[used].YieldsToValues);

    // The value that --numeric would give.
    private Rational? AtValues(FractionSum function) =>
        function.ValueAt(symbol =>
            symbol >= symbols.Count ? unknowns[symbol].Value
            : symbol >= symbols.VariableCount && !roles.IsReset(symbols[symbol].Quantity) ? symbols[symbol].Value
            : null
        );
}
