using ConsLaw.Formats.Modules;

namespace ConsLaw.Formats;

/// <summary>A text to read, and what messages call it.</summary>
internal sealed record SourceText(string Name, string Text)
{
    /// <summary>The file it came from, if it did.</summary>
    public string? Path { get; init; }

    /// <inheritdoc cref="SourceBytes.Location"/>
    public Location? Location { get; init; }

    /// <summary>Where it starts in that file, if it is only a part.</summary>
    public int FirstLine { get; init; } = 1;

    /// <inheritdoc cref="FirstLine"/>
    public int FirstColumn { get; init; } = 1;

    /// <exception cref="ModelException">The file is missing, unreadable or too large.</exception>
    public static SourceText Read(string path) => SourceBytes.Read(path).Decode();
}
