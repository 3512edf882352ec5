using ConsLaw.Models;

namespace ConsLaw.Completeness;

/// <summary>Names a flux that no positive steady state can carry, in the model's own words.</summary>
internal static class BlockedFlux
{
    /// <summary>The reaction whose rate uses all the flux's symbols and the fewest others, with the flux; or the flux alone.</summary>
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
        Reaction? reaction =
            used.Length == 0
                ? null
                : model
                    .Reactions.Where(candidate => candidate.Rate is not null)
                    .Select(candidate => (Reaction: candidate, Uses: model.Index.QuantitiesIn(candidate.Rate!)))
                    .Where(candidate => candidate.Uses.IsSupersetOf(used))
                    .OrderBy(candidate => candidate.Uses.Count)
                    .FirstOrDefault()
                    .Reaction;
        return reaction is null ? formula : $"{reaction.Name} ({formula})";
    }
}
