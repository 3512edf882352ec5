namespace ConsLaw.Models;

/// <summary>
/// The rate of each variable as a formula in the model's own names, those of the reactions among them.
/// </summary>
internal sealed class RateEquations(Model model)
{
    private readonly Roles roles = new(model);
    private readonly ILookup<Quantity, (Reaction Reaction, Expression Amount)> changes = model
        .Reactions.SelectMany(Changes, (reaction, change) => (Reaction: reaction, Change: change))
        .ToLookup(entry => entry.Change.Species, entry => (entry.Reaction, entry.Change.Amount));

    /// <summary>The rate of a variable, in the measure that <see cref="Roles"/> gives it.</summary>
    public Expression Of(Quantity variable) => variable.Rate ?? Converted(variable, ChangeOf(variable, _ => true));

    /// <summary>The amount of a species that some of the reactions make in a unit of time.</summary>
    public Expression ChangeOf(Quantity species, Func<Reaction, bool> counts) =>
        new Sum([.. changes[species].Where(change => counts(change.Reaction)).Select(change => change.Amount)]);

    /// <summary>What a species grows by, in its measure, when reactions make this amount.</summary>
    public Expression Converted(Quantity species, Expression amount)
    {
        List<Expression> factors = [amount];
        if (species.ConversionFactor is { } factor)
            factors.Add(new Reference(factor.Name));
        if (roles.MeasureOf(species) == Measure.Concentration)
            factors.Add(new Reciprocal(new Reference(species.Compartment!.Name)));
        return new Product(factors);
    }

    private static IEnumerable<(Quantity Species, Expression Amount)> Changes(Reaction reaction)
    {
        var flux = new Reference(reaction.Name);
        foreach ((Quantity species, Expression count) in reaction.Reactants)
            yield return (species, new Product(new Negation(count), flux));
        foreach ((Quantity species, Expression count) in reaction.Products)
            yield return (species, new Product(count, flux));
    }
}
