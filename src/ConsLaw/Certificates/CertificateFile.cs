using System.Globalization;
using System.Text.Json;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Reports;

namespace ConsLaw.Certificates;

/// <summary>Certificates as JSON. The fields are described in docs/proofs.md.</summary>
internal static class CertificateFile
{
    // A certificate has the first version if its laws, and its claim about polynomials, need no later field.
    private const int FirstVersion = 1;
    private const int Version = 2;

    public static ModelException Rejected(SourcePlace place, string cause) =>
        new(
            place,
            $"the certificate is rejected: {cause}",
            "Make a new one with conslaw find MODEL --certificate FILE"
        );

    public static string Write(Certificate certificate)
    {
        var unsealed = JsonElement.Parse(Write(certificate, checksum: ""));
        return Write(certificate, Checksum(unsealed));
    }

    /// <exception cref="ModelException">The text is not a certificate, or does not match its checksum.</exception>
    public static Certificate Read(string text, SourcePlace place)
    {
        try
        {
            var root = JsonElement.Parse(text.TrimStart('\uFEFF'));
            bool isFirst = CheckHeader(root, place) == FirstVersion;
            Proof? proof = ProofJson.Read(root.GetProperty("proof"));
            return new(
                Text(root.GetProperty("fingerprint")),
                ReadOptions(root),
                root.List("laws", Text),
                root.List("dimensions", Text),
                ReadDegree(root.GetProperty("exhaustiveUpTo")),
                ReadPrimes(root),
                proof
            )
            {
                OtherLaws = isFirst ? [] : root.List("otherLaws", Text),
                UsesGenerators = !isFirst && root.GetProperty("generators").GetBoolean(),
                RateProofs = root.Optional("rateProofs", RealProofJson.ReadRateProofs) ?? [],
                Dependence = root.Optional("dependence", dependence => RealProofJson.ReadDependence(dependence, proof)),
                Closure = root.Optional("closure", RealProofJson.ReadClosure),
                IsAnalyticallyExhaustive =
                    root.TryGetProperty("analyticallyExhaustive", out JsonElement claim) && claim.GetBoolean(),
            };
        }
        catch (JsonException failure)
        {
            // The reader counts lines from 0, and a place keeps 0 for no line.
            int line = failure.LineNumber is { } index ? (int)index + 1 : 0;
            throw Rejected(place with { Line = line }, "it is not valid JSON");
        }
        catch (Exception failure)
            when (failure is KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw Rejected(place, "a field is missing or malformed");
        }
    }

    public static T[] List<T>(this JsonElement parent, string name, Func<JsonElement, T> read) =>
        [.. parent.GetProperty(name).EnumerateArray().Select(read)];

    /// <summary>Null if the field is absent or null.</summary>
    public static T? Optional<T>(this JsonElement parent, string name, Func<JsonElement, T> read)
        where T : class =>
        parent.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null
            ? read(value)
            : null;

    public static string Text(JsonElement element) => element.GetString() ?? throw new FormatException();

    /// <summary>Of the content alone: layout, the order of fields and the spelling of numbers may change.</summary>
    public static string Checksum(JsonElement element) => Certificate.Digest(ContentOf(element));

    private static IEnumerable<string> ContentOf(JsonElement element)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                return element
                    .EnumerateObject()
                    .Where(field => field.Name != "checksum")
                    .OrderBy(field => field.Name, StringComparer.Ordinal)
                    .SelectMany(field => new[] { field.Name, Checksum(field.Value) });
            case JsonValueKind.Array:
                return element.EnumerateArray().Select(Checksum);
            case JsonValueKind.Number:
                // Adding zero turns −0 into 0.
                double number = element.GetDouble() + 0.0;
                return [number.ToString("R", CultureInfo.InvariantCulture)];
            default:
                return [element.ToString()];
        }
    }

    private static string Write(Certificate certificate, string checksum) =>
        JsonAnswer.Object(json =>
        {
            bool isFirst = certificate is { OtherLaws: [], UsesGenerators: false, RestsOnLaterProofs: false };
            json.WriteNumber("certificateVersion", isFirst ? FirstVersion : Version);
            json.WriteString("checksum", checksum);
            json.WriteString("fingerprint", certificate.Fingerprint);
            Write(json, certificate.Options);
            json.WriteArray("laws", certificate.Laws, json.WriteStringValue);
            if (!isFirst)
            {
                json.WriteArray("otherLaws", certificate.OtherLaws, json.WriteStringValue);
                json.WriteBoolean("generators", certificate.UsesGenerators);
            }

            json.WriteArray("dimensions", certificate.Dimensions, json.WriteStringValue);
            json.WriteDegree("exhaustiveUpTo", certificate.ExhaustiveUpTo);
            json.WriteObjects("squeezes", certificate.Primes, squeeze =>
            {
                json.WriteNumber("degree", squeeze.Key);
                json.WriteNumber("prime", squeeze.Value);
            });
            ProofJson.Write(json, "proof", certificate.Proof);
            RealProofJson.Write(json, certificate);
        });

    private static void Write(Utf8JsonWriter json, FindOptions options)
    {
        json.WriteObjects("set", options.Values.OrderBy(setting => setting.Key, NaturalOrder.Instance), setting =>
        {
            json.WriteString("name", setting.Key);
            json.WriteString("value", setting.Value);
        });
        json.WriteBoolean("numeric", options.Numeric);
        json.WriteBoolean("unconditional", options.Unconditional);
        if (options.Truncation is { } truncation)
            Write(json, truncation);
    }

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

    // Returns the version.
    private static int CheckHeader(JsonElement root, SourcePlace place)
    {
        if (
            root.ValueKind != JsonValueKind.Object
            || !root.TryGetProperty("certificateVersion", out JsonElement version)
        )
        {
            throw Rejected(place, "this JSON is not a certificate");
        }

        if (version.GetInt32() is < FirstVersion or > Version)
        {
            string cause = $"the certificate has version {version}, and this program reads versions up to {Version}";
            throw new ModelException(place, cause, "Use a later conslaw");
        }

        if (root.GetProperty("checksum").GetString() != Checksum(root))
            throw Rejected(place, "it was altered, since it does not match its checksum");
        return version.GetInt32();
    }

    private static FindOptions ReadOptions(JsonElement root) =>
        new()
        {
            Values = root.List("set", ReadSetting).ToDictionary(),
            Numeric = root.GetProperty("numeric").GetBoolean(),
            Unconditional = root.GetProperty("unconditional").GetBoolean(),
            Truncation = root.TryGetProperty("truncation", out JsonElement fast) ? ReadTruncation(fast) : null,
        };

    private static Truncation ReadTruncation(JsonElement truncation) =>
        new()
        {
            Small = truncation.GetProperty("small").GetString(),
            Scale = truncation.GetProperty("scale").GetString(),
            Orders = truncation.List("orders", ReadOrder).ToDictionary(),
            Cut = truncation.TryGetProperty("cut", out JsonElement cut) ? cut.GetInt32() : null,
        };

    private static (string Name, string Value) ReadSetting(JsonElement setting) =>
        (Text(setting.GetProperty("name")), Text(setting.GetProperty("value")));

    private static (string Name, int Order) ReadOrder(JsonElement order) =>
        (Text(order.GetProperty("name")), order.GetProperty("order").GetInt32());

    private static int ReadDegree(JsonElement degree)
    {
        bool isAll = degree.ValueKind == JsonValueKind.String && degree.ValueEquals("all");
        return isAll ? Proof.AllDegrees : degree.GetInt32();
    }

    private static SortedDictionary<int, uint> ReadPrimes(JsonElement root)
    {
        var primes = new SortedDictionary<int, uint>();
        foreach (JsonElement squeeze in root.GetProperty("squeezes").EnumerateArray())
            primes.Add(squeeze.GetProperty("degree").GetInt32(), squeeze.GetProperty("prime").GetUInt32());
        return primes;
    }
}
