using System.Text;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.Archive;

namespace ConsLaw.Tests.Formats;

public class ArchiveTests
{
    private const string Equations = "x' = -x; y' = x\n";

    [Fact]
    public void AGzipFileIsReadWithAllItsMembers() =>
        Find.In(Load([.. Gzip("x' = -x\n"u8.ToArray()), .. Gzip("y' = x\n"u8.ToArray())]), 1).AssertLaws("x + y");

    [Fact]
    public void EveryTruncationOfAGzipFileIsRefused()
    {
        byte[] whole = Gzip(Encoding.UTF8.GetBytes(Equations + "z' = x*y + 123456*z\n"));
        for (int length = 2; length < whole.Length; length++)
            AssertRefused(whole[..length], "cut short");
    }

    [Theory]
    [InlineData("", "true", "second")]
    [InlineData("true", "false", "first")]
    public void TheManifestNamesTheMaster(string first, string second, string expected) =>
        Assert.Equal(expected, Load(Combine(first, second)).Name);

    [Fact]
    public void SeveralModelsWithoutAMasterAreListed() =>
        AssertRefused(Combine("", ""), "2 models (a.xml, models/b.xml)");

    [Fact]
    public void APlainZipMayHoldOneModelOfAnyFormat() =>
        Find.In(Load(Zip(("README.txt", "About"), ("m/model.ant", Equations), ("__MACOSX/m/._model.ant", "?"))), 1)
            .AssertLaws("x + y");

    [Fact]
    public void FaultyArchivesAreRefused()
    {
        AssertRefused(Zip(), "holds no model");
        AssertRefused(Zip(("model.ant", Equations))[..^30], "cut short");
        AssertRefused(Gzip(Gzip(Gzip(Gzip([1])))), "limit of 3 levels");
        AssertRefused(
            [.. Enumerable.Repeat(Gzip(new byte[1 << 20]), 300).SelectMany(member => member)],
            "limit of 256 MB"
        );
    }

    private static Model Load(byte[] bytes) => Model.Load(new MemoryStream(bytes), "archive");

    private static void AssertRefused(byte[] bytes, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Load(bytes)).Message, StringComparison.Ordinal);

    private static byte[] Combine(string firstIsMaster, string secondIsMaster) =>
        Zip(
            (
                "manifest.xml",
                $"""
                <omexManifest>
                  <content location="." format="http://identifiers.org/combine.specifications/omex"/>
                  <content location="./run.xml" format="http://identifiers.org/combine.specifications/sed-ml" master="true"/>
                  <content location="./a.xml" format="http://identifiers.org/combine.specifications/sbml" master="{firstIsMaster}"/>
                  <content location="models/b.xml" format="http://identifiers.org/combine.specifications/sbml.level-2" master="{secondIsMaster}"/>
                </omexManifest>
                """
            ),
            ("run.xml", "<sedML/>"),
            ("a.xml", Sbml.Document("", modelAttributes: "id='first'")),
            ("models/b.xml", Sbml.Document("", modelAttributes: "id='second'"))
        );
}
