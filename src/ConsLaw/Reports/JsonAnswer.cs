using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>The parts that JSON answers share.</summary>
internal static class JsonAnswer
{
    private const int SchemaVersion = 1;

    /// <summary>
    /// An object with the schema version, the model, and the fields that <paramref name="writeFields"/> adds.
    /// </summary>
    /// <remarks>Of the table's constants, only those that are given are listed.</remarks>
    public static string About(
        Model model,
        SymbolTable symbols,
        IEnumerable<Symbol> constants,
        Action<Utf8JsonWriter> writeFields
    ) =>
        Object(json =>
        {
            WriteModel(json, model, symbols, constants);
            writeFields(json);
        });

    /// <summary>An object with the schema version and the fields that <paramref name="writeFields"/> adds.</summary>
    public static string Object(Action<Utf8JsonWriter> writeFields) => JsonText.Object(indented: true, json =>
        {
            json.WriteNumber("schemaVersion", SchemaVersion);
            writeFields(json);
        });

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeFields
    ) => json.WriteArray(name, items, item =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });

    /// <summary>An integer of any size, as a JSON number.</summary>
    public static void WriteInteger(this Utf8JsonWriter json, BigInteger value)
    {
        // Only a small one can be indented: the writer leaves raw values as they are.
        if (value >= long.MinValue && value <= long.MaxValue)
            json.WriteNumberValue((long)value);
        else
            json.WriteRawValue(value.ToString(CultureInfo.InvariantCulture), skipInputValidation: true);
    }

    /// <summary>A degree, or "all" for <see cref="int.MaxValue"/>.</summary>
    public static void WriteDegree(this Utf8JsonWriter json, string name, int degree)
    {
        if (degree == int.MaxValue)
            json.WriteString(name, "all");
        else
            json.WriteNumber(name, degree);
    }

    /// <summary>An object from names to strings.</summary>
    public static void WriteMap(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<KeyValuePair<string, string>> entries
    )
    {
        json.WriteStartObject(name);
        foreach ((string key, string value) in entries)
            json.WriteString(key, value);
        json.WriteEndObject();
    }

    public static void WriteLaws(this Utf8JsonWriter json, string name, IEnumerable<Law> laws) =>
        json.WriteObjects(name, laws, json.WriteLawFields);

    public static void WriteLawFields(this Utf8JsonWriter json, Law law)
    {
        json.WriteString("expression", law.Expression);
        json.WriteString(
            "kind",
            law.Kind switch
            {
                LawKind.Linear => "linear",
                LawKind.Monomial => "monomial",
                _ => "polynomial",
            }
        );
        if (law.Degree is { } degree)
            json.WriteNumber("degree", degree);
        else
            json.WriteNull("degree");
        json.WriteBoolean("parametric", law.IsParametric);
        json.WriteBoolean("exact", law.IsExact);
        if (!law.IsExact)
            json.WriteString("slowRate", law.SlowRate);
        json.WriteString("total", law.Total);
        json.WriteArray("brokenBy", law.BrokenBy, json.WriteStringValue);
    }

    public static void WriteLaws(this Utf8JsonWriter json, string name, IEnumerable<OtherLaw> laws) =>
        json.WriteObjects(name, laws, json.WriteLawFields);

    public static void WriteLawFields(this Utf8JsonWriter json, OtherLaw law)
    {
        json.WriteString("expression", law.Expression);
        json.WriteString("kind", $"{law.Kind}".ToLowerInvariant());
        json.WriteBoolean("exact", law.IsExact);
        if (!law.IsExact)
            json.WriteString("slowRate", law.SlowRate);
        json.WriteString("total", law.Total);
        json.WriteArray("domain", law.Domain, json.WriteStringValue);
        json.WriteArray("brokenBy", law.BrokenBy, json.WriteStringValue);
    }

    private static void WriteModel(Utf8JsonWriter json, Model model, SymbolTable symbols, IEnumerable<Symbol> constants)
    {
        json.WriteStartObject("model");
        json.WriteString("name", model.Name);
        json.WriteObjects("variables", symbols.Variables, variable =>
        {
            WriteNames(variable);
            WriteMeasure(variable);
            json.WriteString("initial", variable.Value?.ToString());
        });
        json.WriteObjects("parameters", symbols.Parameters.Concat(constants), parameter =>
        {
            WriteNames(parameter);
            if (parameter.Quantity.Reaction is { } reaction)
                json.WriteString("reaction", reaction);
            if (parameter.Measure != Measure.Value)
                WriteMeasure(parameter);
            json.WriteString("value", parameter.Value?.ToString());
            json.WriteBoolean("fixed", parameter.IsFixed);
            if (parameter.Definition is { } definition)
                json.WriteString("definition", new PolynomialText(symbols).Printer.Write(definition));
        });
        json.WriteEndObject();

        void WriteMeasure(Symbol symbol) =>
            json.WriteString(
                "quantity",
                symbol.Measure switch
                {
                    Measure.Amount => "amount",
                    Measure.Concentration => "concentration",
                    _ => "value",
                }
            );

        void WriteNames(Symbol symbol)
        {
            json.WriteString("name", symbol.Name);
            json.WriteString("id", symbol.Quantity.Id);
            if (symbol.Quantity.DisplayName is { } displayName)
                json.WriteString("displayName", displayName);
        }
    }
}
