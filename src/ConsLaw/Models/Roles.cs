namespace ConsLaw.Models;

internal enum Role
{
    Variable,
    Parameter,

    /// <summary>An assignment rule defines it, and it is substituted away.</summary>
    Defined,

    /// <summary>It changes in a way that no differential equation gives, and is in no law.</summary>
    Unknown,
}

/// <summary>What a symbol measures.</summary>
internal enum Measure
{
    Value,
    Amount,
    Concentration,
}

/// <summary>Decides what each quantity of a model is in its differential equations.</summary>
internal sealed class Roles
{
    private readonly HashSet<Quantity> reset;
    private readonly HashSet<Quantity> algebraic;

    public Roles(Model model)
    {
        reset = [.. model.Events.SelectMany(change => change.Assignments.Select(assignment => assignment.Target))];
        algebraic = Algebraic(model);
    }

    /// <summary>The quantities that an algebraic rule may determine.</summary>
    public static HashSet<Quantity> Algebraic(Model model)
    {
        HashSet<Quantity> algebraic =
        [
            .. model
                .AlgebraicRules.SelectMany(model.Index.QuantitiesIn)
                .Where(quantity => quantity is { IsConstant: false, Rate: null, Assignment: null }),
        ];
        if (algebraic.Count == 0)
            return algebraic;

        algebraic.ExceptWith(
            from reaction in model.Reactions
            from participant in reaction.Reactants.Concat(reaction.Products)
            where Reacts(participant.Species)
            select participant.Species
        );
        return algebraic;
    }

    /// <summary>Whether reactions change the quantity, if it takes part in any.</summary>
    public static bool Reacts(Quantity quantity) =>
        quantity is { IsConstant: false, IsBoundary: false, Rate: null, Assignment: null };

    public Role Of(Quantity quantity) =>
        quantity switch
        {
            { Assignment: not null } => Role.Defined,
            { Rate: not null } => Role.Variable,
            _ when algebraic.Contains(quantity) => Role.Unknown,
            { Kind: QuantityKind.Species } when Reacts(quantity) => Role.Variable,

            // Tools differ on whether the amount or the concentration is what stays constant.
            { IsConstant: true, IsConcentration: true } when CanChange(quantity.Compartment) => Role.Unknown,
            _ => Role.Parameter,
        };

    /// <summary>
    /// Where the size can change, it is the amount that reactions change and that otherwise stays constant.
    /// </summary>
    public Measure MeasureOf(Quantity quantity) =>
        quantity switch
        {
            { Kind: not QuantityKind.Species } => Measure.Value,
            { IsConcentration: true } when quantity.Rate is not null || !CanChange(quantity.Compartment) =>
                Measure.Concentration,
            _ => Measure.Amount,
        };

    /// <summary>Whether an event assigns to the quantity.</summary>
    public bool IsReset(Quantity quantity) => reset.Contains(quantity);

    private bool CanChange(Quantity compartment) =>
        (compartment.Rate ?? compartment.Assignment) is not null
        || reset.Contains(compartment)
        || algebraic.Contains(compartment);
}
