using System.Globalization;
using System.Text.Json;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Reports;

namespace ConsLaw.Certificates;

/// <summary>Certificates as JSON. The fields are described in docs/proofs.md.</summary>
internal static class CertificateFile
{
    private const int Version = 1;

    public static ModelException Rejected(SourcePlace place, string cause) =>
        new(
            place,
            $"the certificate is rejected: {cause}",
            "Make a new one with conslaw find MODEL --certificate FILE"
        );

    public static string Write(Certificate certificate)
    {
        return Text(Checksum(JsonElement.Parse(Text(""))));

        string Text(string checksum) =>
            JsonAnswer.Object(json =>
            {
                json.WriteNumber("certificateVersion", Version);
                json.WriteString("checksum", checksum);
                json.WriteString("fingerprint", certificate.Fingerprint);
                json.WriteObjects(
                    "set",
                    certificate.Options.Values.OrderBy(setting => setting.Key, NaturalOrder.Instance),
                    setting =>
                    {
                        json.WriteString("name", setting.Key);
                        json.WriteString("value", setting.Value);
                    }
                );
                json.WriteBoolean("numeric", certificate.Options.Numeric);
                json.WriteBoolean("unconditional", certificate.Options.Unconditional);
                if (certificate.Options.Truncation is { } truncation)
                    Write(json, truncation);
                json.WriteArray("laws", certificate.Laws, json.WriteStringValue);
                json.WriteArray("dimensions", certificate.Dimensions, json.WriteStringValue);
                json.WriteDegree("exhaustiveUpTo", certificate.ExhaustiveUpTo);
                json.WriteObjects("squeezes", certificate.Primes, squeeze =>
                {
                    json.WriteNumber("degree", squeeze.Key);
                    json.WriteNumber("prime", squeeze.Value);
                });
                ProofJson.Write(json, "proof", certificate.Proof);
            });
    }

    /// <exception cref="ModelException">The text is not a certificate, or does not match its checksum.</exception>
    public static Certificate Read(string text, SourcePlace place)
    {
        try
        {
            var root = JsonElement.Parse(text.TrimStart('\uFEFF'));
            if (
                root.ValueKind != JsonValueKind.Object
                || !root.TryGetProperty("certificateVersion", out JsonElement version)
            )
                throw Rejected(place, "this JSON is not a certificate");
            if (version.GetInt32() != Version)
                throw new ModelException(
                    place,
                    $"the certificate has version {version}, and this program reads version {Version}",
                    "Use a later conslaw"
                );
            if (root.GetProperty("checksum").GetString() != Checksum(root))
                throw Rejected(place, "it was altered, since it does not match its checksum");
            var options = new FindOptions
            {
                Values = root.GetProperty("set")
                    .EnumerateArray()
                    .ToDictionary(
                        setting => Text(setting.GetProperty("name")),
                        setting => Text(setting.GetProperty("value"))
                    ),
                Numeric = root.GetProperty("numeric").GetBoolean(),
                Unconditional = root.GetProperty("unconditional").GetBoolean(),
                Truncation = root.TryGetProperty("truncation", out JsonElement truncation)
                    ? ReadTruncation(truncation)
                    : null,
            };
            JsonElement exhaustive = root.GetProperty("exhaustiveUpTo");
            return new(
                Text(root.GetProperty("fingerprint")),
                options,
                root.List("laws", Text),
                root.List("dimensions", Text),
                exhaustive.ValueKind == JsonValueKind.String && exhaustive.ValueEquals("all")
                    ? Proof.AllDegrees
                    : exhaustive.GetInt32(),
                new(
                    root.GetProperty("squeezes")
                        .EnumerateArray()
                        .ToDictionary(
                            squeeze => squeeze.GetProperty("degree").GetInt32(),
                            squeeze => squeeze.GetProperty("prime").GetUInt32()
                        )
                ),
                ProofJson.Read(root.GetProperty("proof"))
            );
        }
        catch (JsonException failure)
        {
            throw Rejected(place with { Line = (int)(failure.LineNumber + 1 ?? 0) }, "it is not valid JSON");
        }
        catch (Exception failure)
            when (failure is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw Rejected(place, "a field is missing or malformed");
        }
    }

    public static T[] List<T>(this JsonElement parent, string name, Func<JsonElement, T> read) =>
        [.. parent.GetProperty(name).EnumerateArray().Select(read)];

    public static string Text(JsonElement element) => element.GetString() ?? throw new FormatException();

    private static void Write(Utf8JsonWriter json, Truncation truncation)
    {
        json.WriteStartObject("truncation");
        json.WriteString("small", truncation.Small);
        json.WriteString("scale", truncation.Scale);
        json.WriteObjects("orders", truncation.Orders.OrderBy(order => order.Key, NaturalOrder.Instance), order =>
        {
            json.WriteString("name", order.Key);
            json.WriteNumber("order", order.Value);
        });
        if (truncation.Cut is { } cut)
            json.WriteNumber("cut", cut);
        json.WriteEndObject();
    }

    private static Truncation ReadTruncation(JsonElement truncation) =>
        new()
        {
            Small = truncation.GetProperty("small").GetString(),
            Scale = truncation.GetProperty("scale").GetString(),
            Orders = truncation
                .GetProperty("orders")
                .EnumerateArray()
                .ToDictionary(order => Text(order.GetProperty("name")), order => order.GetProperty("order").GetInt32()),
            Cut = truncation.TryGetProperty("cut", out JsonElement cut) ? cut.GetInt32() : null,
        };

    /// <summary>Of the content alone: layout, the order of fields and the spelling of numbers may change.</summary>
    public static string Checksum(JsonElement element) =>
        Certificate.Digest(
            element.ValueKind switch
            {
                JsonValueKind.Object => element
                    .EnumerateObject()
                    .Where(field => field.Name != "checksum")
                    .OrderBy(field => field.Name, StringComparer.Ordinal)
                    .SelectMany(field => new[] { field.Name, Checksum(field.Value) }),
                JsonValueKind.Array => element.EnumerateArray().Select(Checksum),
                JsonValueKind.Number => [(element.GetDouble() + 0.0).ToString("R", CultureInfo.InvariantCulture)],
                _ => [element.ToString()],
            }
        );
}
