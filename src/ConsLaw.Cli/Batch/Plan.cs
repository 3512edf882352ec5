using System.IO.Hashing;
using System.Text;
using System.Text.Json;

namespace ConsLaw.Cli.Batch;

/// <summary>What a shard set out to do. A merge knows from it which results belong, and which are missing.</summary>
/// <param name="Analysis">What is asked.</param>
/// <param name="Shard">The shard.</param>
/// <param name="Roster">A hash of the names of all models. Shards with the same one cover them exactly once.</param>
/// <param name="Models">The shard's own models, each with the digest of its content.</param>
internal sealed record Plan(
    Analysis Analysis,
    Shard Shard,
    string Roster,
    IReadOnlyList<(string Name, string? Digest)> Models
)
{
    private const int SchemaVersion = 1;

    public static string RosterOf(IEnumerable<ModelFile> models) =>
        Convert.ToHexStringLower(
            XxHash128.Hash(Encoding.UTF8.GetBytes(string.Join('\0', models.Select(model => model.Name))))
        );

    /// <summary>The plan in a file's text, or null if that is missing or damaged.</summary>
    public static Plan? Read(string? text) => Json.TryRead(text, FromJson);

    public string ToJson() => JsonText.Object(indented: true, Write);

    private static Plan? FromJson(JsonElement json)
    {
        if (json.GetProperty("schemaVersion").GetInt32() != SchemaVersion)
            return null;
        List<(string Name, string? Digest)> models =
        [
            .. json.GetProperty("models").EnumerateObject().Select(model => (model.Name, model.Value.GetString())),
        ];
        if (Shard.Parse(json.Text("shard")) is not { } shard || !models.TrueForAll(model => StaysInside(model.Name)))
            return null;
        return new(Analysis.Read(json), shard, json.Text("roster"), models);
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteNumber("schemaVersion", SchemaVersion);
        Analysis.Write(json);
        json.WriteString("shard", Shard.ToString());
        json.WriteString("roster", Roster);
        json.WriteStartObject("models");
        foreach ((string name, string? digest) in Models)
            json.WriteString(name, digest);
        json.WriteEndObject();
    }

    // A name becomes a path in the folder that a merge writes.
    private static bool StaysInside(string name) =>
        !Path.IsPathRooted(name)
        && !name.Contains('\0', StringComparison.Ordinal)
        && name.Split('/', Path.DirectorySeparatorChar).All(segment => segment is not ("" or "." or ".."));
}
