namespace ConsLaw.Models;

/// <summary>
/// An instantaneous change of some quantities, when a condition becomes true. The attributes are SBML's.
/// </summary>
internal sealed class ModelEvent(string name, SourcePlace place)
{
    /// <summary>The file's id, or one that the reader made up; unique among the events.</summary>
    public string Name { get; } = name;

    public SourcePlace Place { get; } = place;

    public string? DisplayName { get; set; }

    /// <summary>Null for an event that never fires.</summary>
    public Expression? Trigger { get; set; }

    public Expression? Delay { get; set; }

    public Expression? Priority { get; set; }

    /// <summary>
    /// Whether the assigned values are computed when the event is triggered, and not when it is executed.
    /// </summary>
    public bool UsesValuesFromTriggerTime { get; set; } = true;

    public bool IsPersistent { get; set; } = true;

    /// <summary>The trigger's value just before time 0.</summary>
    public bool InitialValue { get; set; } = true;

    /// <summary>Simultaneous assignments, each to what the target's name means in a formula.</summary>
    public List<(Quantity Target, Expression Value)> Assignments { get; private set; } = [];

    /// <summary>The same event with other targets.</summary>
    public ModelEvent Copy(Func<Quantity, Quantity> replace)
    {
        var copy = (ModelEvent)MemberwiseClone();
        copy.Assignments = Assignments.ConvertAll(assignment => (replace(assignment.Target), assignment.Value));
        return copy;
    }
}
