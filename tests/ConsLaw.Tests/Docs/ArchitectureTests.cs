using System.Text.RegularExpressions;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Docs;

/// <summary>Holds the library to the table of folders in <c>docs/architecture.md</c>.</summary>
public class ArchitectureTests
{
    private static readonly string Library = Path.Combine(Repository.Root, "src", "ConsLaw");

    private static readonly List<string> Order =
    [
        .. Regex
            .Matches(
                File.ReadAllText(Path.Combine(Repository.Root, "docs", "architecture.md")),
                @"(?m)^\| `src/ConsLaw/(\w+)`"
            )
            .Select(row => row.Groups[1].Value),
    ];

    [Fact]
    public void EveryFolderIsInTheTable() =>
        Assert.Equal(
            Directory.GetDirectories(Library).Select(Path.GetFileName).Except(["bin", "obj"]).Order(),
            Order.Order()
        );

    [Fact]
    public void AFolderUsesOnlyThoseAboveIt() =>
        Assert.All(Order.Index(), folder =>
            Assert.Empty(FoldersUsedBy(folder.Item).Intersect(Order.Skip(folder.Index + 1)))
        );

    [Theory]
    [InlineData("Laws")]
    [InlineData("Branches")]
    public void TheSearchesKnowNoFileFormat(string folder) => Assert.DoesNotContain("Formats", FoldersUsedBy(folder));

    [Fact]
    public void ReportsRunNoAnalysis()
    {
        Assert.Empty(FoldersUsedBy("Reports").Intersect(["Laws", "Completeness", "Syzygies", "Branches"]));
        Assert.All(Sources("Reports"), code =>
            Assert.DoesNotMatch(@"\b(ConservationLaws|Reducer|Simulator|Sample\.Along|Budget)\b", code)
        );
    }

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(Path.Combine(Library, folder), "*.cs", SearchOption.AllDirectories)
            .Select(path => Regex.Replace(File.ReadAllText(path), @"(?m)^\s*//.*", ""));

    // A folder is a namespace, which code names in a using directive or before one of its types.
    private static IEnumerable<string> FoldersUsedBy(string folder) =>
        Order.Where(other => other != folder && Sources(folder).Any(code => Names(code, other)));

    private static bool Names(string code, string folder)
    {
        IEnumerable<string> members = Directory
            .GetFileSystemEntries(Path.Combine(Library, folder))
            .Select(path => Regex.Escape(Path.GetFileNameWithoutExtension(path)));
        return Regex.IsMatch(code, $@"\bConsLaw\.{folder}\b|(?<![\w.]){folder}\.({string.Join('|', members)})\b");
    }
}
