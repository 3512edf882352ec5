namespace ConsLaw.Models;

internal enum QuantityKind
{
    Parameter,
    Species,
    Compartment,

    /// <summary>A stoichiometric coefficient with a name, as in SBML Level 3.</summary>
    Stoichiometry,
}

/// <summary>
/// Something in a model that has a value, with the meaning that SBML gives it. A reader fills it in, and
/// nothing changes it afterwards.
/// </summary>
internal sealed class Quantity(string name, SourcePlace place)
{
    /// <summary>
    /// What formulas call it: an identifier that is unique among the model's quantities and reactions.
    /// </summary>
    public string Name { get; } = name;

    /// <summary>
    /// What the file calls it. It differs from the name for a local parameter, or where it is no identifier.
    /// </summary>
    public string Id { get; init; } = name;

    /// <summary>The id of the reaction to which a local parameter belongs.</summary>
    public string? Reaction { get; init; }

    public QuantityKind Kind { get; set; }

    /// <summary>Where it is declared or, failing that, first used.</summary>
    public SourcePlace Place { get; set; } = place;

    /// <summary>The name for people, where the file has one.</summary>
    public string? DisplayName { get; set; }

    /// <summary>
    /// What its name means in a formula at time 0; it may refer to the initial values of others. An initial
    /// amount of a species that <see cref="IsConcentration"/> is thus divided by the compartment.
    /// </summary>
    public Expression? Initial { get; set; }

    /// <summary>Its derivative in time, if an equation or rate rule gives one.</summary>
    public Expression? Rate { get; set; }

    /// <summary>Its value at all times, if an assignment rule gives one.</summary>
    public Expression? Assignment { get; set; }

    /// <summary>
    /// Whether it is declared constant. No reaction changes such a species, and no algebraic rule determines it.
    /// </summary>
    public bool IsConstant { get; set; }

    /// <summary>Whether a reduction has made a variable a constant, which a trajectory still lists.</summary>
    public bool WasVariable { get; set; }

    /// <summary>Whether this is a species that reactions do not change.</summary>
    public bool IsBoundary { get; set; }

    /// <summary>Where a species is; null if the model does not say, and then it is an amount.</summary>
    public Quantity? Compartment { get; set; }

    /// <summary>Whether a species' name means its amount even in a compartment that has a size.</summary>
    public bool HasOnlySubstanceUnits { get; set; }

    /// <summary>
    /// The parameter that multiplies what reactions add to a species' amount: its own, or else the model's.
    /// </summary>
    public Quantity? ConversionFactor { get; set; }

    /// <summary>Whether this is a compartment of dimension zero, whose species are amounts.</summary>
    public bool IsZeroDimensional { get; set; }

    /// <summary>Whether its name, in a formula, means an amount over the size of its compartment.</summary>
    [System.Diagnostics.CodeAnalysis.MemberNotNullWhen(true, nameof(Compartment))]
    public bool IsConcentration =>
        Kind == QuantityKind.Species && !HasOnlySubstanceUnits && Compartment is { IsZeroDimensional: false };

    public Quantity Copy() => (Quantity)MemberwiseClone();
}
