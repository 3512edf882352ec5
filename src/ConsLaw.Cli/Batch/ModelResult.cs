using System.Text.Json;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// What a batch knows of a stored result. Its file is the analysis's JSON answer, with these facts
/// in the added field <c>batch</c>, so a program that reads single answers reads it too.
/// </summary>
/// <param name="Digest">The content that was analysed; null if it was unreadable, or changed during the batch.</param>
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

    // Of the seconds.
    private const int Decimals = 3;

    /// <summary>The answer's cells in the summary; none without an answer.</summary>
    public IReadOnlyList<string> Cells { get; private init; } = [];

    /// <summary>Whether it holds an answer, whole or not.</summary>
    public bool HasAnswer => Status is ModelStatus.Answered or ModelStatus.Partial;

    /// <summary>The result in a file's text, or null if that is missing or damaged.</summary>
    public static ModelResult? Read(string? text) => Json.TryRead(text, FromJson);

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
        bool hasLimit = answer?.TryGetProperty("limit", out _) == true;
        string? message = hasLimit ? answer!.Value.GetProperty("limit").GetString() : outcome.Message;
        var result = new ModelResult(digest, analysis, limits, outcome.Status, message, Math.Round(seconds, Decimals))
        {
            Cells = answer is null ? [] : SummaryColumns.Cells(analysis.Command, answer.Value),
        };
        return (result, JsonText.Object(indented: true, json => result.Write(json, model, answer)));
    }

    /// <summary>Whether this is about that content and that question.</summary>
    public bool IsAbout(string? digest, Analysis analysis) => Digest == digest && Analysis == analysis;

    /// <summary>Whether another run under these limits could add nothing. A crash may have come from outside.</summary>
    public bool IsFinal(ModelLimits limits) =>
        Digest is not null
        && Status switch
        {
            ModelStatus.Answered or ModelStatus.Refused => true,
            ModelStatus.Partial or ModelStatus.Stopped => !limits.Exceed(Limits),
            _ => false,
        };

    private static ModelResult? FromJson(JsonElement root)
    {
        JsonElement json = root.GetProperty("batch");
        if (root.GetProperty("schemaVersion").GetInt32() != SchemaVersion)
            return null;
        if (!Enum.TryParse(json.Text("status"), ignoreCase: true, out ModelStatus status))
            return null;

        var result = new ModelResult(
            json.GetProperty("digest").GetString(),
            Analysis.Read(json),
            new(json.GetProperty("timeout").GetDouble(), json.GetProperty("memory").GetInt32()),
            status,
            json.GetProperty("message").GetString(),
            json.GetProperty("seconds").GetDouble()
        );
        return result.HasAnswer ? result with { Cells = SummaryColumns.Cells(result.Analysis.Command, root) } : result;
    }

    private void Write(Utf8JsonWriter json, ModelFile model, JsonElement? answer)
    {
        json.WriteNumber("schemaVersion", SchemaVersion);
        WriteFacts(json, model);
        if (answer is not { } fields)
            return;
        foreach (JsonProperty field in fields.EnumerateObject().Where(field => !field.NameEquals("schemaVersion")))
            field.WriteTo(json);
    }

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
