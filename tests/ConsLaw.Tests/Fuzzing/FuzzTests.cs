using System.Globalization;
using System.Text;
using ConsLaw.Tests.Support;
using Microsoft.Win32.SafeHandles;

namespace ConsLaw.Tests.Fuzzing;

// A memory limit counts the heap of the whole process, so no other test may run beside these.
[CollectionDefinition(nameof(FuzzTests), DisableParallelization = true)]
[Collection(nameof(FuzzTests))]
public class FuzzTests
{
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(10);

    public static TheoryData<string> Targets => [.. FuzzTargets.All.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Targets))]
    public Task EverySeedIsAccepted(string name) =>
        Fuzzer.OnSmallStack(() =>
            Assert.All(FuzzTargets.Named(name).Seeds(), seed => Assert.NotEmpty(FuzzTargets.Named(name).Run(seed)))
        );

    [Theory]
    [MemberData(nameof(Targets))]
    public async Task MutantsAreReadOrRefused(string name)
    {
        FuzzTarget target = FuzzTargets.Named(name);
        var fuzzer = new Fuzzer(target, target.Seeds(), 1);
        await Fuzzer.OnSmallStack(() =>
            fuzzer.Run(
                _ => fuzzer.Cases < 200,
                (input, failure) => Assert.Fail($"{failure}\non the input\n{Encoding.UTF8.GetString(input)}")
            )
        );
        Assert.True(fuzzer.Outcomes > 5, "The mutants all end alike.");
    }

    /// <summary>The run that tests/fuzz starts. Its times are the process's CPU time.</summary>
    [Fact(Explicit = true)]
    public async Task LongRun()
    {
        FuzzTarget target = FuzzTargets.Named(Setting("TARGET"));
        if (Setting("INPUT") is { Length: > 0 } saved)
        {
            await Fuzzer.OnSmallStack(() => target.Run(File.ReadAllBytes(saved)));
            return;
        }

        string folder = Setting("FOLDER");
        var duration = TimeSpan.FromMinutes(double.Parse(Setting("MINUTES"), CultureInfo.InvariantCulture));
        IEnumerable<string> outside = Environment.GetEnvironmentVariable("CONSLAW_MODELS") is null
            ? []
            : target.OutsideSeeds.SelectMany(source => Outside.Models(source.Folder, source.Pattern));
        var fuzzer = new Fuzzer(
            target,
            target.Seeds().Concat(outside.Select(File.ReadAllBytes)),
            ulong.Parse(Setting("SEED"), CultureInfo.InvariantCulture)
        );
        using SafeFileHandle current = File.OpenHandle(
            Path.Combine(folder, "current"),
            FileMode.Create,
            FileAccess.Write
        );
        (bool isOver, int failures) = (false, 0);
        Task run = Fuzzer.OnSmallStack(() => fuzzer.Run(Save, Report));
        for (
            (long cases, TimeSpan since) = (0, Environment.CpuUsage.TotalTime);
            await Task.WhenAny(run, Task.Delay(500, TestContext.Current.CancellationToken)) != run;

        )
        {
            TimeSpan now = Environment.CpuUsage.TotalTime;
            (cases, since) = fuzzer.Cases == cases ? (cases, since) : (fuzzer.Cases, now);
            File.WriteAllText(
                Path.Combine(folder, "progress"),
                $"{now.TotalSeconds:0} s of CPU, {cases} cases, {fuzzer.Outcomes} outcomes, {failures} failures\n"
            );
            Assert.True(now - since < Hang, "The current input hangs.");
            Volatile.Write(ref isOver, now >= duration);
        }

        await run;
        Assert.Equal(0, failures);

        // A stack overflow ends the process, and then this file is all that is left.
        bool Save(byte[] input)
        {
            RandomAccess.Write(current, input, 0);
            RandomAccess.SetLength(current, input.Length);
            return !Volatile.Read(ref isOver);
        }

        void Report(byte[] input, Exception failure)
        {
            File.WriteAllBytes(Path.Combine(folder, $"failure-{++failures}"), input);
            File.WriteAllBytes(
                Path.Combine(folder, $"failure-{failures}.log"),
                Encoding.UTF8.GetBytes(failure.ToString())
            );
        }

        static string Setting(string name) => Environment.GetEnvironmentVariable($"FUZZ_{name}") ?? "";
    }
}
