using System.Text.Json;

namespace ConsLaw.Benchmarks;

/// <summary>
/// This program beside an earlier build, which <c>CONSLAW_EARLIER</c> names. The two take turns on each model, so that
/// both meet the same load. The folder holds <c>odebase</c> and <c>biomodels</c>.
/// </summary>
internal static class ReleaseSuite
{
    private const int LargestSmallModel = 7;
    private const int StartRuns = 50;

    public static void Run(string folder)
    {
        string earlier = Environment.GetEnvironmentVariable("CONSLAW_EARLIER")
            ?? throw new InvalidOperationException("Set CONSLAW_EARLIER to the native program to compare with.");

        // A build without this option looks for polynomials alone anyway.
        bool knowsPolynomial = Timed(earlier, ["find", "--help"])
            .Output.Contains("--polynomial", StringComparison.Ordinal);
        Pair[] polynomial = Each("odebase", path =>
        {
            string[] arguments = ["find", path, "--degree", "5", "--format", "json"];
            string[] restricted = [.. arguments, "--polynomial"];
            return new(
                Timed(earlier, knowsPolynomial ? restricted : arguments),
                Timed(Measurement.Conslaw, restricted)
            );
        });
        Pair[] defaults = Each("biomodels", path => Both(["find", path, "--format", "json"]));
        Pair[] starts = [.. Enumerable.Range(0, StartRuns).Select(_ => Both(["--version"]))];

        Table.Header("Run", "Models", "Earlier", "Now", "Times as fast", "Slowest now", "Most memory", "All degrees");
        Compare("ODEbase, degree 5", polynomial);
        Compare($"Those with up to {LargestSmallModel} variables", Array.FindAll(polynomial, IsSmall));
        Compare("BioModels, no options", defaults);
        Table.Header("Start, median", "Earlier", "Now");
        Table.Row("--version", Median(starts.Select(pair => pair.Earlier)), Median(starts.Select(pair => pair.Now)));

        Pair Both(string[] arguments) => new(Timed(earlier, arguments), Timed(Measurement.Conslaw, arguments));

        Pair[] Each(string subfolder, Func<string, Pair> measure) =>
            [.. Directory.GetFiles(Path.Combine(folder, subfolder)).Order(StringComparer.Ordinal).Select(measure)];
    }

    private static Measurement Timed(string program, string[] arguments) =>
        Measurement.Of(program, arguments, input: "", seconds: 60);

    private static Measurement Median(IEnumerable<Measurement> runs) =>
        runs.OrderBy(run => run.Seconds).ElementAt(StartRuns / 2);

    private static bool IsSmall(Pair pair) =>
        pair.Now.Json.GetProperty("model").GetProperty("variables").GetArrayLength() <= LargestSmallModel;

    private static bool IsProvedForAllDegrees(Measurement run) =>
        run.Finished && run.Json.GetProperty("exhaustiveUpTo").ValueKind == JsonValueKind.String;

    private static void Compare(string title, Pair[] pairs)
    {
        double before = pairs.Sum(pair => pair.Earlier.Seconds);
        double now = pairs.Sum(pair => pair.Now.Seconds);
        int provedBefore = pairs.Count(pair => IsProvedForAllDegrees(pair.Earlier));
        Table.Row(
            title,
            pairs.Length,
            Table.Time(before),
            Table.Time(now),
            $"{before / now:0.00}",
            pairs.Select(pair => pair.Now).MaxBy(run => run.Seconds),
            $"{pairs.Max(pair => pair.Now.Megabytes):0} MB",
            $"{provedBefore} → {pairs.Count(pair => IsProvedForAllDegrees(pair.Now))}"
        );
    }

    private sealed record Pair(Measurement Earlier, Measurement Now);
}
