using ConsLaw.Models;

namespace ConsLaw;

/// <summary>A system of differential equations as it was read, whatever its format. It is immutable.</summary>
public sealed class Model
{
    /// <summary>Every name in a formula must be among the quantities. Variables keep their order in them.</summary>
    internal Model(string name, string source, IReadOnlyList<Quantity> quantities) => (Name, Source, Quantities) = (name, source, quantities);

    /// <summary>The model's own name or, failing that, its file's.</summary>
    public string Name { get; }

    /// <summary>The file, as messages name it.</summary>
    internal string Source { get; }

    internal IReadOnlyList<Quantity> Quantities { get; }
}
