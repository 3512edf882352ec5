namespace ConsLaw.Models;

/// <summary>
/// The rate of each variable as a formula in the model's own names, those of the reactions among them.
/// </summary>
internal sealed class RateEquations(Model model)
{
    private readonly Roles roles = new(model);
    private readonly ILookup<Quantity, Expression> changes = model
        .Reactions.SelectMany(Changes)
        .ToLookup(change => change.Species, change => change.Amount);

    /// <summary>The rate of a variable, in the measure that <see cref="Roles"/> gives it.</summary>
    public Expression Of(Quantity variable)
    {
        if (variable.Rate is { } rule)
            return rule;

        List<Expression> factors = [new Sum([.. changes[variable]])];
        if (variable.ConversionFactor is { } factor)
            factors.Add(new Reference(factor.Name));
        if (roles.MeasureOf(variable) == Measure.Concentration)
            factors.Add(new Reciprocal(new Reference(variable.Compartment!.Name)));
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
