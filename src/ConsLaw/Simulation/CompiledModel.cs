using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>How far below 0 a value may be by the integrator's error alone.</summary>
/// <param name="Absolute">For a variable.</param>
/// <param name="Relative">For a sum, as a share of its terms.</param>
internal readonly record struct Slack(double Absolute, double Relative);

/// <summary>
/// A model in floating point. A state holds the variables, in the measure that <see cref="Roles"/> gives them, and
/// then the time. Parameters, which only events change, live in registers.
/// </summary>
internal sealed class CompiledModel
{
    private readonly Model model;
    private readonly Roles roles;
    private readonly Quantity[] variables;
    private readonly Dictionary<Quantity, int> inputs = [];
    private readonly int[] rates;

    // The values at time 0 come from a tape of their own, which is asked only for what is used.
    private readonly Tape start;
    private readonly List<(int Input, int Value)> starts = [];

    /// <exception cref="ModelException">
    /// The model holds something that cannot be simulated, or lacks a value.
    /// </exception>
    public CompiledModel(Model model, IReadOnlyDictionary<string, string> settings)
    {
        RequireDifferentialEquations(model);
        (this.model, roles) = (model, new(model));
        variables = [.. model.Quantities.Where(quantity => roles.Of(quantity) == Role.Variable)];
        start = StartTape(settings);
        Tape = new(model, model.Index.Definition, Input);

        var equations = new RateEquations(model);
        rates = [.. variables.Select(variable => Tape.Evaluate(equations.Of(variable), variable.Name))];
        Outputs = [.. model.Quantities.Where(IsListed).Select(quantity => (quantity, Tape.ValueOf(quantity.Name)))];
        foreach (Quantity species in variables.Where(variable => variable.IsConcentration))
            Tape.ValueOf(species.Compartment!.Name);
        IEnumerable<ModelEvent> events = model.Events.Where(change => change.Trigger is not null);
        Events = [.. events.Select(change => new CompiledEvent(change, Tape))];

        start.Run();
        foreach ((int input, int value) in starts)
            Tape.Registers[input] = start.Registers[value];
    }

    public Tape Tape { get; }

    /// <summary>What a trajectory lists, each with the register of what its name means.</summary>
    public (Quantity Quantity, int Register)[] Outputs { get; }

    public CompiledEvent[] Events { get; }

    public Slack Slack { get; set; }

    /// <summary>The state that the registers hold.</summary>
    public double[] State =>
        [.. variables.Select(variable => Tape.Registers[inputs[variable]]), Tape.Registers[Tape.Time]];

    /// <summary>The name of the variable at this place in a state.</summary>
    public string NameOf(int variable) => variables[variable].Name;

    /// <summary>
    /// The value of a variable or parameter in the measure that laws use, or null for one that no formula needs.
    /// </summary>
    public double? Measured(Quantity quantity) =>
        inputs.TryGetValue(quantity, out int input) ? Tape.Registers[input] : null;

    /// <summary>Brings all registers to the state.</summary>
    public void Load(double[] state)
    {
        Store(state);
        Tape.Run();
        if (Array.Exists(rates, IsUndefined))
            ReloadJustAboveZero(state);
    }

    /// <summary>The same, at an output time.</summary>
    public void LoadForOutput(double[] state)
    {
        Load(state);
        if (Array.Exists(Outputs, output => IsUndefined(output.Register)))
            ReloadJustAboveZero(state);
    }

    public double[] Rates(double[] state)
    {
        Load(state);
        return [.. rates.Select(register => Tape.Registers[register]), 1];
    }

    /// <summary>
    /// Makes simultaneous assignments. As in SBML, a concentration that is assigned becomes an amount at the size from
    /// before the event, and a change of size then keeps all amounts.
    /// </summary>
    public void Assign(IReadOnlyList<(Quantity Target, double Value)> assignments)
    {
        double Size(Quantity species) => Tape.Registers[Tape.ValueOf(species.Compartment!.Name)];
        Quantity[] diluted = [.. variables.Where(variable => variable is { Rate: not null, IsConcentration: true })];
        double[] sizesBefore = Array.ConvertAll(diluted, Size);
        double[] measured =
        [
            .. assignments.Select(set => IsConverted(set.Target) ? set.Value * Size(set.Target) : set.Value),
        ];
        foreach (((Quantity target, _), double value) in assignments.Zip(measured))
        {
            if (inputs.TryGetValue(target, out int input))
                Tape.Registers[input] = value;
        }

        Tape.Run();
        foreach ((Quantity species, double before) in diluted.Zip(sizesBefore))
        {
            if (before != Size(species))
                Tape.Registers[inputs[species]] *= before / Size(species);
        }

        Tape.Run();
    }

    private static void RequireDifferentialEquations(Model model)
    {
        if (model.AlgebraicRules is [var rule, ..])
        {
            SourcePlace place = rule.Place.Source is null ? new(model.Source) : rule.Place;
            throw Tape.Refusal(place, $"the algebraic rule 0 = {FormulaText.Excerpt(rule)}");
        }

        foreach (Reaction reaction in model.Reactions)
        {
            if (reaction.IsFast)
                throw Tape.Refusal(reaction.Place, $"the fast reaction {reaction.Name}");
            if (reaction.Rate is null)
                throw Tape.Refusal(reaction.Place, $"the reaction {reaction.Name}, which has no rate,");
        }
    }

    private Tape StartTape(IReadOnlyDictionary<string, string> settings)
    {
        var given = new InitialValues(model, settings);
        return new(model, key => settings.ContainsKey(key) ? null : model.Index.InitialDefinition(key), Given);

        int Given(Tape tape, string name)
        {
            Quantity quantity = model.Index.Quantities[name];
            if (given.IsSet(quantity))
                return tape.Input(given.Of(quantity)!.Value.ToDouble());
            string remedy = $"Give it one in the model, or with --set {name}=VALUE";
            throw new ModelException(quantity.Place, $"'{name}' has no value", remedy);
        }
    }

    // Gives a variable or parameter its input register, and returns the register of what its name means.
    private int Input(Tape tape, string name)
    {
        Quantity quantity = model.Index.Quantities[name];
        if (roles.Of(quantity) is Role.Unknown or Role.Defined)
        {
            string trouble = quantity.IsConstant
                ? "is constant in a compartment that is not"
                : "depends on itself through concentrations";
            throw Tape.Refusal(quantity.Place, $"'{name}', which {trouble},");
        }

        int input = inputs[quantity] = tape.Input();
        if (!IsConverted(quantity))
        {
            starts.Add((input, start.ValueOf(name)));
            return input;
        }

        string compartment = quantity.Compartment!.Name;
        starts.Add((input, start.Emit(static x => x[0] * x[1], start.ValueOf(compartment), start.ValueOf(name))));
        return tape.Emit(static x => x[0] / x[1], input, tape.ValueOf(compartment));
    }

    private bool IsListed(Quantity quantity) =>
        roles.Of(quantity) is Role.Variable or Role.Defined
        || quantity.Kind == QuantityKind.Species
        || roles.IsReset(quantity);

    private bool IsConverted(Quantity quantity) =>
        quantity.IsConcentration && roles.MeasureOf(quantity) == Measure.Amount;

    private bool IsUndefined(int register) => double.IsNaN(Tape.Registers[register]);

    private void Store(double[] state)
    {
        for (int i = 0; i < variables.Length; i++)
            Tape.Registers[inputs[variables[i]]] = state[i];
        Tape.Registers[Tape.Time] = state[^1];
    }

    // A value that decays to 0 ends on either side of it, and below it has no root and no logarithm.
    private void ReloadJustAboveZero(double[] state)
    {
        Store(Array.ConvertAll(state, value => Tape.Lifted(value, Slack.Absolute)));
        Tape.RunLiftingSums(Slack.Relative);
        Store(state);
    }
}
