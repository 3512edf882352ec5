namespace ConsLaw.Models;

/// <summary>
/// Sentences on where the model may not be read as its author meant. An answer gives them before all else.
/// </summary>
internal static class Cautions
{
    private const int MostTiesNamed = 3;

    /// <summary>The reader's notes, and the ties between parameters that the symbols do not keep.</summary>
    public static List<string> Of(Model model, SymbolTable symbols)
    {
        List<string> cautions = [.. model.Notes];
        if (TiedParameters(model, symbols) is [_, ..] tied)
        {
            string values = Wording.Some(
                tied.ConvertAll(parameter => $"{parameter.Name} = {FormulaText.Excerpt(parameter.Initial!)}"),
                MostTiesNamed
            );
            cautions.Add(
                $"Each parameter is taken as free of the others, although the model sets {values}. "
                    + "There may be more laws with such a tie; --numeric keeps it, and so does a rule (:=)."
            );
        }

        return cautions;
    }

    // The symbols in the rates whose values are computed from another one there, or from the same parameter as another.
    private static List<Quantity> TiedParameters(Model model, SymbolTable symbols)
    {
        List<Quantity> computed =
        [
            .. from parameter in symbols.Parameters
            where !parameter.IsFixed && parameter.Quantity.Initial is not (null or Number)
            select parameter.Quantity,
        ];
        if (computed.Count == 0)
            return computed;

        var equations = new RateEquations(model);
        HashSet<Quantity> inRates = model.Index.QuantitiesIn(
            new Sum([.. symbols.Variables.Select(variable => equations.Of(variable.Quantity))])
        );
        computed.RemoveAll(parameter => !inRates.Contains(parameter));
        Dictionary<Quantity, Quantity[]> sources = computed.ToDictionary(parameter => parameter, Sources);
        Dictionary<Quantity, int> uses = new(sources.Values.SelectMany(all => all).CountBy(source => source));
        return computed.FindAll(parameter =>
            sources[parameter].Any(source => inRates.Contains(source) || uses[source] > 1)
        );

        // An amount over a size is how a concentration is stored, and no tie.
        Quantity[] Sources(Quantity parameter) =>
            [
                .. from source in model.Index.QuantitiesIn(parameter.Initial!, model.Index.InitialDefinition)
                where symbols.IndexOf(source.Name) >= symbols.VariableCount && source != parameter.Compartment
                select source,
            ];
    }
}
