namespace ConsLaw.Models;

/// <summary>A species on one side of a reaction. Its stoichiometry may be any formula.</summary>
internal readonly record struct Participant(Quantity Species, Expression Stoichiometry);

/// <summary>A reaction. In a formula, its name means its rate.</summary>
internal sealed class Reaction(string name, SourcePlace place)
{
    /// <summary>The term of the Systems Biology Ontology for the production of biomass.</summary>
    public const string GrowthTerm = "SBO:0000629";

    /// <summary>An identifier that is unique among the model's quantities and reactions.</summary>
    public string Name { get; } = name;

    /// <summary>What the file calls it, which need not be an identifier.</summary>
    public string Id { get; init; } = name;

    public SourcePlace Place { get; } = place;

    public string? DisplayName { get; set; }

    public IReadOnlyList<Participant> Reactants { get; set; } = [];

    public IReadOnlyList<Participant> Products { get; set; } = [];

    /// <summary>Amount per time, or null if the model gives none.</summary>
    public Expression? Rate { get; set; }

    /// <summary>Whether the rate may be negative. It does not affect the equations.</summary>
    public bool IsReversible { get; set; }

    /// <summary>Whether it is held at equilibrium, so that <see cref="Rate"/> is not its flux.</summary>
    public bool IsFast { get; set; }

    /// <summary>Whether the file marks it with <see cref="GrowthTerm"/>.</summary>
    public bool IsGrowth { get; init; }

    /// <summary>The same reaction among other species.</summary>
    public Reaction Copy(Func<Quantity, Quantity> replace)
    {
        var copy = (Reaction)MemberwiseClone();
        (copy.Reactants, copy.Products) = (Side(Reactants), Side(Products));
        return copy;

        Participant[] Side(IReadOnlyList<Participant> side) =>
            [.. side.Select(participant => participant with { Species = replace(participant.Species) })];
    }
}
