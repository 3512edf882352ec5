using System.Diagnostics;
using ConsLaw.Cli;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Batch;

/// <summary>What a batch does when a worker, or the batch itself, does not end normally.</summary>
public sealed class IsolationTests : IDisposable
{
    private readonly BatchBench bench = new();

    public IsolationTests() => Array.ForEach(["a", "b", "c"], name => bench.Add(name));

    public void Dispose() => bench.Dispose();

    [Fact]
    public void ACrashCostsOneModelAndIsTriedAgain()
    {
        (ExitStatus status, string output, _) = bench.Run(
            Misbehaving("echo Stack overflow. >&2; kill -9 $$"),
            "--threads",
            "1"
        );

        Assert.Equal(ExitStatus.Bug, status);
        Assert.Contains("b: its process died with status 137 (Stack overflow)", output, StringComparison.Ordinal);
        Assert.Equal(["a refused", "b crashed", "c refused"], bench.Summary("model status"));
        bench.Mark();
        Assert.Equal(ExitStatus.Answered, bench.Run().Status);
        Assert.Equal(["b"], bench.Redone());
    }

    [Fact]
    public void AWorkerThatIgnoresItsTimeLimitIsEnded()
    {
        Assert.Equal(
            ExitStatus.LimitReached,
            bench.Run(Misbehaving("sleep 600"), "--threads", "1", "--timeout", "2").Status
        );
        Assert.Equal(["a refused", "b stopped", "c refused"], bench.Summary("model status"));
    }

    [Fact]
    public void AnInterruptLeavesTheRestPending()
    {
        string reached = bench.PathOf("reached");
        Func<Terminal, Terminal> stuck = Misbehaving($"touch '{reached}'; sleep 600");
        IDisposable? PressWhenStuck(Func<bool> handler)
        {
            SpinWait.SpinUntil(() => File.Exists(reached), TimeSpan.FromMinutes(1));
            handler();
            return Stream.Null;
        }

        (ExitStatus status, string output, _) = bench.Run(
            terminal => stuck(terminal) with { OnInterrupt = PressWhenStuck },
            "--threads",
            "1"
        );

        Assert.Equal(ExitStatus.LimitReached, status);
        Assert.Contains("The same call resumes it", output, StringComparison.Ordinal);
        Assert.Equal(["a refused", "b pending", "c pending"], bench.Summary("model status"));
    }

    [Fact]
    public void AKilledBatchResumesWithNothingLostOrDoneTwice()
    {
        string[] names = ["a", "b", "c", .. Enumerable.Range(100, 150).Select(number => $"m{number}")];
        Array.ForEach(names, name => bench.Add(name));
        foreach (int stored in (int[])[1, 60])
        {
            using Process batch = Process.Start(
                new ProcessStartInfo(CommandLine.Program[0], ["batch", bench.Models, "-o", bench.Results])
                {
                    RedirectStandardOutput = true,
                }
            )!;
            SpinWait.SpinUntil(() => bench.Stored().Length >= stored || batch.HasExited);
            batch.Kill();
            batch.WaitForExit();
        }

        string[] done = [.. bench.Stored().Select(file => Path.GetFileNameWithoutExtension(file))];
        bench.Mark();

        Assert.Equal(ExitStatus.Answered, bench.Run().Status);

        Assert.Equal(names.Except(done), bench.Redone());
        Assert.Equal(names.Select(name => $"{name} x + y"), bench.Summary("model expressions"));
        Assert.Equal(names.Length + 1, Directory.GetFiles(bench.Results).Length);
    }

    // A worker that refuses every model but b, at which it does this.
    private static Func<Terminal, Terminal> Misbehaving(string fault)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The stand-in is a shell script.");
        string script =
            $$"""while read -r call; do case "$call" in */b\"*) {{fault}};; esac; echo '{"status":2,"output":"","errors":"conslaw: no"}'; done""";
        return terminal => terminal with { Program = () => ["/bin/sh", "-c", script] };
    }
}
