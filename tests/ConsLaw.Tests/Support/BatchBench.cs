using System.Text.Json.Nodes;
using ConsLaw.Cli;
using Microsoft.VisualBasic.FileIO;

namespace ConsLaw.Tests.Support;

/// <summary>A temporary folder of models, and batches over it.</summary>
internal sealed class BatchBench : IDisposable
{
    public const string Decay = "x' = -k*x; y' = k*x";

    private readonly TemporaryFolder folder = new();

    public string Models => PathOf("models");

    public string Results => PathOf("out");

    public string PathOf(string name) => folder.PathOf(name);

    public string Add(string name, string text = Decay)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Models, name))!);
        return folder.Write(Path.Combine("models", name), text);
    }

    /// <summary>Runs a batch of all the models into <see cref="Results"/>.</summary>
    public (ExitStatus Status, string Output, string Errors) Run(params string[] options) =>
        Run(terminal => terminal, options);

    public (ExitStatus Status, string Output, string Errors) Run(
        Func<Terminal, Terminal> adapt,
        params string[] options
    ) => CommandLine.Run(adapt, ["batch", Models, "-o", Results, .. options]);

    public string Text(string name) => File.ReadAllText(Path.Combine(Results, $"{name}.json"));

    public JsonNode Result(string name) => JsonNode.Parse(Text(name))!;

    /// <summary>Marks every stored result, so that <see cref="Redone"/> can tell those that are written later.</summary>
    public void Mark() => Array.ForEach(Stored(), file => File.SetLastWriteTimeUtc(file, DateTime.UnixEpoch));

    public string[] Redone() =>
        [
            .. Stored()
                .Where(file => File.GetLastWriteTimeUtc(file) != DateTime.UnixEpoch)
                .Select(file => Path.GetFileNameWithoutExtension(file)),
        ];

    public string[] Stored() =>
        Directory.Exists(Results) ? [.. Directory.GetFiles(Results, "*.json").Order(StringComparer.Ordinal)] : [];

    /// <summary>Some columns of each row of a summary, joined by blanks.</summary>
    public string[] Summary(string columns, string file = "out/summary.csv")
    {
        using var parser = new TextFieldParser(PathOf(file)) { Delimiters = [","], TrimWhiteSpace = false };
        string[] headers = parser.ReadFields()!;
        var rows = new List<string>();
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(headers.Length, cells.Length);
            rows.Add(
                string.Join(' ', columns.Split(' ').Select(column => cells[Array.IndexOf(headers, column)])).TrimEnd()
            );
        }

        return [.. rows];
    }

    public void Dispose() => folder.Dispose();
}
