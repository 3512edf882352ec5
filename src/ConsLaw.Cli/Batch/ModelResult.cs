using System.Text.Json;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// What a batch knows of a stored result. Its file is the analysis's JSON answer, with these facts
/// in the added field <c>batch</c>, so a program that reads single answers reads it too.
/// </summary>
/// <param name="Digest">The input's content when it was analysed; null if it could not be read, or changed during the batch.</param>
/// <param name="Analysis">What was asked.</param>
/// <param name="Limits">The limits that it ran under.</param>
/// <param name="Status">How it ended.</param>
/// <param name="Message">Why there is no whole answer.</param>
/// <param name="Seconds">The wall time.</param>
internal sealed record ModelResult(
    string? Digest,
    Analysis Analysis,
    ModelLimits Limits,
    ModelStatus Status,
    string? Message,
    double Seconds
)
{
    private const int SchemaVersion = 1;

    /// <summary>The answer's cells in the summary; none without an answer.</summary>
    public IReadOnlyList<string> Cells { get; private init; } = [];

    /// <summary>The result in a file's text, or null if that is missing or damaged.</summary>
    public static ModelResult? Read(string? text) => Json.TryRead<ModelResult>(text, root =>
        {
            JsonElement json = root.GetProperty("batch");
            if (
                root.GetProperty("schemaVersion").GetInt32() != SchemaVersion
                || !Enum.TryParse(json.Text("status"), ignoreCase: true, out ModelStatus status)
            )
                return null;
            var analysis = Analysis.Read(json);
            var limits = new ModelLimits(
                json.GetProperty("timeout").GetDouble(),
                json.GetProperty("memory").GetInt32()
            );
            return new(
                json.GetProperty("digest").GetString(),
                analysis,
                limits,
                status,
                json.GetProperty("message").GetString(),
                json.GetProperty("seconds").GetDouble()
            )
            {
                Cells = status is ModelStatus.Answered or ModelStatus.Partial
                    ? SummaryColumns.Cells(analysis.Command, root)
                    : [],
            };
        });

    /// <summary>The result of an outcome, and the text of its file.</summary>
    public static (ModelResult Result, string Text) Of(
        ModelFile model,
        string? digest,
        Analysis analysis,
        ModelLimits limits,
        Outcome outcome,
        double seconds
    )
    {
        using JsonDocument? document = outcome.Answer is null ? null : JsonDocument.Parse(outcome.Answer);
        JsonElement? answer = document?.RootElement;
        string? message =
            answer?.TryGetProperty("limit", out JsonElement limit) == true ? limit.GetString() : outcome.Message;
        var result = new ModelResult(digest, analysis, limits, outcome.Status, message, Math.Round(seconds, 3))
        {
            Cells = answer is null ? [] : SummaryColumns.Cells(analysis.Command, answer.Value),
        };
        return (result, JsonText.Object(indented: true, json =>
            {
                json.WriteNumber("schemaVersion", SchemaVersion);
                result.WriteFacts(json, model);
                foreach (
                    JsonProperty field in answer?.EnumerateObject().Where(field => !field.NameEquals("schemaVersion"))
                        ?? []
                )
                    field.WriteTo(json);
            }));
    }

    /// <summary>Whether this is about that content and that question.</summary>
    public bool IsAbout(string? digest, Analysis analysis) => Digest == digest && Analysis == analysis;

    /// <summary>Whether another run under these limits could add nothing. A crash may have come from outside, such as a kill.</summary>
    public bool IsFinal(ModelLimits limits) =>
        Digest is not null
        && Status switch
        {
            ModelStatus.Answered or ModelStatus.Refused => true,
            ModelStatus.Partial or ModelStatus.Stopped => !limits.Exceed(Limits),
            _ => false,
        };

    private void WriteFacts(Utf8JsonWriter json, ModelFile model)
    {
        json.WriteStartObject("batch");
        json.WriteString("name", model.Name);
        json.WriteString("path", model.Path);
        json.WriteString("status", Outcome.Word(Status));
        json.WriteString("message", Message);
        json.WriteNumber("seconds", Seconds);
        Analysis.Write(json);
        json.WriteNumber("timeout", Limits.Seconds);
        json.WriteNumber("memory", Limits.Megabytes);
        json.WriteString("digest", Digest);
        json.WriteString("version", Installation.Version);
        json.WriteEndObject();
    }
}
