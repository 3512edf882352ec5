using System.Text.Json;

namespace ConsLaw.Cli.Batch;

/// <summary>What a batch asks of every model.</summary>
/// <param name="Command">The command's name.</param>
/// <param name="Options">Its options, each a word such as <c>--degree=3</c>, in a fixed order.</param>
internal sealed record Analysis(string Command, IReadOnlyList<string> Options)
{
    public static Analysis Read(JsonElement json) => new(json.Text("analysis"), json.Texts("options"));

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("analysis", Command);
        json.WriteTexts("options", Options);
    }

    /// <summary>The command line that answers for one input, on one thread.</summary>
    public string[] Call(string path, params IEnumerable<string> limits) =>
        [Command, path.StartsWith('-') ? $"./{path}" : path, .. Options, "--format=json", "--threads=1", .. limits];

    public bool Equals(Analysis? other) => Command == other?.Command && Options.SequenceEqual(other.Options);

    public override int GetHashCode() => Command.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => string.Join(' ', [Command, .. Options]);
}
