namespace ConsLaw.Simulation;

internal enum Opcode
{
    /// <summary>The sum of the operands, each times its weight.</summary>
    Sum,
    Product,
    Reciprocal,
    Quotient,
    Power,
    Call,
}

/// <summary>An operation on registers. Each register is written by at most one, before any reads it.</summary>
internal sealed class Instruction(Opcode code, int target, int[] operands)
{
    // Calls with no more operands than this keep them on the stack.
    private const int FewOperands = 16;

    public Opcode Code => code;

    public int Target => target;

    public int[] Operands => operands;

    /// <summary>For a sum.</summary>
    public double[] Weights { get; init; } = [];

    /// <summary>For a call, the name of its builtin.</summary>
    public string Name { get; init; } = "";

    /// <summary>For a call.</summary>
    public FloatingBuiltins.Operation? Operation { get; init; }

    /// <summary>Whether the value jumps, and is constant in between.</summary>
    public bool IsDiscrete { get; init; }

    /// <summary>A rough price, in the steps of a <see cref="Budget"/>.</summary>
    public int Price => operands.Length + (code is Opcode.Power or Opcode.Call ? 20 : 2);

    /// <summary>As <see cref="Math.Pow"/>, and quick for the exponents that rates commonly have.</summary>
    public static double Power(double x, double exponent) =>
        exponent switch
        {
            0 => 1,
            1 => x,
            2 => x * x,
            3 => x * x * x,
            4 => x * x * (x * x),
            _ => Math.Pow(x, exponent),
        };

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public double ValueIn(ReadOnlySpan<double> registers)
    {
        int[] inputs = operands;
        switch (code)
        {
            case Opcode.Sum:
                (double sum, double[] weights) = (0, Weights);
                for (int i = 0; i < inputs.Length; i++)
                    sum += weights[i] * registers[inputs[i]];
                return sum;
            case Opcode.Product:
                double product = registers[inputs[0]];
                for (int i = 1; i < inputs.Length; i++)
                    product *= registers[inputs[i]];
                return product;
            case Opcode.Reciprocal:
                return 1 / registers[inputs[0]];
            case Opcode.Quotient:
                return registers[inputs[0]] / registers[inputs[1]];
            case Opcode.Power:
                return Power(registers[inputs[0]], registers[inputs[1]]);
            default:
                return Call(registers);
        }
    }

    /// <summary>The largest magnitude of a term of a sum.</summary>
    public double LargestTerm(ReadOnlySpan<double> registers)
    {
        double largest = 0;
        for (int i = 0; i < operands.Length; i++)
            largest = Math.Max(largest, Math.Abs(Weights[i] * registers[operands[i]]));
        return largest;
    }

    private double Call(ReadOnlySpan<double> registers)
    {
        int count = operands.Length;
        Span<double> values = count <= FewOperands ? stackalloc double[count] : new double[count];
        for (int i = 0; i < count; i++)
            values[i] = registers[operands[i]];
        return Operation!(values);
    }
}
