using System.Text.Json;
using System.Text.Json.Nodes;
using ConsLaw.Certificates;

namespace ConsLaw.Tests.Support;

/// <summary>Alters the proofs in a certificate at random, and puts the checksum right.</summary>
internal static class Forger
{
    private const int MostChanges = 3;

    private static readonly string[] ProofFields = ["proof", "rateProofs", "dependence", "closure"];
    private static readonly string[] Numbers = ["0", "1", "2", "3", "-1", "0.5", "1e-300", "1e300", "2147483647"];
    private static readonly string[] Fractions = ["0", "1", "2", "-1", "1/3", "1/0", "1000000", $"1{new('0', 400)}"];
    private static readonly string[] Kinds = ["local", "samples", "directions", "basin", "attractor", "repeller"];
    private static readonly string[] Strangers = ["null", "[]", "{}", "true", "\"x\"", "1"];

    public static string Alter(Certificate certificate, SeededRandom random)
    {
        JsonNode root = JsonNode.Parse(CertificateFile.Write(certificate))!;
        for (int left = random.Next(1, MostChanges); left > 0; left--)
        {
            JsonNode[] parts = [.. ProofFields.SelectMany(field => Within(root[field]))];
            if (parts.Length > 0)
                Alter(random.Pick(parts), random);
        }

        root["checksum"] = CertificateFile.Checksum(JsonElement.Parse(root.ToJsonString()));
        return root.ToJsonString();
    }

    private static void Alter(JsonNode part, SeededRandom random)
    {
        if (part is JsonArray { Count: > 0 } items)
            Resize(items, random);
        else
            part.ReplaceWith(JsonNode.Parse(Replacement(part, random)));
    }

    private static void Resize(JsonArray items, SeededRandom random)
    {
        int at = random.Next(0, items.Count - 1);
        if (random.Next(0, 1) == 0)
            items.RemoveAt(at);
        else
            items.Add(items[at]?.DeepClone());
    }

    // Mostly a value of the same type, so that the mathematics is reached.
    private static string Replacement(JsonNode part, SeededRandom random) =>
        part.GetValueKind() switch
        {
            _ when random.Next(0, 9) == 0 => random.Pick(Strangers),
            JsonValueKind.Number => random.Pick(Numbers),
            JsonValueKind.String when part.GetPath().EndsWith("kind", StringComparison.Ordinal) =>
                $"\"{random.Pick(Kinds)}\"",
            JsonValueKind.String => $"\"{random.Pick(Fractions)}\"",
            JsonValueKind.Array => $"[{random.Pick(Numbers)}]",
            _ => random.Pick(Strangers),
        };

    private static IEnumerable<JsonNode> Within(JsonNode? node) =>
        node switch
        {
            null => [],
            JsonObject whole => whole.SelectMany(field => Within(field.Value)).Prepend(node),
            JsonArray items => items.SelectMany(Within).Prepend(node),
            _ => [node],
        };
}
