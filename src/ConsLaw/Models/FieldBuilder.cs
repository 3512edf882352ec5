namespace ConsLaw.Models;

/// <summary>Turns a model into its vector field: numbers the symbols, puts in the values asked for, and sums the reactions.</summary>
internal sealed class FieldBuilder
{
    private readonly Model model;
    private readonly InitialValues values;
    private readonly SymbolTable symbols;
    private readonly UnknownFunctions unknowns;
    private readonly Expander expander;
    private readonly OrderedDictionary<string, string> notes = [];

    public FieldBuilder(Model model, AnalysisOptions options)
    {
        this.model = model;
        values = new InitialValues(model, options.Values);
        var roles = new Roles(model);
        symbols = new([.. Symbols(Role.Variable)], [.. Symbols(Role.Parameter).Select(Fix)]);
        unknowns = new(symbols.Count);
        expander = new(model.Index, roles, symbols, unknowns);

        IEnumerable<Symbol> Symbols(Role role) => model.Quantities.Where(quantity => roles.Of(quantity) == role).Select(quantity =>
            new Symbol(quantity, values.Of(quantity)) { Measure = roles.MeasureOf(quantity) } is var symbol && symbol.IsConverted
                ? symbol with { Value = symbol.Value * values.Of(quantity.Compartment!) }
                : symbol);

        Symbol Fix(Symbol parameter)
        {
            bool wanted = parameter.Value is not null && (options.Numeric || values.IsSet(parameter.Quantity));
            if (wanted && roles.IsReset(parameter.Quantity))
                notes[parameter.Name] = $"{parameter.Name} stays a symbol, because an event changes its value.";
            return parameter with { IsFixed = wanted && !roles.IsReset(parameter.Quantity) };
        }
    }

    public VectorField Build()
    {
        FractionSum.Builder?[] changes = ChangesOfAmount();
        var rates = new FractionSum[symbols.VariableCount];
        for (int variable = 0; variable < rates.Length; variable++)
        {
            (Quantity quantity, FractionSum? change) = (symbols[variable].Quantity, changes[variable]?.ToSum());
            changes[variable] = null;
            if (change is not null && quantity.ConversionFactor is { } factor)
                change *= expander.ValueOf(factor.Name);
            rates[variable] = quantity.Rate is { } rule ? expander.Evaluate(rule, $"the equation of {quantity.Name}")
                : change is null ? FractionSum.Zero
                : symbols[variable].Measure == Measure.Concentration ? change * expander.PerSize(quantity)
                : change;
        }

        int[] used = unknowns.SymbolCount == symbols.Count ? [] : [.. rates.SelectMany(rate => rate.Symbols()).Where(symbol => symbol >= symbols.Count).Distinct().Order()];
        UnknownFunction[] inRates = [.. used.Select(symbol => unknowns[symbol])];
        return new(symbols, rates)
        {
            Unknowns = inRates,
            Assumptions = [.. model.Notes, .. notes.Values, .. UnknownFunctions.Assumptions(inRates)],
            Events = new EventEffects(model, symbols, expander, values),
        };
    }

    private FractionSum.Builder?[] ChangesOfAmount()
    {
        var changes = new FractionSum.Builder?[symbols.VariableCount];
        foreach (Reaction reaction in model.Reactions)
        {
            // A rate that changes no variable is never expanded.
            FractionSum? flux = null;
            foreach ((IReadOnlyList<Participant> side, bool consumed) in (ReadOnlySpan<(IReadOnlyList<Participant>, bool)>)[(reaction.Reactants, true), (reaction.Products, false)])
            {
                foreach ((Quantity species, Expression stoichiometry) in side)
                {
                    if (species is { IsBoundary: false, IsConstant: false } && !Roles.Reacts(species))
                        notes.TryAdd(species.Name, $"{species.Name} has a rule and also takes part in reactions; the rule alone decides its value.");
                    if (!Roles.Reacts(species) || symbols.IndexOf(species.Name) is not (>= 0 and int variable) || variable >= changes.Length)
                        continue;
                    flux ??= Flux(reaction);
                    FractionSum count = expander.Evaluate(stoichiometry, reaction.Name);
                    (changes[variable] ??= new()).AddProduct(consumed ? -count : count, flux);
                }
            }
        }

        return changes;
    }

    private FractionSum Flux(Reaction reaction) =>
        reaction.IsFast ? expander.Unknown($"The flux of the fast reaction {reaction.Name} is whatever keeps it at equilibrium")
        : reaction.Rate is { } rate ? expander.Evaluate(rate, reaction.Name)
        : expander.ValueOf(reaction.Name);
}
