using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>The values at time 0. They come from a tape of their own, which is asked only for what is used.</summary>
internal sealed class StartValues
{
    // Where the search for an unknown starts if the model gives no value. At 0, many rules have no slope.
    private const double DefaultGuess = 1;

    // As a share of an unknown: a smaller change is rounding.
    private const double Agreement = 1e-13;

    private readonly Model model;
    private readonly Equations equations;
    private readonly InitialValues given;
    private readonly Tape tape;
    private readonly List<(int Input, int Value)> starts = [];

    // The unknowns of algebraic rules are inputs here, since other initial values may depend on them.
    private readonly Dictionary<string, int> unknowns = [];
    private readonly List<(int Unknown, int Value)> guesses = [];

    public StartValues(Model model, Equations equations, InitialValues given)
    {
        (this.model, this.equations, this.given) = (model, equations, given);
        tape = new(model, DefinitionOf, Given, equations.RateOf);
        foreach (Quantity unknown in equations.Unknowns)
            unknowns[unknown.Name] = tape.Input(DefaultGuess);
        foreach (Quantity unknown in equations.Unknowns.Where(unknown => unknown.Initial is not null))
            guesses.Add((unknowns[unknown.Name], tape.Evaluate(unknown.Initial!, unknown.Name)));
    }

    /// <summary>Notes that this register of the model's tape is to get the quantity's value, in its measure.</summary>
    public void Provide(Quantity quantity, int input)
    {
        int value = tape.ValueOf(quantity.Name);
        if (equations.IsConverted(quantity))
            value = tape.Emit(Opcode.Product, tape.ValueOf(quantity.Compartment!.Name), value);
        starts.Add((input, value));
    }

    /// <summary>Writes the values into the model's tape.</summary>
    public void WriteTo(Tape target)
    {
        tape.Run();
        if (guesses.Count > 0)
        {
            foreach ((int unknown, int value) in guesses.Where(guess => double.IsFinite(tape.Registers[guess.Value])))
                tape.Registers[unknown] = tape.Registers[value];
            guesses.Clear();
            tape.Run();
        }

        foreach ((int input, int value) in starts)
            target.Registers[input] = tape.Registers[value];
    }

    /// <summary>Takes the unknowns as the model's tape has solved them, and says whether any is new.</summary>
    public bool Learn(Tape solved)
    {
        bool isNew = false;
        foreach ((string name, int register) in unknowns)
        {
            double value = solved.Registers[solved.ValueOf(name)];
            isNew |= Math.Abs(value - tape.Registers[register]) > Agreement * Math.Abs(value);
            tape.Registers[register] = value;
        }

        return isNew;
    }

    private Expression? DefinitionOf(string key)
    {
        bool isInput = model.Index.Quantities.TryGetValue(key, out Quantity? quantity) && given.IsSet(quantity);
        return isInput || unknowns.ContainsKey(key) ? null : model.Index.InitialDefinition(key);
    }

    private int Given(Tape start, string name)
    {
        if (unknowns.TryGetValue(name, out int register))
            return register;
        Quantity quantity = model.Index.Quantities[name];
        if (given.IsSet(quantity))
            return start.Input(given.Of(quantity)!.Value.ToDouble());
        string remedy = $"Give it one in the model, or with --set {name}=VALUE";
        throw new ModelException(quantity.Place, $"'{name}' has no value", remedy);
    }
}
