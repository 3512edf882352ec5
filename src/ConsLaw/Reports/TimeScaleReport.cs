using System.Text.Json;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The part of an answer that shows the truncated system. For a field that was not truncated it is empty.</summary>
internal static class TimeScaleReport
{
    public static IEnumerable<string> Lines(VectorField? field)
    {
        if (field?.TimeScales is not { } scales)
            yield break;
        var formulas = new PolynomialText(field.Symbols, new Notation(field.NameOf));
        foreach (IGrouping<long?, int> scale in Scales(field))
        {
            yield return scale.Key is null
                ? "Constant variables"
                : $"Time scale of order {scale.Key} ({(scale.Key <= scales.Cut ? "fast" : "slow, and frozen in the fast system")}), truncated";
            foreach (int variable in scale)
                yield return $"  {field.Symbols[variable].Name}' = {formulas.Sum(scales.Dominant[variable])}";
        }

        yield return "What follows is about the fast system.";
    }

    public static void WriteTimeScales(this Utf8JsonWriter json, VectorField? field)
    {
        if (field?.TimeScales is not { } scales)
            return;
        var formulas = new PolynomialText(field.Symbols, new Notation(field.NameOf));
        json.WriteObjects("timeScales", Scales(field), scale =>
        {
            if (scale.Key is { } order)
                json.WriteNumber("order", order);
            else
                json.WriteNull("order");
            json.WriteBoolean("fast", scale.Key <= scales.Cut);
            json.WriteMap(
                "equations",
                scale.Select(variable =>
                    KeyValuePair.Create(field.Symbols[variable].Name, formulas.Sum(scales.Dominant[variable]))
                )
            );
        });
    }

    private static IEnumerable<IGrouping<long?, int>> Scales(VectorField field) =>
        Enumerable
            .Range(0, field.Dimension)
            .GroupBy(variable => field.TimeScales!.Orders[variable])
            .OrderBy(scale => scale.Key ?? long.MaxValue);
}
