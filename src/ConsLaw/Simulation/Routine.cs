namespace ConsLaw.Simulation;

/// <summary>Some instructions of a tape, in its order.</summary>
internal sealed class Routine(Tape tape, Instruction[] code)
{
    // Above 0, so that it has a logarithm, and with a square that does not underflow.
    private const double JustAboveZero = 1e-150;

    private readonly long price = code.Sum(instruction => (long)instruction.Price);

    public Instruction[] Code => code;

    /// <summary>The value, or a tiny positive one if it is below 0 by no more than the slack.</summary>
    public static double Lifted(double value, double slack) => value < 0 && value >= -slack ? JustAboveZero : value;

    public void Run()
    {
        Budget.Spend(price);
        Span<double> registers = tape.Values;
        foreach (Instruction instruction in code)
            registers[instruction.Target] = instruction.ValueIn(registers);
    }

    /// <summary>
    /// Runs the code, and lifts each sum that is below 0 by no more than this share of its largest term.
    /// </summary>
    public void RunLiftingSums(double slack)
    {
        Budget.Spend(2 * price);
        Span<double> registers = tape.Values;
        foreach (Instruction instruction in code)
        {
            double value = instruction.ValueIn(registers);
            if (value < 0 && instruction is { Code: Opcode.Sum, Operands.Length: > 1 })
                value = Lifted(value, slack * instruction.LargestTerm(registers));
            registers[instruction.Target] = value;
        }
    }

    /// <summary>The part that these registers need.</summary>
    public Routine For(IEnumerable<int> results) => For(results, isGiven: _ => false);

    /// <summary>The same, where the values of some instructions are given, and so need nothing.</summary>
    public Routine For(IEnumerable<int> results, Func<Instruction, bool> isGiven)
    {
        bool[] isNeeded = Marks(results);
        List<Instruction> needed = [];
        for (int i = code.Length - 1; i >= 0; i--)
        {
            if (!isNeeded[code[i].Target] || isGiven(code[i]))
                continue;
            needed.Add(code[i]);
            foreach (int operand in code[i].Operands)
                isNeeded[operand] = true;
        }

        needed.Reverse();
        return new(tape, [.. needed]);
    }

    /// <summary>The part that depends on these registers.</summary>
    public Routine From(IEnumerable<int> inputs)
    {
        bool[] depends = Dependents(inputs);
        return new(tape, Array.FindAll(code, instruction => depends[instruction.Target]));
    }

    /// <summary>The part that does not depend on these registers.</summary>
    public Routine FreeOf(IEnumerable<int> inputs)
    {
        bool[] depends = Dependents(inputs);
        return new(tape, Array.FindAll(code, instruction => !depends[instruction.Target]));
    }

    /// <summary>For each register, whether it is one of these or the code makes it depend on one.</summary>
    public bool[] Dependents(IEnumerable<int> inputs)
    {
        bool[] depends = Marks(inputs);
        foreach (Instruction instruction in code)
        {
            foreach (int operand in instruction.Operands)
                depends[instruction.Target] |= depends[operand];
        }

        return depends;
    }

    private bool[] Marks(IEnumerable<int> registers)
    {
        Budget.Spend(price);
        bool[] marks = new bool[tape.Registers.Count];
        foreach (int register in registers)
            marks[register] = true;
        return marks;
    }
}
