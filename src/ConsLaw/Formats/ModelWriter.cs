using ConsLaw.Formats.Antimony;
using ConsLaw.Formats.Sbml;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Hands a model to the writer of a format.</summary>
internal static class ModelWriter
{
    public static string Write(Model model, ModelFormat format, AnalysisOptions options) => format switch
    {
        ModelFormat.Antimony => AntimonyWriter.Write(WithValues(model, options.Values)),
        ModelFormat.Sbml => SbmlWriter.Write(WithValues(model, options.Values)),
        ModelFormat.Singular => SingularWriter.Write(model, options),
        _ => throw new ArgumentOutOfRangeException(nameof(format)),
    };

    // A copy in which the quantities that are set start at those values.
    private static Model WithValues(Model model, IReadOnlyDictionary<string, string> settings)
    {
        if (settings.Count == 0)
            return model;
        var values = new InitialValues(model, settings);
        Dictionary<Quantity, Quantity> copies = model.Quantities.ToDictionary(quantity => quantity, quantity => quantity.Copy());
        foreach ((Quantity quantity, Quantity copy) in copies)
        {
            copy.Initial = values.IsSet(quantity) ? new Number(values.Of(quantity)!.Value) : quantity.Initial;
            copy.Compartment = quantity.Compartment is { } compartment ? copies[compartment] : null;
            copy.ConversionFactor = quantity.ConversionFactor is { } factor ? copies[factor] : null;
        }

        return new(model.Name, model.Source, [.. model.Quantities.Select(quantity => copies[quantity])])
        {
            Reactions = [.. model.Reactions.Select(reaction => reaction.Copy(quantity => copies[quantity]))],
            Events = [.. model.Events.Select(change => change.Copy(quantity => copies[quantity]))],
            AlgebraicRules = model.AlgebraicRules,
            Functions = model.Functions,
            Notes = model.Notes,
        };
    }
}
