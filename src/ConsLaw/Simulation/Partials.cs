namespace ConsLaw.Simulation;

/// <summary>The derivative of each instruction by each of its operands.</summary>
internal static class Partials
{
    /// <summary>Whether the derivatives are 0 wherever they exist.</summary>
    public static bool Vanish(Instruction instruction) =>
        instruction.IsDiscrete || instruction.Name is "not" or "implies" or "and" or "or" or "xor" or "factorial";

    /// <summary>The derivative by the operand at this position, once the instruction has run.</summary>
    public static double Of(Instruction instruction, int position, ReadOnlySpan<double> registers)
    {
        int[] operands = instruction.Operands;
        double value = registers[instruction.Target];
        switch (instruction.Code)
        {
            case Opcode.Sum:
                return instruction.Weights[position];
            case Opcode.Product:
                double others = 1;
                for (int i = 0; i < operands.Length; i++)
                    others *= i == position ? 1 : registers[operands[i]];
                return others;
            case Opcode.Reciprocal:
                return -value * value;
            case Opcode.Quotient:
                return (position == 0 ? 1 : -value) / registers[operands[1]];
            case Opcode.Power:
                return OfPower(registers[operands[0]], registers[operands[1]], value, position);
            default:
                return OfCall(instruction, position, registers);
        }
    }

    private static double OfPower(double x, double exponent, double value, int position)
    {
        if (position == 1)
            return value == 0 ? 0 : value * Math.Log(x);
        return exponent * (double.IsNormal(value) && x != 0 ? value / x : Instruction.Power(x, exponent - 1));
    }

    private static double OfCall(Instruction call, int position, ReadOnlySpan<double> registers)
    {
        (double value, double x) = (registers[call.Target], registers[call.Operands[position]]);
        double first = registers[call.Operands[0]];
        return (call.Name, position) switch
        {
            ("piecewise", _) => position == Branch(call.Operands, registers) ? 1 : 0,
            ("max" or "min", _) => position == FirstWith(value, call.Operands, registers) ? 1 : 0,
            ("log", 0) => -value / (x * Math.Log(x)),
            ("log", _) => 1 / (x * Math.Log(first)),
            ("root", 0) => -value * Math.Log(Math.Abs(value)) / x,
            ("root", _) => value / (first * x),
            ("rem", 0) => 1,
            ("rem", 1) => -registers[call.Operands[2]],
            ("rem", _) => 0,
            _ => OfFunction(call.Name, x, value),
        };
    }

    private static double OfFunction(string name, double x, double value) =>
        name switch
        {
            "abs" => x < 0 ? -1 : 1,
            "exp" => value,
            "ln" => 1 / x,
            "sin" => Math.Cos(x),
            "cos" => -Math.Sin(x),
            "tan" => 1 + (value * value),
            "sec" => value * Math.Tan(x),
            "csc" => -value / Math.Tan(x),
            "cot" => -1 - (value * value),
            "sinh" => Math.Cosh(x),
            "cosh" => Math.Sinh(x),
            "tanh" or "coth" => 1 - (value * value),
            "sech" => -value * Math.Tanh(x),
            "csch" => -value / Math.Tanh(x),
            "arcsin" => 1 / Math.Sqrt(1 - (x * x)),
            "arccos" => -1 / Math.Sqrt(1 - (x * x)),
            "arctan" => 1 / (1 + (x * x)),
            "arcsec" => 1 / (Math.Abs(x) * Math.Sqrt((x * x) - 1)),
            "arccsc" => -1 / (Math.Abs(x) * Math.Sqrt((x * x) - 1)),
            "arccot" => -1 / (1 + (x * x)),
            "arcsinh" => 1 / Math.Sqrt((x * x) + 1),
            "arccosh" => 1 / Math.Sqrt((x * x) - 1),
            "arctanh" or "arccoth" => 1 / (1 - (x * x)),
            "arcsech" => -1 / (x * Math.Sqrt(1 - (x * x))),
            "arccsch" => -1 / (Math.Abs(x) * Math.Sqrt(1 + (x * x))),
            _ => throw new System.Diagnostics.UnreachableException($"{name} has no derivative"),
        };

    // The position of the value that a piecewise takes.
    private static int Branch(int[] parts, ReadOnlySpan<double> registers)
    {
        int position = 0;
        while (position + 1 < parts.Length && registers[parts[position + 1]] == 0)
            position += 2;
        return position;
    }

    private static int FirstWith(double value, int[] operands, ReadOnlySpan<double> registers)
    {
        int position = 0;
        while (position < operands.Length && registers[operands[position]] != value)
            position++;
        return position;
    }
}
