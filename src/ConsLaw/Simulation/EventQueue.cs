using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>An event, with the registers of its formulas.</summary>
internal sealed class CompiledEvent(ModelEvent change, Tape tape)
{
    // As a relation, it is watched even where the model gives a number for a condition.
    private readonly int trigger = tape.Evaluate(new Builtin("neq", change.Trigger!, new Number(0)), change.Name);
    private readonly int delay = tape.Evaluate(change.Delay ?? new Number(0), change.Name);
    private readonly int? priority = change.Priority is null ? null : tape.Evaluate(change.Priority, change.Name);
    private readonly int[] values =
    [
        .. change.Assignments.Select(assignment => tape.Evaluate(assignment.Value, change.Name)),
    ];

    public ModelEvent Source => change;

    public int Trigger => trigger;

    public bool Holds => tape.Registers[trigger] != 0;

    public double Delay => tape.Registers[delay];

    public double Priority => priority is { } register ? tape.Registers[register] : double.NegativeInfinity;

    public (Quantity Target, double Value)[] Assignments =>
        [.. change.Assignments.Zip(values, (assignment, register) => (assignment.Target, tape.Registers[register]))];
}

/// <summary>
/// Triggers and executes events as SBML prescribes. Among simultaneous events of equal priority, a seeded random choice
/// goes first.
/// </summary>
internal sealed class EventQueue(CompiledModel model)
{
    private const int LongestCascade = 10_000;

    // As a share of the time: events that are due within it are simultaneous, and differ only by rounding.
    private const double Simultaneous = 1e-11;

    private readonly SeededRandom random = new(1);
    private readonly bool[] held = [.. model.Events.Select(change => change.Source.InitialValue)];
    private readonly List<(CompiledEvent Event, double Time, (Quantity, double)[] Values)> pending = [];

    /// <summary>The names of the events that were executed since this was last cleared.</summary>
    public HashSet<string> Executed { get; } = [];

    /// <summary>When the next delayed event is due.</summary>
    public double NextTime { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// Brings the model's registers, which hold the state at this time, to the state after all events that are due.
    /// </summary>
    /// <returns>Whether any was executed.</returns>
    public bool Fire(double time)
    {
        for (int count = 0; ; count++)
        {
            foreach ((int i, CompiledEvent change) in model.Events.Index())
            {
                if (change.Holds && !held[i])
                    pending.Add((change, time + change.Delay, change.Assignments));
                held[i] = change.Holds;
                if (!change.Holds && !change.Source.IsPersistent)
                    pending.RemoveAll(entry => entry.Event == change);
            }

            double latest = time + (Simultaneous * Math.Abs(time));
            int[] due = [.. Enumerable.Range(0, pending.Count).Where(i => pending[i].Time <= latest)];
            if (due.Length == 0)
            {
                NextTime = pending.Count == 0 ? double.PositiveInfinity : pending.Min(entry => entry.Time);
                return count > 0;
            }

            int next = due.MaxBy(i =>
                (pending[i].Event.Priority, pending[i].Event.Source.Priority is null ? 0 : random.NextBits())
            );
            (CompiledEvent chosen, _, (Quantity, double)[] values) = pending[next];
            pending.RemoveAt(next);
            model.Assign(chosen.Source.UsesValuesFromTriggerTime ? values : chosen.Assignments);
            Executed.Add(chosen.Source.Name);
            if (count == LongestCascade)
                throw Tape.Refusal(chosen.Source.Place, $"the event {chosen.Source.Name}, which fires without end,");
        }
    }
}
