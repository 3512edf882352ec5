using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>How far below 0 a value may be by the integrator's error alone.</summary>
/// <param name="Absolute">For a variable.</param>
/// <param name="Relative">For a sum, as a share of its terms.</param>
internal readonly record struct Slack(double Absolute, double Relative);

/// <summary>
/// A model in floating point. A state holds the variables of its <see cref="Simulation.Equations"/>, in the measure
/// that <see cref="Roles"/> gives them, and then the time. Parameters, which only events change, live in registers.
/// </summary>
internal sealed class CompiledModel
{
    // Initial values and the unknowns of algebraic rules may depend on one another, and are found in turns.
    private const int MostTurns = 100;

    private readonly Model model;
    private readonly Roles roles;
    private readonly Quantity[] variables;
    private readonly Dictionary<Quantity, int> inputs = [];
    private readonly StartValues start;
    private SmoothSystem? pointwise;
    private Lifting? lifting;

    /// <exception cref="ModelException">
    /// The model holds something that cannot be simulated, or lacks a value.
    /// </exception>
    public CompiledModel(Model model, IReadOnlyDictionary<string, string> settings)
    {
        var given = new InitialValues(model, settings);
        Equations = new(model, given);
        (this.model, roles, variables) = (model, Equations.Roles, Equations.Variables);
        start = new(model, Equations, given);
        Tape = new(model, model.Index.Definition, Input, Equations.RateOf);

        RateRegisters =
        [
            .. variables.Select((variable, row) => Tape.Evaluate(Equations.RightSide(row), variable.Name)),
        ];
        IEnumerable<Quantity> listed = model.Quantities.Where(quantity =>
            IsListed(quantity) || Equations.Unknowns.Contains(quantity)
        );
        Outputs = [.. listed.Select(quantity => (quantity, Tape.ValueOf(quantity.Name)))];
        foreach (Quantity species in variables.Where(variable => variable.IsConcentration))
            Tape.ValueOf(species.Compartment!.Name);
        IEnumerable<ModelEvent> events = model.Events.Where(change => change.Trigger is not null);
        Events = [.. events.Select(change => new CompiledEvent(change, Tape))];

        StateRegisters = [.. variables.Select(variable => inputs[variable])];
        (Quantity Species, int Register)[] yields =
        [
            .. Equations.Yields().Select(entry => (entry.Species, Tape.Evaluate(entry.Yield, entry.Species.Name))),
        ];

        start.WriteTo(Tape);
        Tape.Run();
        Dictionary<Quantity, double> values = yields.ToDictionary(
            entry => entry.Species,
            entry => Tape.Registers[entry.Register]
        );
        Mass = Equations.Mass(values, relaxes: false);
        if (!Equations.HasConstraints)
            return;
        Projection = new(this, Equations.HasFastReactions ? Equations.Mass(values, relaxes: true) : null);
        SettleStart();
    }

    public Equations Equations { get; }

    /// <summary>Null if the model has no constraints.</summary>
    public Projection? Projection { get; }

    public Tape Tape { get; }

    /// <summary>What a trajectory lists, each with the register of what its name means.</summary>
    public (Quantity Quantity, int Register)[] Outputs { get; }

    public CompiledEvent[] Events { get; }

    public Slack Slack { get; set; }

    /// <summary>The register of each variable.</summary>
    public int[] StateRegisters { get; }

    /// <summary>The register of each variable's rate, or of its row's right side where M is not the identity.</summary>
    public int[] RateRegisters { get; }

    /// <summary>The M of M·y' = rates.</summary>
    public SparseMatrix Mass { get; }

    /// <summary>The code that depends on the state. The rest need only run when the parameters change.</summary>
    public Routine Varying => field ??= Tape.All.From([Tape.Time, .. StateRegisters]);

    /// <summary>The part of that which the rates and the triggers need.</summary>
    public Routine Steering => field ??= Varying.For(SteeringRegisters);

    public int[] SteeringRegisters => [.. RateRegisters, .. Events.Select(change => change.Trigger)];

    /// <summary>The state that the registers hold.</summary>
    public double[] State =>
        [.. StateRegisters.Select(register => Tape.Registers[register]), Tape.Registers[Tape.Time]];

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
        Store(state[^1], state);
        Tape.Run();
        if (Array.Exists(RateRegisters, IsUndefined))
            RunJustAboveZero(Tape.All, state[^1], state);
    }

    /// <summary>The same, at an output time.</summary>
    public void LoadForOutput(double[] state)
    {
        Store(state[^1], state);
        Tape.Run();
        if (Array.Exists(RateRegisters, IsUndefined) || Array.Exists(Outputs, output => IsUndefined(output.Register)))
            RunJustAboveZero(Tape.All, state[^1], state);
    }

    public double[] Rates(double[] state)
    {
        Load(state);
        return [.. RateRegisters.Select(register => Tape.Registers[register]), 1];
    }

    /// <summary>
    /// Writes the exact derivative of rate i by variable j at [i, j], and leaves the model loaded with this state. A
    /// derivative that is not finite is written as 0.
    /// </summary>
    /// <param name="time">The time.</param>
    /// <param name="state">The variables; a time after them is ignored.</param>
    /// <param name="jacobian">At least a row and a column for each variable.</param>
    public void DenseJacobian(double time, ReadOnlySpan<double> state, double[,] jacobian)
    {
        double[] point = [.. state[..variables.Length], time];
        Load(point);

        // A system of its own, since the integrator's holds the jumps of its step.
        pointwise ??= new(this);
        pointwise.Hold();
        pointwise.Linearise(time, point);
        SparseMatrix sparse = pointwise.Jacobian;
        Array.Clear(jacobian);
        for (int row = 0; row < sparse.Size; row++)
        {
            for (int entry = sparse.Starts[row]; entry < sparse.Starts[row + 1]; entry++)
                jacobian[row, sparse.Columns[entry]] = sparse.Values[entry];
        }

        Load(point);
    }

    /// <summary>Puts the time and the variables into their registers, and runs nothing.</summary>
    public void Store(double time, ReadOnlySpan<double> state)
    {
        Span<double> registers = Tape.Values;
        for (int i = 0; i < StateRegisters.Length; i++)
            registers[StateRegisters[i]] = state[i];
        registers[Tape.Time] = time;
    }

    /// <summary>Runs code again that has just run in this state, and left a value undefined.</summary>
    public Lifting RunJustAboveZero(Routine routine, double time, ReadOnlySpan<double> state)
    {
        lifting ??= new(Tape, StateRegisters);
        lifting.Rerun(routine, Slack);
        Store(time, state);
        return lifting;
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

        Settle();
        foreach ((Quantity species, double before) in diluted.Zip(sizesBefore))
        {
            if (before != Size(species))
                Tape.Registers[inputs[species]] *= before / Size(species);
        }

        Settle();
    }

    /// <summary>Brings all registers to the state that they hold, after moving that onto any constraints.</summary>
    /// <exception cref="ModelException">The constraints cannot be met.</exception>
    public void Settle()
    {
        if (Projection is null)
            Tape.Run();
        else if (!Projection.TryApply())
            throw Equations.Unsolved(Tape.Registers[Tape.Time]);
    }

    private void SettleStart()
    {
        Settle();
        for (int turn = 0; start.Learn(Tape); turn++)
        {
            if (turn == MostTurns)
                throw Equations.Unsolved(time: 0);
            start.WriteTo(Tape);
            Settle();
        }
    }

    // Gives a variable or parameter its input register, and returns the register of what its name means.
    private int Input(Tape tape, string name)
    {
        Quantity quantity = model.Index.Quantities[name];
        if (roles.Of(quantity) == Role.Unknown && quantity.IsConstant)
            throw Tape.Refusal(quantity.Place, $"'{name}', which is constant in a compartment that is not,");

        int input = inputs[quantity] = tape.Input();
        start.Provide(quantity, input);
        return IsConverted(quantity)
            ? tape.Emit(Opcode.Quotient, input, tape.ValueOf(quantity.Compartment!.Name))
            : input;
    }

    private bool IsListed(Quantity quantity) =>
        roles.Of(quantity) is Role.Variable or Role.Defined
        || quantity.Kind == QuantityKind.Species
        || quantity.WasVariable
        || roles.IsReset(quantity);

    private bool IsConverted(Quantity quantity) => Equations.IsConverted(quantity);

    private bool IsUndefined(int register) => double.IsNaN(Tape.Registers[register]);
}
