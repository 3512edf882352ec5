using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>
/// A model in floating point. A state holds the variables, in the measure that <see cref="Roles"/> gives them, and
/// then the time. Parameters, which only events change, live in registers.
/// </summary>
internal sealed class CompiledModel
{
    private readonly Roles roles;
    private readonly Quantity[] variables;
    private readonly Dictionary<Quantity, int> inputs = [];
    private readonly int[] rates;

    /// <exception cref="ModelException">The model holds something that cannot be simulated, or lacks a value.</exception>
    public CompiledModel(Model model, IReadOnlyDictionary<string, string> settings)
    {
        roles = new(model);
        if (model.AlgebraicRules is [var rule, ..])
            throw Tape.Refusal(
                rule.Place.Source is null ? new(model.Source) : rule.Place,
                $"the algebraic rule 0 = {FormulaText.Excerpt(rule)}"
            );
        if (model.Reactions.FirstOrDefault(reaction => reaction.IsFast || reaction.Rate is null) is { } open)
            throw Tape.Refusal(
                open.Place,
                open.IsFast ? $"the fast reaction {open.Name}" : $"the reaction {open.Name}, which has no rate,"
            );
        variables = [.. model.Quantities.Where(quantity => roles.Of(quantity) == Role.Variable)];

        // The values at time 0 come from a tape of their own, which is asked only for what is used.
        var starts = new List<(int Input, int Value)>();
        var given = new InitialValues(model, settings);
        var start = new Tape(
            model,
            key => settings.ContainsKey(key) ? null : model.Index.InitialDefinition(key),
            (tape, name) =>
                model.Index.Quantities[name] is var quantity && given.IsSet(quantity)
                    ? tape.Input(given.Of(quantity)!.Value.ToDouble())
                    : throw new ModelException(
                        quantity.Place,
                        $"'{name}' has no value",
                        $"Give it one in the model, or with --set {name}=VALUE"
                    )
        );
        Tape = new(model, model.Index.Definition, (tape, name) =>
        {
            Quantity quantity = model.Index.Quantities[name];
            if (roles.Of(quantity) is Role.Unknown or Role.Defined)
                throw Tape.Refusal(
                    quantity.Place,
                    $"'{name}', {(quantity.IsConstant ? "which is constant in a compartment that is not," : "which depends on itself through concentrations,")}"
                );
            int input = inputs[quantity] = tape.Input();
            int size = IsConverted(quantity) ? start.ValueOf(quantity.Compartment!.Name) : -1,
                value = start.ValueOf(name);
            starts.Add((input, size < 0 ? value : start.Emit(static x => x[0] * x[1], value, size)));
            return size < 0
                ? input
                : tape.Emit(static x => x[0] / x[1], input, tape.ValueOf(quantity.Compartment!.Name));
        });
        ILookup<Quantity, (Reaction Reaction, Expression Count)> changes = model
            .Reactions.SelectMany(reaction =>
                reaction
                    .Reactants.Select(side =>
                        (side.Species, Change: (reaction, (Expression)new Negation(side.Stoichiometry)))
                    )
                    .Concat(reaction.Products.Select(side => (side.Species, Change: (reaction, side.Stoichiometry))))
            )
            .ToLookup(use => use.Species, use => use.Change);
        rates =
        [
            .. variables.Select(variable =>
                Tape.Evaluate(variable.Rate ?? RateOf(variable, changes[variable]), variable.Name)
            ),
        ];
        Outputs =
        [
            .. model
                .Quantities.Where(quantity =>
                    roles.Of(quantity) is Role.Variable or Role.Defined
                    || quantity.Kind == QuantityKind.Species
                    || roles.IsReset(quantity)
                )
                .Select(quantity => (quantity, Tape.ValueOf(quantity.Name))),
        ];
        foreach (Quantity species in variables.Where(variable => variable.IsConcentration))
            Tape.ValueOf(species.Compartment!.Name);
        Events =
        [
            .. model
                .Events.Where(change => change.Trigger is not null)
                .Select(change => new CompiledEvent(change, Tape)),
        ];

        start.Run();
        foreach ((int input, int value) in starts)
            Tape.Registers[input] = start.Registers[value];
    }

    public Tape Tape { get; }

    /// <summary>What a trajectory lists, each with the register of what its name means.</summary>
    public (Quantity Quantity, int Register)[] Outputs { get; }

    public CompiledEvent[] Events { get; }

    /// <summary>The state that the registers hold.</summary>
    public double[] State =>
        [.. variables.Select(variable => Tape.Registers[inputs[variable]]), Tape.Registers[Tape.Time]];

    /// <summary>The value of a variable or parameter in the measure that laws use, or null for one that no formula needs.</summary>
    public double? Measured(Quantity quantity) =>
        inputs.TryGetValue(quantity, out int input) ? Tape.Registers[input] : null;

    /// <summary>Brings all registers to the state.</summary>
    public void Load(double[] state)
    {
        for (int i = 0; i < variables.Length; i++)
            Tape.Registers[inputs[variables[i]]] = state[i];
        Tape.Registers[Tape.Time] = state[^1];
        Tape.Run();
    }

    public double[] Rates(double[] state)
    {
        Load(state);
        return [.. rates.Select(register => Tape.Registers[register]), 1];
    }

    /// <summary>Makes simultaneous assignments. A change of size keeps the amounts of the species that are not assigned.</summary>
    public void Assign(IReadOnlyList<(Quantity Target, double Value)> assignments)
    {
        double Size(Quantity species) => Tape.Registers[Tape.ValueOf(species.Compartment!.Name)];
        Quantity[] diluted =
        [
            .. variables
                .Where(variable => variable is { Rate: not null, IsConcentration: true })
                .Except(assignments.Select(assignment => assignment.Target)),
        ];
        double[] before = Array.ConvertAll(diluted, Size);
        foreach (
            (Quantity target, double value) in assignments
                .Select(assignment =>
                    (
                        assignment.Target,
                        assignment.Value * (IsConverted(assignment.Target) ? Size(assignment.Target) : 1)
                    )
                )
                .ToArray()
        )
        {
            if (inputs.TryGetValue(target, out int input))
                Tape.Registers[input] = value;
        }

        Tape.Run();
        foreach ((Quantity species, double size) in diluted.Zip(before))
            Tape.Registers[inputs[species]] *= size == Size(species) ? 1 : size / Size(species);
        Tape.Run();
    }

    private bool IsConverted(Quantity quantity) =>
        quantity.IsConcentration && roles.MeasureOf(quantity) == Measure.Amount;

    private Product RateOf(Quantity species, IEnumerable<(Reaction Reaction, Expression Count)> changes) =>
        new([
            new Sum([.. changes.Select(change => new Product(change.Count, new Reference(change.Reaction.Name)))]),
            .. species.ConversionFactor is { } factor ? [new Reference(factor.Name)] : Array.Empty<Expression>(),
            .. roles.MeasureOf(species) == Measure.Concentration
                ? [new Reciprocal(new Reference(species.Compartment!.Name))]
                : Array.Empty<Expression>(),
        ]);
}
