using ConsLaw.Cli;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Batch;

/// <summary>tests/stored has a folder of each format version, as that version wrote it. Those files must never change.</summary>
public class StoredFolderTests
{
    [Theory]
    [InlineData("batch-v1")]
    public void AStoredBatchMergesAndResumesWhole(string version)
    {
        using var bench = new BatchBench();
        string stored = Repository.PathOf($"tests/stored/{version}");
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            string copy = bench.PathOf(Path.GetRelativePath(stored, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        const string Columns = "model status seconds laws exhaustiveUpTo expressions message";
        string[] rows = bench.Summary(Columns);
        bench.Mark();

        Assert.Equal(ExitStatus.Answered, CommandLine.Run("", "merge", bench.Results).Status);
        Assert.Equal(rows, bench.Summary(Columns));
        Assert.Equal(ExitStatus.Answered, bench.Run("--degree", "2").Status);
        Assert.Equal(rows, bench.Summary(Columns));
        Assert.Empty(bench.Redone());
        Assert.All(bench.Summary("otherLaws"), Assert.Empty);
        Assert.All(bench.Stored(), file => PublishedSchema.AssertValid("batchResult", File.ReadAllText(file)));
    }
}
