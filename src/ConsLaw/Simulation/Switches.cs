namespace ConsLaw.Simulation;

/// <summary>
/// Watches the values that jump, in the rates and in the triggers. Each relation is watched by itself, so a window such
/// as <c>5 &lt; time &amp;&amp; time &lt; 5.001</c> is seen by a step of any length. So is the sign of a difference
/// under a power or <c>abs</c> in a condition, which changes in the middle of <c>abs(x - 5) &lt; 0.001</c>.
/// </summary>
internal sealed class Switches
{
    private readonly CompiledModel model;
    private readonly int[] jumps;
    private readonly int[] signs;
    private readonly double[] known;
    private readonly Routine routine;

    public Switches(CompiledModel model)
    {
        this.model = model;
        jumps = [.. model.Steering.Code.Where(instruction => instruction.IsDiscrete).Select(jump => jump.Target)];
        routine = model.Steering.For(jumps);
        IEnumerable<int> folded = routine.Code.Where(Folds).Select(fold => fold.Operands[0]);
        IEnumerable<int> sums = routine.Code.Where(part => part.Code == Opcode.Sum).Select(sum => sum.Target);
        signs = [.. folded.Intersect(sums)];
        known = new double[jumps.Length + signs.Length];
    }

    public bool IsEmpty => jumps.Length == 0;

    /// <summary>Takes the values in this state as those to compare with.</summary>
    public void Remember(double time, ReadOnlySpan<double> state)
    {
        Run(time, state);
        for (int i = 0; i < known.Length; i++)
            known[i] = Watched(i);
    }

    public bool DifferAt(double time, ReadOnlySpan<double> state)
    {
        Run(time, state);
        for (int i = 0; i < known.Length; i++)
        {
            if (!known[i].Equals(Watched(i)))
                return true;
        }

        return false;
    }

    private static bool Folds(Instruction instruction) => instruction is { Code: Opcode.Power } or { Name: "abs" };

    private double Watched(int i) =>
        i < jumps.Length
            ? model.Tape.Registers[jumps[i]]
            : Math.CopySign(1, model.Tape.Registers[signs[i - jumps.Length]]);

    private void Run(double time, ReadOnlySpan<double> state)
    {
        model.Store(time, state);
        routine.Run();

        // As when the model is loaded, a root of a value just below 0 counts as defined.
        foreach (Instruction instruction in routine.Code)
        {
            if (!double.IsNaN(model.Tape.Registers[instruction.Target]))
                continue;
            model.Load([.. state, time]);
            return;
        }
    }
}
