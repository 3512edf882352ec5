using System.Text.Json;

namespace ConsLaw.Cli.Batch;

/// <summary>Reading the JSON objects of a batch.</summary>
internal static class Json
{
    /// <summary>
    /// What <paramref name="read"/> makes of a text; null if that is not JSON, or a field is missing or of the wrong
    /// kind.
    /// </summary>
    public static T? TryRead<T>(string? text, Func<JsonElement, T?> read)
        where T : class
    {
        try
        {
            using JsonDocument? document = text is null ? null : JsonDocument.Parse(text);
            return document is null ? null : read(document.RootElement);
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    public static string Text(this JsonElement json, string name) =>
        json.GetProperty(name).GetString() ?? throw new FormatException();

    public static string[] Texts(this JsonElement json, string name) =>
        [.. json.GetProperty(name).EnumerateArray().Select(item => item.GetString() ?? throw new FormatException())];
}
