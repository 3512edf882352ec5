using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>
/// A model's formulas as straight-line code over registers of doubles. Evaluating a formula gives the number of its
/// register.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="definitionOf">
/// The formula behind a name, or null for one that <paramref name="leaf"/> gives a register.
/// </param>
/// <param name="leaf">Is asked once for each such name.</param>
internal sealed class Tape(Model model, Func<string, Expression?> definitionOf, Func<Tape, string, int> leaf)
    : FormulaEvaluator<int>(model.Index, definitionOf, Effort.Formulas.Compilation)
{
    /// <summary>The register of the time.</summary>
    public const int Time = 0;

    private const long StepsPerOperation = 20;

    // Above 0, so that it has a logarithm, and with a square that does not underflow.
    private const double JustAboveZero = 1e-150;

    private readonly HashSet<int> sums = [];
    private readonly List<(int Target, FloatingBuiltins.Operation Operation, int[] Operands)> code = [];
    private readonly Dictionary<int, Rational> constants = [];
    private readonly Dictionary<string, int> leaves = [];
    private double[] operands = [];

    public List<double> Registers { get; } = [0];

    /// <summary>The registers whose values jump.</summary>
    public List<int> Discrete { get; } = [];

    public static ModelException Refusal(SourcePlace place, string what) =>
        new(
            place,
            $"{what} cannot be simulated",
            "Use a full SBML simulator for this model; conslaw convert writes it out"
        );

    /// <summary>A register that no code writes.</summary>
    public int Input(double value = 0)
    {
        Registers.Add(value);
        return Registers.Count - 1;
    }

    public int Emit(FloatingBuiltins.Operation operation, params int[] inputs)
    {
        code.Add((Input(), operation, inputs));
        operands = inputs.Length > operands.Length ? new double[inputs.Length] : operands;
        return code[^1].Target;
    }

    /// <summary>The value, or a tiny positive one if it is below 0 by no more than the slack.</summary>
    public static double Lifted(double value, double slack) => value < 0 && value >= -slack ? JustAboveZero : value;

    public void Run() => RunLiftingSums(slack: 0);

    /// <summary>
    /// Runs the code, and lifts each sum that is below 0 by no more than this share of its largest term.
    /// </summary>
    public void RunLiftingSums(double slack)
    {
        Budget.Spend(StepsPerOperation * code.Count);
        Span<double> registers = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Registers);
        foreach ((int target, FloatingBuiltins.Operation operation, int[] inputs) in code)
        {
            for (int i = 0; i < inputs.Length; i++)
                operands[i] = registers[inputs[i]];
            registers[target] = operation(operands.AsSpan(0, inputs.Length));
            if (slack > 0 && registers[target] < 0 && sums.Contains(target))
                registers[target] = Lifted(registers[target], slack * operands.Take(inputs.Length).Max(Math.Abs));
        }
    }

    protected override int Constant(Rational value)
    {
        constants[Input(value.ToDouble())] = value;
        return Registers.Count - 1;
    }

    protected override Rational? AsConstant(int value) =>
        constants.TryGetValue(value, out Rational constant) ? constant : null;

    protected override int Leaf(string name)
    {
        if (leaves.TryGetValue(name, out int register))
            return register >= 0
                ? register
                : throw Refusal(new(model.Source), $"'{name}', on which the size of its own compartment depends,");
        leaves[name] = -1;
        return leaves[name] = leaf(this, name);
    }

    protected override int Apply(Expression node, int[] operands)
    {
        if (node is Builtin { Name: "time" })
            return Time;
        if (FloatingBuiltins.Of(node) is not { } operation)
            throw Refusal(Place(node), $"{(node as Unspecified)?.Description ?? FormulaText.Excerpt(node)} in {Owner}");

        int register = Emit(operation, operands);
        if (FloatingBuiltins.IsDiscrete(node))
            Discrete.Add(register);
        if (node is Builtin { Name: "rem" })
            Discrete.Add(Emit(FloatingBuiltins.Periods, operands));
        if (node is Sum)
            sums.Add(register);
        return register;
    }

    protected override int TooLarge(Expression formula) =>
        throw Refusal(Place(formula), $"the formula of {Owner}, with its functions written out,");

    protected override int DividedByZero(Expression node, bool guarded) => Input(double.NaN);

    private SourcePlace Place(Expression node) => node.Place.Source is null ? new(model.Source) : node.Place;
}
