namespace ConsLaw.Simulation;

/// <summary>
/// The times at which a step must end, so that none passes over a pulse unseen. They come from the formulas of the time
/// alone: a difference changes its sign, as at the peak of <c>exp(-(time - 5)^2/w)</c>; a wave enters its next quarter;
/// a value jumps; or the two sides of an equation meet. A branch that is not taken until the next landmark has none.
/// </summary>
internal sealed class Landmarks
{
    private const double Quarter = Math.PI / 2;

    // As a share of the time: landmarks that are closer count as one.
    private const double Coincident = 1e-12;

    private readonly Tape tape;
    private readonly double duration;
    private readonly Routine clock;
    private readonly Routine steering;
    private readonly int[] results;
    private readonly bool[] dependsOnState;
    private readonly bool[] isUsed;
    private readonly Instruction[] marked;
    private readonly List<(Instruction Marked, double Mark)> known = [];
    private readonly Func<double, bool> differAt;

    public Landmarks(CompiledModel model, double duration)
    {
        (tape, this.duration) = (model.Tape, duration);
        clock = model.Steering.FreeOf(model.StateRegisters);
        marked = Array.FindAll(clock.Code, IsMarked);
        (steering, results) = (model.Steering, model.SteeringRegisters);
        dependsOnState = steering.Dependents(model.StateRegisters);
        isUsed = new bool[dependsOnState.Length];
        differAt = DifferAt;
    }

    /// <summary>The next landmark for the parameters' present values, or else the end of the simulation.</summary>
    public double After(double time)
    {
        double start = time + (Coincident * time);
        if (marked.Length == 0 || start >= duration)
            return duration;

        RunAt(start);
        FindUsed();
        known.Clear();
        foreach (Instruction instruction in marked)
        {
            if (isUsed[instruction.Target])
                known.Add((instruction, MarkOf(instruction)));
        }

        return DifferAt(duration) ? Bisection.FirstTime(start, duration, differAt) : duration;
    }

    private static bool IsMarked(Instruction instruction) =>
        instruction is { Code: Opcode.Sum, Operands.Length: > 1 } or { IsDiscrete: true } or { Name: "sin" or "cos" };

    private void FindUsed()
    {
        Budget.Spend(10L * steering.Code.Length);
        Array.Clear(isUsed);
        foreach (int result in results)
            isUsed[result] = true;
        for (int i = steering.Code.Length - 1; i >= 0; i--)
        {
            Instruction instruction = steering.Code[i];
            if (!isUsed[instruction.Target])
                continue;
            if (instruction.Name == "piecewise")
                UseBranches(instruction.Operands);
            else
                foreach (int operand in instruction.Operands)
                    isUsed[operand] = true;
        }
    }

    // A condition that depends on the state may go either way.
    private void UseBranches(int[] parts)
    {
        for (int i = 0; i + 1 < parts.Length; i += 2)
        {
            (int value, int condition) = (parts[i], parts[i + 1]);
            bool holds = tape.Registers[condition] != 0;
            isUsed[condition] = true;
            isUsed[value] |= holds || dependsOnState[condition];
            if (holds && !dependsOnState[condition])
                return;
        }

        if (int.IsOddInteger(parts.Length))
            isUsed[parts[^1]] = true;
    }

    private double MarkOf(Instruction instruction)
    {
        ReadOnlySpan<double> registers = tape.Values;
        return instruction switch
        {
            { Code: Opcode.Sum } => registers[instruction.Target] < 0 ? -1 : 1,
            { Name: "sin" or "cos" } => Math.Floor(registers[instruction.Operands[0]] / Quarter),
            { Name: "eq" or "neq", Operands: [int left, int right] } => registers[left].CompareTo(registers[right]),
            _ => registers[instruction.Target],
        };
    }

    private bool DifferAt(double time)
    {
        RunAt(time);
        foreach ((Instruction instruction, double mark) in known)
        {
            if (!mark.Equals(MarkOf(instruction)))
                return true;
        }

        return false;
    }

    private void RunAt(double time)
    {
        tape.Registers[Tape.Time] = time;
        clock.Run();
    }
}
