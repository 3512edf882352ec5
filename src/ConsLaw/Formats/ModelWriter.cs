using ConsLaw.Formats.Antimony;
using ConsLaw.Formats.Sbml;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Hands a model to the writer of a format.</summary>
internal static class ModelWriter
{
    public static string Write(Model model, ModelFormat format, AnalysisOptions options) =>
        format switch
        {
            ModelFormat.Antimony => AntimonyWriter.Write(WithValues(model, options.Values)),
            ModelFormat.Sbml => SbmlDecoration.Carry(
                model.SbmlDocument?.Invoke(),
                model.Source,
                SbmlWriter.Write(WithValues(model, options.Values))
            ),
            ModelFormat.Singular => SingularWriter.Write(model, options),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    /// <summary>A copy in which the quantities that are set start at those values.</summary>
    public static Model WithValues(Model model, IReadOnlyDictionary<string, string> settings)
    {
        if (settings.Count == 0)
            return model;
        var values = new InitialValues(model, settings);
        Model copy = model.Copy();
        foreach (Quantity quantity in model.Quantities.Where(values.IsSet))
            copy.Index.Quantities[quantity.Name].Initial = new Number(values.Of(quantity)!.Value);
        return copy;
    }
}
