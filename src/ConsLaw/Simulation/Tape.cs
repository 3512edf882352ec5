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
/// <param name="rateOf">The formula for the derivative of a name, if there is one.</param>
internal sealed class Tape(
    Model model,
    Func<string, Expression?> definitionOf,
    Func<Tape, string, int> leaf,
    Func<string, Expression?> rateOf
) : FormulaEvaluator<int>(model.Index, definitionOf, Effort.Formulas.Compilation)
{
    /// <summary>The register of the time.</summary>
    public const int Time = 0;

    private readonly Func<string, Expression?> definitions = definitionOf;
    private readonly List<Instruction> code = [];
    private readonly Dictionary<int, Rational> constants = [];
    private readonly Dictionary<string, int> leaves = [];
    private readonly Dictionary<string, int?> derivatives = [];

    // The registers that are a number times another. A sum takes that other one, with the number as its weight.
    private readonly Dictionary<int, (double Weight, int Register)> multiples = [];
    private Routine? all;

    public List<double> Registers { get; } = [0];

    /// <summary>The registers, until another is added.</summary>
    public Span<double> Values => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Registers);

    /// <summary>All the code so far.</summary>
    public Routine All => all ??= new(this, [.. code]);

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

    public int Emit(Opcode operation, params int[] operands) => Append(new(operation, Input(), operands));

    /// <summary>The register of the sum of these, each times its weight.</summary>
    public int EmitSum(int[] terms, double[] weights) => Append(new(Opcode.Sum, Input(), terms) { Weights = weights });

    public void Run() => All.Run();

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

        // A definition is a leaf only while it is being compiled.
        if (definitions(name) is { } definition)
            throw Refusal(Place(definition), $"'{name}', which depends on itself through concentrations or rateOf,");
        leaves[name] = -1;
        return leaves[name] = leaf(this, name);
    }

    protected override int Apply(Expression node, int[] operands) =>
        node switch
        {
            Builtin { Name: "time" } => Time,
            Sum => Add(operands),
            Product => Multiply(operands),
            Negation when AsConstant(operands[0]) is { IsZero: false } number => Constant(-number),
            Negation => Scale(-1, operands[0]),
            Reciprocal => Emit(Opcode.Reciprocal, operands),
            Exponentiation => Emit(Opcode.Power, operands),
            Builtin { Name: "rateOf", Operands: [Reference name] } => Derivative(node, name.Name),
            Builtin { Name: "rem" } => Remainder(operands),
            _ => Call(node, operands),
        };

    protected override int TooLarge(Expression formula) =>
        throw Refusal(Place(formula), $"the formula of {Owner}, with its functions written out,");

    protected override int DividedByZero(Expression node, bool guarded) => Input(double.NaN);

    private int Append(Instruction instruction)
    {
        code.Add(instruction);
        all = null;
        return instruction.Target;
    }

    private int Add(int[] terms)
    {
        double[] weights = new double[terms.Length];
        for (int i = 0; i < terms.Length; i++)
            (weights[i], terms[i]) = multiples.GetValueOrDefault(terms[i], (1, terms[i]));
        return EmitSum(terms, weights);
    }

    // No shortcut here changes how the product is rounded.
    private int Multiply(int[] factors) =>
        Array.FindAll(factors, factor => AsConstant(factor) != Rational.One) switch
        {
            [] => Constant(1),
            [int only] => only,
            [int number, int other] when constants.ContainsKey(number) => Scale(Registers[number], other),
            var rest => Emit(Opcode.Product, rest),
        };

    private int Scale(double weight, int register)
    {
        int multiple = EmitSum([register], [weight]);
        multiples[multiple] = (weight, register);
        return multiple;
    }

    private int Derivative(Expression node, string name)
    {
        if (derivatives.TryGetValue(name, out int? known))
            return known ?? throw Refusal(Place(node), $"rateOf({name}), which depends on itself,");
        if (rateOf(name) is not { } rate)
            throw Refusal(Place(node), $"rateOf({name}) in {Owner}, where '{name}' has no rate equation of its own,");
        derivatives[name] = null;
        int register = Evaluate(rate, name);
        derivatives[name] = register;
        return register;
    }

    private int Remainder(int[] operands)
    {
        int periods = Append(
            new(Opcode.Call, Input(), operands) { Operation = FloatingBuiltins.Periods, IsDiscrete = true }
        );
        return Append(
            new(Opcode.Call, Input(), [.. operands, periods])
            {
                Name = "rem",
                Operation = FloatingBuiltins.RemainderAfter,
            }
        );
    }

    private int Call(Expression node, int[] operands)
    {
        if (node is not Builtin builtin || FloatingBuiltins.Of(node) is not { } operation)
            throw Refusal(Place(node), $"{(node as Unspecified)?.Description ?? FormulaText.Excerpt(node)} in {Owner}");
        bool isDiscrete = FloatingBuiltins.IsDiscrete(node);
        return Append(
            new(Opcode.Call, Input(), operands)
            {
                Name = builtin.Name,
                Operation = operation,
                IsDiscrete = isDiscrete,
            }
        );
    }

    private SourcePlace Place(Expression node) => node.Place.Source is null ? new(model.Source) : node.Place;
}
