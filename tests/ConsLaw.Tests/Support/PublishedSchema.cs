using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace ConsLaw.Tests.Support;

/// <summary>Validates against schema/conslaw.schema.json. It lets fields be added, so tests close its objects to notice those that it lacks.</summary>
internal static class PublishedSchema
{
    private static readonly ConcurrentDictionary<string, JsonSchema> ClosedDefinitions = [];
    private static readonly ConcurrentDictionary<string, bool> AcceptedAtRoot = [];
    private static readonly Lazy<JsonSchema> AsPublished = new(() => Build(Read()));

    public static JsonObject Read() =>
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("schema/conslaw.schema.json")))!.AsObject();

    /// <summary>Asserts that a document fits a definition such as "find" with no field to spare, and the schema as published.</summary>
    public static void AssertValid(string definition, string json)
    {
        if (!Fits(definition, json))
        {
            EvaluationResults results = Closed(definition)
                .Evaluate(JsonElement.Parse(json), new() { OutputFormat = Json.Schema.OutputFormat.Hierarchical });
            Assert.Fail($"This is no '{definition}':\n{string.Join('\n', Errors(results).Take(20))}\n{json}");
        }

        // What holds for one document of a definition holds for all.
        Assert.True(
            AcceptedAtRoot.GetOrAdd(definition, _ => Accepts(json)),
            $"The root of the schema does not accept a '{definition}'."
        );
    }

    /// <summary>Whether a document fits a definition with no field to spare.</summary>
    public static bool Fits(string definition, string json) =>
        Closed(definition).Evaluate(JsonElement.Parse(json)).IsValid;

    /// <summary>Whether the schema accepts a document as it is published.</summary>
    public static bool Accepts(string json) => AsPublished.Value.Evaluate(JsonElement.Parse(json)).IsValid;

    /// <summary>An object and all objects within it.</summary>
    public static IEnumerable<JsonObject> Objects(JsonNode? node) =>
        node switch
        {
            JsonObject whole => whole.SelectMany(field => Objects(field.Value)).Prepend(whole),
            JsonArray items => items.SelectMany(Objects),
            _ => [],
        };

    // Definitions extend one another, so it is the places that use them that are closed.
    private static JsonSchema Closed(string definition) => ClosedDefinitions.GetOrAdd(definition, _ =>
        {
            JsonObject root = Read();
            root.Remove("anyOf");
            root["$ref"] = $"#/$defs/{definition}";
            JsonObject[] places =
            [
                .. Objects(root)
                    .SelectMany(schema =>
                        (schema["properties"]?.AsObject().Select(field => field.Value) ?? []).Append(schema["items"])
                    )
                    .OfType<JsonObject>(),
                root,
            ];
            foreach (JsonObject place in places)
                place["unevaluatedProperties"] = false;
            return Build(root);
        });

    private static JsonSchema Build(JsonObject schema) =>
        JsonSchema.FromText(schema.ToJsonString(), new() { SchemaRegistry = new(), Dialect = Dialect.Draft202012 });

    private static IEnumerable<string> Errors(EvaluationResults results) =>
        results.IsValid
            ? []
            : (results.Details ?? [])
                .SelectMany(Errors)
                .Concat(results.Errors?.Select(error => $"{results.InstanceLocation}: {error.Value}") ?? []);
}
