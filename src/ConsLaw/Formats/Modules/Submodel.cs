using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>
/// One copy of a model within a hierarchy. What it calls <c>x</c> has the <em>key</em> <c>A.B.x</c> throughout the
/// hierarchy, which no other part has.
/// </summary>
/// <param name="Prefix">The names of the submodels that lead to it, each with a point; empty for the main model.</param>
/// <param name="Model">Its own parts, in its own names.</param>
internal sealed record Submodel(string Prefix, Model Model)
{
    /// <summary>The factors, in keys, that turn its time into that of the main model.</summary>
    public IReadOnlyList<Expression> Time { get; init; } = [];

    /// <summary>The same for the extents of its reactions.</summary>
    public IReadOnlyList<Expression> Extent { get; init; } = [];

    /// <summary>
    /// The quantities whose initial value is an attribute, and no statement. It is not converted, it goes when its
    /// quantity is replaced, and any statement overrides it.
    /// </summary>
    public IReadOnlySet<Quantity> HaveDefaults { get; init; } = new HashSet<Quantity>();

    /// <summary>The names of the quantities that it expressly calls constant, variable or a boundary.</summary>
    public IReadOnlySet<string> DeclaresConstancy { get; init; } = new HashSet<string>();

    /// <summary>The key of the compartment of those of its species that have none.</summary>
    public string? Compartment { get; init; }

    public string KeyOf(string name) => Prefix + name;
}
