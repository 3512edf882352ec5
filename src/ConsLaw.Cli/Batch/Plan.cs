using System.IO.Hashing;
using System.Text;

namespace ConsLaw.Cli.Batch;

/// <summary>What a shard set out to do. A merge knows from it which results belong to the batch, and whether any is missing.</summary>
/// <param name="Analysis">What is asked.</param>
/// <param name="Shard">The shard.</param>
/// <param name="Roster">A hash of the names of all models of the batch. Shards with the same one cover them exactly once.</param>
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
    public static Plan? Read(string? text) => Json.TryRead<Plan>(text, json =>
        {
            List<(string Name, string? Digest)> models =
            [
                .. json.GetProperty("models").EnumerateObject().Select(model => (model.Name, model.Value.GetString())),
            ];
            return
                json.GetProperty("schemaVersion").GetInt32() == SchemaVersion
                && Shard.Parse(json.Text("shard")) is { } shard
                && models.TrueForAll(model => StaysInside(model.Name))
                ? new(Analysis.Read(json), shard, json.Text("roster"), models)
                : null;
        });

    public bool IsOfSameBatch(Plan other) =>
        Analysis == other.Analysis && Shard.Count == other.Shard.Count && Roster == other.Roster;

    public string ToJson() => JsonText.Object(indented: true, json =>
        {
            json.WriteNumber("schemaVersion", SchemaVersion);
            Analysis.Write(json);
            json.WriteString("shard", Shard.ToString());
            json.WriteString("roster", Roster);
            json.WriteStartObject("models");
            foreach ((string name, string? digest) in Models)
                json.WriteString(name, digest);
            json.WriteEndObject();
        });

    // A name becomes a path in the folder that a merge writes.
    private static bool StaysInside(string name) =>
        !Path.IsPathRooted(name)
        && !name.Contains('\0', StringComparison.Ordinal)
        && name.Split('/', Path.DirectorySeparatorChar).All(segment => segment is not ("" or "." or ".."));
}
