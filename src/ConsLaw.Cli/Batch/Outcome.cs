namespace ConsLaw.Cli.Batch;

/// <summary>How the work on a model ended. Files and messages use these names, in lower case.</summary>
internal enum ModelStatus
{
    Answered,

    /// <summary>A limit was reached, and the result holds what was proved by then.</summary>
    Partial,

    /// <summary>A limit was reached before there was a result.</summary>
    Stopped,

    /// <summary>The model is at fault, or the analysis does not apply to it.</summary>
    Refused,

    Crashed,

    /// <summary>There is no result yet.</summary>
    Pending,
}

/// <summary>The end of the work on a model.</summary>
/// <param name="Status">How it ended.</param>
/// <param name="Answer">The analysis's JSON, if there is any.</param>
/// <param name="Message">Why there is none.</param>
internal sealed record Outcome(ModelStatus Status, string? Answer, string? Message)
{
    public static string Word(ModelStatus status) => status.ToString().ToLowerInvariant();
}
