namespace ConsLaw.Cli.Commands;

/// <summary>What a command prints, and whether a limit cut it short.</summary>
internal sealed record Answer(string Text, bool IsPartial = false)
{
    /// <summary>The file that takes the text, if standard output does not.</summary>
    public string? Path { get; init; }

    /// <summary>Sentences for standard error, for which the text has no place.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>A further file to write.</summary>
    public (string Path, string Text)? Attachment { get; init; }
}
