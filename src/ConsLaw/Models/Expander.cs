namespace ConsLaw.Models;

/// <summary>
/// Expands formulas into rational functions of the symbols. Whatever is not one becomes an unknown function.
/// </summary>
/// <remarks>
/// So does an operation whose result has <c>mostTerms</c> more terms than its formula has parts, and a quantity whose
/// rule <c>definitionOf</c> withholds.
/// </remarks>
internal sealed class Expander(
    ModelIndex index,
    Roles roles,
    SymbolTable symbols,
    UnknownFunctions unknowns,
    int mostTerms,
    Func<string, Expression?> definitionOf
) : FormulaEvaluator<FractionSum>(index, definitionOf, StepsForFormula(mostTerms))
{
    // An operation may pass over each term of its operands so often, and have so many terms to spare.
    private const int PassesOverOperands = 4;
    private const int SpareTerms = 200;

    // Powers that real rate laws have are never refused; at worst they become unknown functions.
    private const int GreatestUsualExponent = 50;

    // A binomial coefficient with this lower index is far beyond any limit.
    private const int GreatestChoice = 20;

    private static readonly FractionSum One = new Polynomial(1);

    private readonly ModelIndex index = index;
    private readonly Dictionary<string, FractionSum> leaves = [];
    private readonly Dictionary<Quantity, FractionSum> inverseSizes = [];

    /// <summary>The size of a species' compartment.</summary>
    public FractionSum SizeOf(Quantity species) => ValueOf(species.Compartment!.Name);

    public FractionSum Unknown(string description, string? name = null) =>
        unknowns.Fresh(symbol => new(symbol, description) { Name = name });

    /// <summary>One over the size of a species' compartment.</summary>
    public FractionSum PerSize(Quantity species)
    {
        Quantity compartment = species.Compartment!;
        if (inverseSizes.TryGetValue(compartment, out FractionSum? inverse))
            return inverse;

        FractionSum size = SizeOf(species);
        if (size.IsIdenticallyZero())
        {
            throw new ModelException(
                compartment.Place,
                $"the compartment '{compartment.Name}' has size zero, so '{species.Name}' has no concentration",
                "Give it a positive size"
            );
        }

        return inverseSizes[compartment] = Arithmetic(new Reciprocal(new Reference(compartment.Name)), [size]);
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

    private static long StepsForFormula(int mostTerms) =>
        Math.Max(Effort.Formulas.Expansion, Effort.Formulas.ExpansionPerTerm * mostTerms);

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
        bool isShort = value is not null && (value.Size <= mostTerms || value.Size <= mostTerms + node.Size());
        return isShort ? value! : unknowns.Shared(node, operands, symbol => Oversized(symbol, node));
    }

    private FractionSum? Attempt(Expression node, FractionSum[] operands, long size)
    {
        long terms = mostTerms + (PassesOverOperands * size) + SpareTerms;
        return Budget.TryWithin(Effort.Formulas.ExpansionPerTerm * terms, () => Exactly(node, operands));
    }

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
        {
            string description = $"The reaction {name} has no rate";
            return unknowns.Fresh(symbol => new(symbol, description) { Name = name, IsMissingRate = true });
        }

        switch (roles.Of(quantity))
        {
            case Role.Defined:
                return Unknown($"{name} is defined through concentrations that depend on it", name);
            case Role.Unknown when quantity.IsConstant:
                return Unknown($"{name} is declared constant in a compartment that is not", name);
            case Role.Unknown:
                return Unknown($"{name} may be determined by an algebraic rule", name);
        }

        Symbol symbol = symbols[symbols.IndexOf(name)];
        FractionSum value = symbol is { IsFixed: true, Value: { } number }
            ? new Polynomial(number)
            : new Polynomial(1, Monomial.Of(symbols.IndexOf(name)));
        return symbol.IsConverted ? value * PerSize(quantity) : value;
    }

    private static FractionSum IntegerPower(FractionSum @base, Rational exponent, SourcePlace place)
    {
        if (exponent.Abs > Limits.Exponent || !exponent.Numerator.TryGetInt32(out int power))
            throw new ModelException(
                place,
                $"the exponent is beyond the limit of {Limits.Exponent}",
                "Use a smaller one"
            );

        long terms = @base.TermCount;
        if (power > GreatestUsualExponent && terms > 1)
        {
            int choice = (int)Math.Min(Math.Min(power, terms - 1), GreatestChoice);
            if (Integer.Binomial(terms + power - 1, choice) > Limits.Expansion)
            {
                throw new ModelException(
                    place,
                    $"multiplied out, this power is beyond the limit of {Limits.Expansion} terms",
                    "Use a smaller exponent"
                );
            }
        }

        return @base.Pow(power);
    }

    private FractionSum Power(Expression node, FractionSum[] operands)
    {
        (FractionSum @base, Rational? exponent) = (operands[0], AsConstant(operands[1]));
        if (exponent is { IsInteger: true } integer)
            return IntegerPower(@base, integer, node.Place);
        if (exponent is { } fraction && AsConstant(@base) is { } number && Builtins.Power(number, fraction) is { } root)
            return Constant(root);

        return unknowns.Shared(node, operands, symbol =>
        {
            (Rational? below, Rational? above) = (AtValues(@base), AtValues(operands[1]));
            Rational? value = below is { } b && above is { } a ? Builtins.Power(b, a) : null;
            bool becomesPolynomial = above is { IsInteger: true } && YieldsToValues(@base);
            return new(symbol, NotRational(node))
            {
                Value = value,
                YieldsToValues = value is not null || becomesPolynomial,
            };
        });
    }

    private FractionSum Application(Builtin builtin, FractionSum[] operands) =>
        unknowns.Shared(builtin, operands, symbol =>
        {
            Rational?[] values = Array.ConvertAll(operands, AtValues);
            Rational? value = values.Contains(null)
                ? null
                : Builtins.Fold(builtin.Name, Array.ConvertAll(values, known => known!.Value));
            bool isChosen =
                builtin.Name == "piecewise"
                && values.Where((_, position) => position % 2 == 1).All(condition => condition is not null)
                && operands.Where((_, position) => position % 2 == 0).All(YieldsToValues);
            string description =
                builtin.Name == "time" ? $"The time, used in {Owner}, is not a variable" : NotRational(builtin);
            return new(symbol, description) { Value = value, YieldsToValues = value is not null || isChosen };
        });

    private string NotRational(Expression node) => $"{FormulaText.Excerpt(node)} in {Owner} is not a rational function";

    private bool YieldsToValues(FractionSum function) =>
        function.Symbols().All(used => used < symbols.Count || unknowns[used].YieldsToValues);

    // The value that --numeric would give.
    private Rational? AtValues(FractionSum function) => function.ValueAt(AtValues);

    private Rational? AtValues(int symbol)
    {
        if (symbol >= symbols.Count)
            return unknowns[symbol].Value;
        bool isConstant = symbol >= symbols.VariableCount && !roles.IsReset(symbols[symbol].Quantity);
        return isConstant ? symbols[symbol].Value : null;
    }
}
