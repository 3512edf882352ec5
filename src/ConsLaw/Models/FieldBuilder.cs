namespace ConsLaw.Models;

/// <summary>Turns a model into its vector field: numbers the symbols, puts in the values asked for, and sums the reactions.</summary>
internal sealed class FieldBuilder
{
    // The terms that one operation may give: at first, where all rates together are too much, and where only size keeps them from being exact.
    private const int UsualTerms = 2_000;
    private const int FewTerms = 30;
    private const int ManyTerms = 100_000;

    private const long StepsForAllRates = 250_000_000;
    private const long StepsPerPart = 3_000;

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
        symbols = new([.. Symbols(Role.Variable)], [.. Symbols(Role.Parameter).Select(Fix)]);

        IEnumerable<Symbol> Symbols(Role role) =>
            model
                .Quantities.Where(quantity => roles.Of(quantity) == role)
                .Select(quantity =>
                    new Symbol(quantity, values.Of(quantity)) { Measure = roles.MeasureOf(quantity) } is var symbol
                    && symbol.IsConverted
                        ? symbol with
                        {
                            Value = values.AmountOf(quantity),
                        }
                        : symbol
                );

        Symbol Fix(Symbol parameter)
        {
            bool wanted =
                parameter.Value is not null
                && ((options.Numeric && !options.KeepsSymbolic(parameter.Name)) || values.IsSet(parameter.Quantity))
                && staysSymbolic?.Invoke(parameter.Name) != true;
            if (wanted && roles.IsReset(parameter.Quantity))
                notes[parameter.Name] = $"{parameter.Name} stays a symbol, because an event changes its value.";
            return parameter with { IsFixed = wanted && !roles.IsReset(parameter.Quantity) };
        }
    }

    /// <summary>A large expansion is worth its cost only if it leaves no unknown function, since any one rules out a proof.</summary>
    public VectorField Build()
    {
        long steps =
            StepsForAllRates + (StepsPerPart * ModelCheck.Formulas(model).Sum(part => part.Formula?.Size() ?? 0));
        var unknowns = new UnknownFunctions(symbols.Count);
        if (Budget.TryWithin(steps, () => Build(UsualTerms, unknowns)) is not { } field)
            return Build(FewTerms, new(symbols.Count));
        return
            unknowns.AreAllOversized
            && Budget.TryWithin(steps, () => Build(ManyTerms, new(symbols.Count))) is { Unknowns: [] } exact
            ? exact
            : field;
    }

    private VectorField Build(int mostTerms, UnknownFunctions unknowns)
    {
        var expander = new Expander(model.Index, roles, symbols, unknowns, mostTerms);
        FractionSum.Builder?[] changes = ChangesOfAmount(expander);
        var rates = new FractionSum[symbols.VariableCount];
        for (int variable = 0; variable < rates.Length; variable++)
        {
            (Quantity quantity, FractionSum? change) = (symbols[variable].Quantity, changes[variable]?.ToSum());
            changes[variable] = null;
            if (change is not null && quantity.ConversionFactor is { } factor)
                change *= expander.ValueOf(factor.Name);
            rates[variable] =
                quantity.Rate is { } rule ? expander.Evaluate(rule, $"the equation of {quantity.Name}")
                : change is null ? FractionSum.Zero
                : symbols[variable].Measure == Measure.Concentration ? change * expander.PerSize(quantity)
                : change;
        }

        int[] used =
            unknowns.SymbolCount == symbols.Count
                ? []
                :
                [
                    .. rates
                        .SelectMany(rate => rate.Symbols())
                        .Where(symbol => symbol >= symbols.Count)
                        .Distinct()
                        .Order(),
                ];
        UnknownFunction[] inRates = [.. used.Select(symbol => unknowns[symbol])];
        return new(symbols, rates)
        {
            Unknowns = inRates,
            Assumptions = [.. model.Notes, .. notes.Values, .. UnknownFunctions.Assumptions(inRates)],
            Events = new EventEffects(model, symbols, expander, values),
        };
    }

    private FractionSum.Builder?[] ChangesOfAmount(Expander expander)
    {
        var changes = new FractionSum.Builder?[symbols.VariableCount];
        foreach (Reaction reaction in model.Reactions)
        {
            // A rate that changes no variable is never expanded.
            FractionSum? flux = null;
            foreach (
                (IReadOnlyList<Participant> side, bool consumed) in (ReadOnlySpan<(IReadOnlyList<Participant>, bool)>)
                    [(reaction.Reactants, true), (reaction.Products, false)]
            )
            {
                foreach ((Quantity species, Expression stoichiometry) in side)
                {
                    if (species is { IsBoundary: false, IsConstant: false } && !Roles.Reacts(species))
                        notes.TryAdd(
                            species.Name,
                            $"{species.Name} has a rule and also takes part in reactions; the rule alone decides its value."
                        );
                    if (
                        !Roles.Reacts(species)
                        || symbols.IndexOf(species.Name) is not (>= 0 and int variable)
                        || variable >= changes.Length
                    )
                        continue;
                    flux ??= Flux(reaction, expander);
                    FractionSum.Builder change = changes[variable] ??= new();
                    if (stoichiometry is Number { Value: var count })
                        change.AddMultiple(consumed ? -count : count, flux);
                    else
                        change.AddProduct(
                            expander.Evaluate(consumed ? new Negation(stoichiometry) : stoichiometry, reaction.Name),
                            flux
                        );
                }
            }
        }

        return changes;
    }

    private static FractionSum Flux(Reaction reaction, Expander expander) =>
        reaction.IsFast
            ? expander.Unknown($"The flux of the fast reaction {reaction.Name} is whatever keeps it at equilibrium")
        : reaction.Rate is { } rate ? expander.Evaluate(rate, reaction.Name)
        : expander.ValueOf(reaction.Name);
}
