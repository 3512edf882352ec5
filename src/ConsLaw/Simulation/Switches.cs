namespace ConsLaw.Simulation;

/// <summary>
/// Watches the values that jump, in the rates and in the triggers. Each relation is watched by itself, so a window such
/// as <c>5 &lt; time &amp;&amp; time &lt; 5.001</c> is seen by a step of any length.
/// </summary>
internal sealed class Switches
{
    private readonly CompiledModel model;
    private readonly int[] jumps;
    private readonly double[] known;
    private readonly Routine routine;

    public Switches(CompiledModel model)
    {
        this.model = model;
        jumps = [.. model.Steering.Code.Where(instruction => instruction.IsDiscrete).Select(jump => jump.Target)];
        known = new double[jumps.Length];
        routine = model.Steering.For(jumps);
    }

    public bool IsEmpty => jumps.Length == 0;

    /// <summary>Takes the values in this state as those to compare with.</summary>
    public void Remember(double time, ReadOnlySpan<double> state)
    {
        Run(time, state);
        for (int i = 0; i < jumps.Length; i++)
            known[i] = model.Tape.Registers[jumps[i]];
    }

    public bool DifferAt(double time, ReadOnlySpan<double> state)
    {
        Run(time, state);
        for (int i = 0; i < jumps.Length; i++)
        {
            if (!known[i].Equals(model.Tape.Registers[jumps[i]]))
                return true;
        }

        return false;
    }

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
