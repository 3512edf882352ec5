using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>The conventions of models for flux-balance analysis, which have stoichiometry and no kinetics.</summary>
internal static class FluxBalance
{
    public const string BoundsNote =
        "Kinetic laws that hold only COBRA's flux bounds were ignored, so those reactions have no rate.";

    /// <summary>
    /// Whether a kinetic law is COBRA's store for the bounds of a flux. Its formula, most often <c>FLUX_VALUE</c>,
    /// is then a placeholder. Taken for a constant rate, it would give laws that the network does not have.
    /// </summary>
    public static bool HoldsOnlyBounds(XmlTree law)
    {
        if (!SbmlElement.LocalParameters(law).Any(parameter => parameter.Id() is "LOWER_BOUND" or "UPPER_BOUND"))
            return false;
        if (law.Child("math") is not { } math)
            return law["formula"] is not { } formula || NamesIn(formula, law.Place).All(IsCobraName);
        return math.Descendants().All(part => part.Name is not ("ci" or "csymbol") || IsCobraName(part.Text.Trim()));
    }

    /// <summary>
    /// Makes amounts of the species in compartments that have no size, in a model without rates. Nothing in such a
    /// file speaks of a concentration, and as concentrations they would put the unknown sizes into the laws.
    /// </summary>
    /// <param name="quantities">All those of the model.</param>
    /// <param name="isInFormula">Whether a formula uses or sets a quantity, and so fixes its meaning.</param>
    /// <returns>A note, if any species was changed.</returns>
    public static string? UseAmounts(IReadOnlyList<Quantity> quantities, Func<Quantity, bool> isInFormula)
    {
        ILookup<Quantity, Quantity> contents = quantities
            .Where(quantity => quantity.Kind == QuantityKind.Species)
            .ToLookup(species => species.Compartment!);

        // A single size cancels from the laws.
        if (contents.Count < 2)
            return null;

        List<string> sizeless = [];
        foreach (IGrouping<Quantity, Quantity> content in contents)
        {
            Quantity compartment = content.Key;
            Quantity[] concentrations = [.. content.Where(species => species.IsConcentration)];
            if (compartment.Initial is not null || isInFormula(compartment))
                continue;
            if (concentrations.Length == 0 || concentrations.Any(isInFormula))
                continue;
            Array.ForEach(concentrations, MakeAmount);
            sizeless.Add(compartment.Name);
        }

        if (sizeless.Count == 0)
            return null;
        return "No reaction has a rate, so species were taken to be amounts in the compartments without a size: "
            + $"{NameList.Short(sizeless)}.";
    }

    private static bool IsCobraName(string name) =>
        name is "LOWER_BOUND" or "UPPER_BOUND" or "FLUX_VALUE" or "OBJECTIVE_COEFFICIENT" or "REDUCED_COST";

    private static IEnumerable<string> NamesIn(string formula, SourcePlace place)
    {
        for (Lexer lexer = Level1Formula.Tokens(formula, place); !lexer.AtEnd; lexer.Take())
        {
            if (lexer.AtName)
                yield return lexer.Current.Text;
        }
    }

    private static void MakeAmount(Quantity species)
    {
        string size = species.Compartment!.Name;
        species.HasOnlySubstanceUnits = true;
        species.Initial = species.Initial switch
        {
            null or Number { Value.IsZero: true } => species.Initial,
            Product { Operands: [var amount, Reciprocal { Operand: Reference per }] } when per.Name == size => amount,
            var concentration => new Product(concentration, new Reference(size) { Place = species.Place }),
        };
    }
}
