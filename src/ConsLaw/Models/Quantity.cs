namespace ConsLaw.Models;

/// <summary>Something in a model that has a value. A reader fills it in, and nothing changes it afterwards.</summary>
internal sealed class Quantity(string name, SourcePlace place)
{
    /// <summary>What formulas call it: an identifier that is unique in the model.</summary>
    public string Name { get; } = name;

    /// <summary>Where it is declared or, failing that, first used.</summary>
    public SourcePlace Place { get; set; } = place;

    /// <summary>The name for people, where the file has one.</summary>
    public string? DisplayName { get; set; }

    /// <summary>Its value at time 0, which may refer to the initial values of others.</summary>
    public Expression? Initial { get; set; }

    /// <summary>Its derivative in time, if an equation gives one.</summary>
    public Expression? Rate { get; set; }
}
