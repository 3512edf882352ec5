namespace ConsLaw.Models;

/// <summary>
/// Turns a model into its vector field: numbers the symbols, puts in the values asked for, and sums the reactions.
/// </summary>
internal sealed class FieldBuilder
{
    // The terms that one operation may give: at first, where all rates together are too much, and where only size keeps
    // them from being exact.
    private const int UsualTerms = 2_000;
    private const int FewTerms = 30;
    private const int ManyTerms = 100_000;

    private readonly Model model;
    private readonly Roles roles;
    private readonly InitialValues values;
    private readonly SymbolTable symbols;
    private readonly OrderedDictionary<string, string> notes = [];

    /// <param name="model">The model.</param>
    /// <param name="options">The values to put in.</param>
    /// <param name="staysSymbolic">Parameters that take no value whatever the options say.</param>
    public FieldBuilder(Model model, AnalysisOptions options, Func<string, bool>? staysSymbolic = null)
    {
        this.model = model;
        values = new InitialValues(model, options.Values);
        roles = new Roles(model);
        IEnumerable<Symbol> SymbolsOf(Role role) =>
            model.Quantities.Where(quantity => roles.Of(quantity) == role).Select(ToSymbol);
        symbols = new([.. SymbolsOf(Role.Variable)], [.. SymbolsOf(Role.Parameter).Select(Fix)]);

        Symbol Fix(Symbol parameter)
        {
            bool isNumeric = options.Numeric && !options.KeepsSymbolic(parameter.Name);
            bool isWanted = isNumeric || values.IsSet(parameter.Quantity);
            if (!isWanted || parameter.Value is null || staysSymbolic?.Invoke(parameter.Name) == true)
                return parameter;
            if (!roles.IsReset(parameter.Quantity))
                return parameter with { IsFixed = true };
            notes[parameter.Name] = $"{parameter.Name} stays a symbol, because an event changes its value.";
            return parameter;
        }
    }

    public SymbolTable Symbols => symbols;

    /// <summary>
    /// A large expansion is worth its cost only if it leaves no unknown function, since any one rules out a proof.
    /// </summary>
    public VectorField Build()
    {
        long steps = Effort.Formulas.AllRates + (Effort.Formulas.AllRatesPerPart * ModelCheck.WrittenSize(model));
        var unknowns = new UnknownFunctions(symbols.Count);
        if (Budget.TryWithin(steps, () => Build(UsualTerms, unknowns)) is not { } field)
            return Build(FewTerms, new(symbols.Count));
        if (!unknowns.AreAllOversized)
            return field;

        VectorField? larger = Budget.TryWithin(steps, () => Build(ManyTerms, new(symbols.Count)));
        return larger is { Unknowns: [] } ? larger : field;
    }

    private static FractionSum Flux(Reaction reaction, Expander expander)
    {
        if (reaction.IsFast)
            return expander.Unknown(
                $"The flux of the fast reaction {reaction.Name} is whatever keeps it at equilibrium"
            );
        return reaction.Rate is { } rate ? expander.Evaluate(rate, reaction.Name) : expander.ValueOf(reaction.Name);
    }

    private Symbol ToSymbol(Quantity quantity)
    {
        var symbol = new Symbol(quantity, values.Of(quantity)) { Measure = roles.MeasureOf(quantity) };
        return symbol.IsConverted ? symbol with { Value = values.AmountOf(quantity) } : symbol;
    }

    private VectorField Build(int mostTerms, UnknownFunctions unknowns, Func<string, bool>? isWithheld = null)
    {
        Expression? DefinitionOf(string key) => isWithheld?.Invoke(key) == true ? null : model.Index.Definition(key);
        var expander = new Expander(model.Index, roles, symbols, unknowns, mostTerms, DefinitionOf);
        var changes = new FractionSum.Builder?[symbols.VariableCount];
        foreach (Reaction reaction in model.Reactions)
            AddChanges(reaction, changes, expander);

        var rates = new FractionSum[symbols.VariableCount];
        for (int variable = 0; variable < rates.Length; variable++)
        {
            rates[variable] = Rate(symbols[variable], changes[variable]?.ToSum(), expander);
            changes[variable] = null;
        }

        UnknownFunction[] inRates = unknowns.In(rates);
        return new(symbols, rates)
        {
            Unknowns = inRates,
            AllUnknowns = unknowns,
            Rules = expander.Defined.Where(definition => model.Index.Quantities.ContainsKey(definition.Key)),
            Assumptions = [.. Cautions.Of(model, symbols), .. notes.Values, .. UnknownFunctions.Assumptions(inRates)],
            Expand = formula => expander.Evaluate(formula, model.Name),
            Outline = withheld => Build(UsualTerms, new(symbols.Count), withheld),
            Events = new EventEffects(model, symbols, expander, values),
        };
    }

    private static FractionSum Rate(Symbol variable, FractionSum? changeOfAmount, Expander expander)
    {
        Quantity quantity = variable.Quantity;
        if (quantity.Rate is { } rule)
            return expander.Evaluate(rule, $"the equation of {quantity.Name}");
        if (changeOfAmount is null)
            return FractionSum.Zero;
        if (quantity.ConversionFactor is { } factor)
            changeOfAmount *= expander.ValueOf(factor.Name);
        return variable.Measure == Measure.Concentration ? changeOfAmount * expander.PerSize(quantity) : changeOfAmount;
    }

    private void AddChanges(Reaction reaction, FractionSum.Builder?[] changes, Expander expander)
    {
        // A rate that changes no variable is never expanded.
        FractionSum? flux = null;
        foreach (Participant reactant in reaction.Reactants)
            Add(reactant, isConsumed: true);
        foreach (Participant product in reaction.Products)
            Add(product, isConsumed: false);

        void Add(Participant participant, bool isConsumed)
        {
            (Quantity species, Expression count) = participant;
            if (VariableOf(species) is not { } variable)
                return;
            flux ??= Flux(reaction, expander);
            FractionSum.Builder change = changes[variable] ??= new();
            if (count is Number { Value: var number })
                change.AddMultiple(isConsumed ? -number : number, flux);
            else
                change.AddProduct(expander.Evaluate(isConsumed ? new Negation(count) : count, reaction.Name), flux);
        }
    }

    // Null if reactions do not change the species.
    private int? VariableOf(Quantity species)
    {
        if (Roles.Reacts(species))
            return symbols.IndexOf(species.Name) is >= 0 and int symbol && symbol < symbols.VariableCount
                ? symbol
                : null;
        if (species is { IsBoundary: false, IsConstant: false })
        {
            notes.TryAdd(
                species.Name,
                $"{species.Name} has a rule and also takes part in reactions; the rule alone decides its value."
            );
        }

        return null;
    }
}
