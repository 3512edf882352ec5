namespace ConsLaw.Simulation;

/// <summary>
/// The times at which a step must end, so that none passes over a pulse unseen. They come from the formulas of the time
/// alone: a difference changes its sign, as at the peak of <c>exp(-(time - 5)^2/w)</c>; a wave enters its next quarter;
/// a value jumps; or the two sides of an equation meet.
/// </summary>
internal sealed class Landmarks
{
    private const double Quarter = Math.PI / 2;

    // As a share of the time: landmarks that are closer count as one.
    private const double Coincident = 1e-12;

    private readonly Tape tape;
    private readonly double duration;
    private readonly Routine clock;
    private readonly Instruction[] marked;
    private readonly double[] known;
    private readonly Func<double, bool> differAt;

    public Landmarks(CompiledModel model, double duration)
    {
        (tape, this.duration) = (model.Tape, duration);
        clock = model.Steering.FreeOf(model.StateRegisters);
        marked = Array.FindAll(clock.Code, IsMarked);
        known = new double[marked.Length];
        differAt = DifferAt;
    }

    /// <summary>The next landmark for the parameters' present values, or else the end of the simulation.</summary>
    public double After(double time)
    {
        double start = time + (Coincident * time);
        if (marked.Length == 0 || start >= duration)
            return duration;

        RunAt(start);
        for (int i = 0; i < marked.Length; i++)
            known[i] = MarkOf(marked[i]);
        return DifferAt(duration) ? Bisection.FirstTime(start, duration, differAt) : duration;
    }

    private static bool IsMarked(Instruction instruction) =>
        instruction is { Code: Opcode.Sum, Operands.Length: > 1 } or { IsDiscrete: true } or { Name: "sin" or "cos" };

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
        for (int i = 0; i < marked.Length; i++)
        {
            if (!known[i].Equals(MarkOf(marked[i])))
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
