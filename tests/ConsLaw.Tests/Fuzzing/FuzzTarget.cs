using System.Text;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Fuzzing;

/// <summary>A parser to fuzz. Its seeds and its dictionary, words.txt, are in the folder of its name in tests/seeds.</summary>
/// <param name="Name">What tests/fuzz calls it.</param>
/// <param name="Run">Reads an input, and describes roughly what came of it.</param>
internal sealed record FuzzTarget(string Name, Func<byte[], string> Run)
{
    private const string Dictionary = "words.txt";

    /// <summary>Makes the seeds that are not kept as files.</summary>
    public Func<IEnumerable<byte[]>> MoreSeeds { get; init; } = () => [];

    /// <summary>The subfolders of <c>CONSLAW_MODELS</c>, with a pattern each, whose small files are seeds too in a long run.</summary>
    public (string Folder, string Pattern)[] OutsideSeeds { get; init; } = [];

    /// <summary>A text's UTF-8 bytes, as <see cref="Mutator"/> holds them.</summary>
    public static string Bytes(string text) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    public IEnumerable<byte[]> Seeds() =>
        Repository
            .Files($"tests/seeds/{Name}")
            .Where(path => Path.GetFileName(path) != Dictionary)
            .Select(File.ReadAllBytes)
            .Concat(MoreSeeds());

    /// <summary>The entries, which tabs or line ends separate in the file.</summary>
    public string[] Words() =>
        Bytes(File.ReadAllText(Repository.PathOf($"tests/seeds/{Name}/{Dictionary}")))
            .Split(['\t', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
