using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ConsLaw.Shared;

/// <summary>The one way in which JSON is written, so that answers and batch files look alike.</summary>
internal static class JsonText
{
    /// <summary>An object and a line end. Unless it is indented, it is one line.</summary>
    public static string Object(bool indented, Action<Utf8JsonWriter> writeFields)
    {
        // The default encoder is meant for HTML, and would escape every + of a formula.
        var options = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        bytes.Write("\n"u8);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    public static void WriteArray<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeValue)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
            writeValue(item);
        json.WriteEndArray();
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        json.WriteArray(name, texts, json.WriteStringValue);
}
