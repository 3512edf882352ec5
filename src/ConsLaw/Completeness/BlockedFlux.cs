using ConsLaw.Models;

namespace ConsLaw.Completeness;

/// <summary>Names a flux that no positive steady state can carry, in the model's own words.</summary>
internal static class BlockedFlux
{
    /// <summary>
    /// The reaction whose rate uses all the flux's symbols and the fewest others, with the flux; or the flux alone.
    /// </summary>
    public static string Name(FractionSum flux, Model model, VectorField field)
    {
        (Polynomial numerator, Denominator denominator) = flux.Fractions[0];
        string formula = new PolynomialText(field.Symbols).Sum(FractionSum.Of(numerator.PrimitivePart(), denominator));
        Quantity[] used =
        [
            .. flux.Symbols()
                .Select(symbol => field.Symbols[symbol].Quantity)
                .Where(quantity => quantity.Kind != QuantityKind.Compartment),
        ];
        return SimplestReactionUsing(used, model) is { } reaction ? $"{reaction.Name} ({formula})" : formula;
    }

    private static Reaction? SimplestReactionUsing(Quantity[] quantities, Model model)
    {
        if (quantities.Length == 0)
            return null;
        return model
            .Reactions.Where(reaction => reaction.Rate is not null)
            .Select(reaction => (Reaction: reaction, Uses: model.Index.QuantitiesIn(reaction.Rate!)))
            .Where(candidate => candidate.Uses.IsSupersetOf(quantities))
            .OrderBy(candidate => candidate.Uses.Count)
            .Select(candidate => candidate.Reaction)
            .FirstOrDefault();
    }
}
