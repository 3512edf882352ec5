using System.Text.Json;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>
/// The part of an answer that shows the truncated system. For a field that was not truncated it is empty.
/// </summary>
internal static class TimeScaleReport
{
    /// <summary>The <see cref="Equations"/>, and a sentence that leads on to an answer about the fast system.</summary>
    public static IEnumerable<string> Lines(VectorField? field) =>
        field?.TimeScales is null ? [] : [.. Equations(field), "What follows is about the fast system."];

    /// <summary>The truncated rates of a fast field, under a title for each time scale.</summary>
    public static IEnumerable<string> Equations(VectorField field)
    {
        TimeScales scales = field.TimeScales!;
        if (scales.Truncation.SimulatedUntil is { } end)
        {
            yield return $"Sizes as powers of {scales.Truncation.Scale}, from a simulation up to time {Wording.Rounded(end, digits: 6)}";
            foreach (
                IGrouping<int, string> size in OrdersOf(field).GroupBy(i => i.Value, i => i.Key).OrderBy(i => i.Key)
            )
                yield return $"  {size.Key}: {string.Join(", ", size)}";
        }

        foreach (IGrouping<long?, int> scale in Scales(field))
        {
            string speed = scale.Key <= scales.Cut ? "fast" : "slow, and frozen in the fast system";
            yield return scale.Key is null
                ? "Constant variables"
                : $"Time scale of order {scale.Key} ({speed}), truncated";
            foreach (int variable in scale)
                yield return $"  {field.NameOf(variable)}' = {field.Describe(scales.Dominant[variable])}";
        }

        foreach (UnknownFunction unknown in field.AllUnknowns.In(scales.Dominant))
            yield return $"  {field.NameOf(unknown.Symbol)} is a function, and no parameter: {unknown.Description}.";
    }

    public static void WriteTimeScales(this Utf8JsonWriter json, VectorField? field)
    {
        if (field?.TimeScales is not { } scales)
            return;
        KeyValuePair<string, string> Equation(int variable) =>
            new(field.NameOf(variable), field.Describe(scales.Dominant[variable]));
        if (scales.Truncation.SimulatedUntil is not null)
        {
            json.WriteStartObject("orders");
            foreach ((string name, int order) in OrdersOf(field))
                json.WriteNumber(name, order);
            json.WriteEndObject();
        }

        json.WriteObjects("timeScales", Scales(field), scale =>
        {
            if (scale.Key is { } order)
                json.WriteNumber("order", order);
            else
                json.WriteNull("order");
            json.WriteBoolean("fast", scale.Key <= scales.Cut);
            json.WriteMap("equations", scale.Select(Equation));
        });
    }

    private static IEnumerable<KeyValuePair<string, int>> OrdersOf(VectorField field) =>
        field
            .TimeScales!.Truncation.Orders.Where(order => field.Symbols.IndexOf(order.Key) < field.Dimension)
            .OrderBy(order => order.Key, NaturalOrder.Instance);

    private static IEnumerable<IGrouping<long?, int>> Scales(VectorField field) =>
        Enumerable
            .Range(0, field.Dimension)
            .GroupBy(variable => field.TimeScales!.Orders[variable])
            .OrderBy(scale => scale.Key ?? long.MaxValue);
}
