using System.Globalization;
using System.Text.Json;
using ConsLaw.Models;

namespace ConsLaw.Certificates;

/// <summary>The numbers of a proof as JSON, a row to a line. Doubles read back to the same bits.</summary>
internal static class NumberJson
{
    public static void WriteRationals(Utf8JsonWriter json, string name, Rational[] values) =>
        WriteRow(json, name, values.Select(Quoted));

    public static void WriteRationalRows(Utf8JsonWriter json, string name, Rational[][] rows) =>
        json.WriteArray(name, rows, row => json.WriteRawValue($"\n{Row(row.Select(Quoted))}"));

    public static void WriteRow<T>(Utf8JsonWriter json, string name, IEnumerable<T> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Row(values));
    }

    public static string Row<T>(IEnumerable<T> values)
    {
        IEnumerable<string> items = values.Select(value => string.Create(CultureInfo.InvariantCulture, $"{value}"));
        return $"[{string.Join(", ", items)}]";
    }

    public static int ReadInteger(JsonElement element) => element.GetInt32();

    public static double ReadDouble(JsonElement element)
    {
        double value = element.GetDouble();
        return double.IsFinite(value) ? value : throw new FormatException();
    }

    public static Rational ReadRational(JsonElement element)
    {
        string text = CertificateFile.Text(element);
        if (text.Length > Limits.Digits || !Rational.TryParse(text, out Rational value))
            throw new FormatException();
        return value;
    }

    public static Rational[] ReadRationals(JsonElement row) => [.. row.EnumerateArray().Select(ReadRational)];

    private static string Quoted(Rational value) => $"\"{value}\"";
}
