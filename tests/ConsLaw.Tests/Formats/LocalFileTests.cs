using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

/// <summary>Every format that names other files reads those in the model's folder, and no others.</summary>
public sealed class LocalFileTests
{
    private static readonly string[] Seeds = ["cellml/imports.txt", "comp/external.txt", "modules/imports.txt"];

    [Theory]
    [InlineData("parts/part", null)]
    [InlineData("./parts/../parts/%70art", null)]
    [InlineData("file:parts/part", null)]
    [InlineData("parts/none", "there is no file")]
    [InlineData("parts", "there is no file")]
    [InlineData("../outside", "leads out")]
    [InlineData("parts/../../outside", "leads out")]
    [InlineData("%2E%2E%2Foutside", "leads out")]
    [InlineData("..%5Coutside", "leads out")]
    [InlineData("ROOT/outside", "not a relative path")]
    [InlineData("file://ROOT/outside", "not a relative path")]
    [InlineData("urn:example:part", "nothing is fetched")]
    [InlineData("link", "symbolic link")]
    [InlineData("above/outside", "symbolic link")]
    public void OnlyTheFolderIsRead(string reference, string? cause)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there");
        foreach (string[] texts in Seeds.Select(seed => Bundle.Seed(seed).Split("\n---\n")))
        {
            using var root = new TemporaryFolder();
            Directory.CreateDirectory(root.PathOf("model/parts"));
            root.Write("model/parts/part", texts[1]);
            File.CreateSymbolicLink(root.PathOf("model/link"), root.Write("outside", texts[1]));
            Directory.CreateSymbolicLink(root.PathOf("model/above"), root.Path);
            string address = reference.Replace("ROOT", root.Path, StringComparison.Ordinal);
            string main = root.Write("model/main", texts[0].Changed("parts/part", address));
            if (cause is null)
                Assert.NotEmpty(Model.Load(main).Quantities);
            else
                Assert.Contains(
                    cause,
                    Assert.Throws<ModelException>(() => Model.Load(main)).Message,
                    StringComparison.Ordinal
                );
        }
    }

    [Fact]
    public void ATextHasNoFolder() =>
        Assert.All(Seeds, seed =>
            Assert.Contains(
                "no folder of its own",
                Bundle.RefusalOf(Bundle.Seed(seed).Split("\n---\n")[0]),
                StringComparison.Ordinal
            )
        );

    [Fact]
    public void AnArchiveIsNotLeft() =>
        Assert.All(Seeds, seed =>
            Assert.Contains(
                "leads out",
                Bundle.RefusalOf(Bundle.Seed(seed).Changed("parts/part", "../part")),
                StringComparison.Ordinal
            )
        );
}
