namespace ConsLaw.Simulation;

/// <summary>Some instructions of a tape, in its order.</summary>
internal sealed class Routine(Tape tape, Instruction[] code)
{
    public Instruction[] Code => code;

    /// <summary>That of a run, in the steps of a <see cref="Budget"/>.</summary>
    public long Price { get; } = code.Sum(instruction => (long)instruction.Price);

    public void Run()
    {
        Budget.Spend(Price);
        Span<double> registers = tape.Values;
        foreach (Instruction instruction in code)
            registers[instruction.Target] = instruction.ValueIn(registers);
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
        Budget.Spend(Price);
        bool[] marks = new bool[tape.Registers.Count];
        foreach (int register in registers)
            marks[register] = true;
        return marks;
    }
}
