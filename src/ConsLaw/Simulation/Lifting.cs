namespace ConsLaw.Simulation;

/// <summary>
/// A value that decays to 0 ends on either side of it, and below it has no root and no logarithm. This computes what is
/// undefined as if the variables and sums to blame were just above 0. All else stays as it is, so that the rates do not
/// jump when one of those changes its sign, and its own decay still draws it back.
/// </summary>
/// <param name="tape">The registers.</param>
/// <param name="variables">Those that hold the state.</param>
internal sealed class Lifting(Tape tape, int[] variables)
{
    // Above 0, so that it has a logarithm, and with a square that does not underflow.
    private const double JustAboveZero = 1e-150;

    // For each register: whether it is negative on the way to an undefined value, and whether it needs one.
    private readonly bool[] isToBlame = new bool[tape.Registers.Count];
    private readonly bool[] wasUndefined = new bool[tape.Registers.Count];

    /// <summary>Runs code again that has just run, and lifts what is to blame and within the slack.</summary>
    public void Rerun(Routine routine, Slack slack)
    {
        Array.Clear(isToBlame);
        Array.Clear(wasUndefined);

        // One undefined value can hide another.
        while (FindBlame(routine))
            Recompute(routine, slack);
    }

    /// <summary>
    /// Whether the instruction no longer depends on that operand. The slope just above 0, which may be huge, is not
    /// that of the lifted function below.
    /// </summary>
    public bool Cuts(Instruction instruction, int position) =>
        wasUndefined[instruction.Target] && instruction.Code != Opcode.Sum && isToBlame[instruction.Operands[position]];

    private static double Lifted(double value, double slack) => value < 0 && value >= -slack ? JustAboveZero : value;

    private static bool HasDefinedOperands(Instruction instruction, ReadOnlySpan<double> registers)
    {
        foreach (int operand in instruction.Operands)
        {
            if (double.IsNaN(registers[operand]))
                return false;
        }

        return true;
    }

    private void Recompute(Routine routine, Slack slack)
    {
        Budget.Spend(routine.Price);
        Span<double> registers = tape.Values;
        foreach (int variable in variables)
        {
            if (isToBlame[variable])
                registers[variable] = Lifted(registers[variable], slack.Absolute);
        }

        foreach (Instruction instruction in routine.Code)
        {
            int target = instruction.Target;
            foreach (int operand in instruction.Operands)
                wasUndefined[target] |= wasUndefined[operand];
            if (wasUndefined[target] || isToBlame[target])
                registers[target] = instruction.ValueIn(registers);
            if (isToBlame[target] && instruction is { Code: Opcode.Sum, Operands.Length: > 1 })
                registers[target] = Lifted(registers[target], slack.Relative * instruction.LargestTerm(registers));
        }
    }

    // Follows negative operands back from where a value first is undefined, and says whether any is new.
    private bool FindBlame(Routine routine)
    {
        Budget.Spend(routine.Price);
        ReadOnlySpan<double> registers = tape.Values;
        bool isNew = false;
        for (int i = routine.Code.Length - 1; i >= 0; i--)
        {
            Instruction instruction = routine.Code[i];
            bool isUndefined = double.IsNaN(registers[instruction.Target]);
            wasUndefined[instruction.Target] |= isUndefined;
            if (!isToBlame[instruction.Target] && !(isUndefined && HasDefinedOperands(instruction, registers)))
                continue;
            foreach (int operand in instruction.Operands)
            {
                if (registers[operand] < 0 && !isToBlame[operand])
                    isNew = isToBlame[operand] = true;
            }
        }

        return isNew;
    }
}
