using ConsLaw.Cli;
using ConsLaw.Cli.Batch;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Batch;

public sealed class ShardTests : IDisposable
{
    private static readonly string[] Whole = ["a x + y", "b x + y", "c x + y"];

    private readonly BatchBench bench = new();

    public ShardTests() => Array.ForEach(["a", "b", "c"], name => bench.Add(name));

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("ID=0 MIN=0 MAX=7 COUNT=8 STEP=1", "1/8")]
    [InlineData("ID=8 MIN=1 MAX=8", "8/8")]
    [InlineData("ID=5 MIN=1 MAX=7 COUNT=4 STEP=2", "3/4")]
    [InlineData("ID=1 MIN=1 MAX=1 COUNT=1 STEP=1", "1/1")]
    [InlineData("MIN=1", null)]
    public void AJobArrayGivesTheShard(string variables, string? shard) =>
        Assert.Equal(shard, new Slurm(JobArray(variables)).Shard()?.ToString());

    [Theory]
    [InlineData("ID=4 MIN=1 MAX=9 COUNT=3 STEP=1")]
    [InlineData("ID=3 MIN=3 MAX=3 COUNT=1")]
    [InlineData("ID=4")]
    [InlineData("ID=x MIN=1 MAX=2")]
    public void AnUnevenJobArrayIsRefused(string variables) =>
        Assert.Throws<UsageException>(() => new Slurm(JobArray(variables)).Shard());

    [Fact]
    public void AJobGetsTheMemoryOfItsCores() =>
        Assert.Equal(
            4L * 500 << 20,
            new Slurm(name =>
                name switch
                {
                    "SLURM_CPUS_PER_TASK" => "4",
                    "SLURM_MEM_PER_CPU" => "500",
                    _ => null,
                }
            ).Bytes
        );

    [Fact]
    public void TheTasksOfAJobArrayShareAFolder()
    {
        void Task(int id) =>
            Assert.Equal(
                ExitStatus.Answered,
                bench.Run(terminal => terminal with { Variable = JobArray($"ID={id} MIN=0 MAX=3") }).Status
            );
        Array.ForEach([0, 3], Task);
        Assert.Contains(
            "of 4 shards, these are missing: 2, 3.",
            CommandLine.Run("", "merge", bench.Results).Errors,
            StringComparison.Ordinal
        );
        Array.ForEach([1, 2], Task);

        Assert.Equal(ExitStatus.Answered, CommandLine.Run("", "merge", bench.Results).Status);

        Assert.Equal(Whole, bench.Summary("model expressions"));
        Assert.Equal(["b"], bench.Summary("model", "out/summary-2-of-4.csv"));
    }

    [Fact]
    public void SeparateFoldersMergeIntoOneThatResumes()
    {
        RunShard("1/2", "first");
        RunShard("2/2", "second", "--degree", "2");
        string[] merge = ["merge", bench.PathOf("first"), bench.PathOf("second"), "-o", bench.Results];
        Assert.Contains(
            "shard 2/2 ran 'find --degree=2', and shard 1/2 ran 'find'",
            CommandLine.Run("", merge).Errors,
            StringComparison.Ordinal
        );
        RunShard("2/2", "second");
        File.Delete(bench.PathOf("first/c.json"));

        Assert.Equal(ExitStatus.LimitReached, CommandLine.Run("", merge).Status);

        Assert.Equal(["a answered", "b answered", "c pending"], bench.Summary("model status"));
        bench.Mark();
        bench.Run();
        Assert.Equal(["c"], bench.Redone());
        Assert.Equal(Whole, bench.Summary("model expressions"));
    }

    [Fact]
    public void AShardLeavesTheOtherShardsPlansAndNoStaleSummary()
    {
        RunShard("4/5", "out");
        File.WriteAllText(bench.PathOf("out/summary.csv"), "stale");
        RunShard("5/5", "out", "--degree", "2");
        Assert.Equal(
            (2, false),
            (new BatchFolder(bench.Results).ReadPlans().Count, File.Exists(bench.PathOf("out/summary.csv")))
        );
        RunShard("4/4", "out");
        Assert.Single(new BatchFolder(bench.Results).ReadPlans());
    }

    [Fact]
    public void ShardsOfDifferentModelsDoNotMerge()
    {
        RunShard("4/5", "first");
        bench.Add("0");
        RunShard("5/5", "second");
        Assert.Contains(
            "other models",
            CommandLine.Run("", "merge", bench.PathOf("first"), bench.PathOf("second"), "-o", bench.Results).Errors,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "not the folder of a batch",
            CommandLine.Run("", "merge", bench.Models).Errors,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("a/b", true)]
    [InlineData("../a", false)]
    [InlineData("/a", false)]
    public void APlanNamesNothingOutsideItsFolder(string name, bool valid) =>
        Assert.Equal(valid, Plan.Read(new Plan(new("find", []), Shard.Whole, "", [(name, null)]).ToJson()) is not null);

    private static Func<string, string?> JobArray(string variables) =>
        variables
            .Split(' ')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => $"SLURM_ARRAY_TASK_{pair[0]}", string? (pair) => pair[1])
            .GetValueOrDefault;

    private void RunShard(string shard, string folder, params string[] options) =>
        Assert.Equal(
            ExitStatus.Answered,
            CommandLine
                .Run(
                    "",
                    ["batch", bench.Models, "-o", bench.PathOf(folder), "--shard", shard, "--threads", "1", .. options]
                )
                .Status
        );
}
