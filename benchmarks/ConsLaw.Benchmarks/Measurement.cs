using System.Diagnostics;
using System.Text.Json;

namespace ConsLaw.Benchmarks;

/// <summary>One whole process, from start to exit.</summary>
/// <param name="Seconds">Wall time.</param>
/// <param name="Megabytes">Peak resident memory, sampled every 10 ms; 0 for a process that ends sooner.</param>
/// <param name="Status">The exit status, or null if the process was stopped at a limit.</param>
/// <param name="Output">Standard output.</param>
internal sealed record Measurement(double Seconds, double Megabytes, int? Status, string Output)
{
    /// <summary>An option that lifts the default limits on work, so that the time limit alone ends a run.</summary>
    public const string WithoutWorkLimit = "--timeout=1e6";

    /// <summary>The time limit for a model in a comparison: 10 s, or what <c>CONSLAW_BENCHMARK_SECONDS</c> says.</summary>
    public static double PeerSeconds =>
        double.TryParse(Environment.GetEnvironmentVariable("CONSLAW_BENCHMARK_SECONDS"), out double seconds)
            ? seconds
            : 10;

    /// <summary>The program that <c>CONSLAW</c> names.</summary>
    public static string Conslaw => Environment.GetEnvironmentVariable("CONSLAW") ?? "conslaw";

    public bool Finished => Status == 0;

    public JsonElement Json => JsonElement.Parse(Output);

    /// <summary>The items of a list in the JSON answer; none if there is no answer.</summary>
    public JsonElement[] Items(string field) => Output.Length == 0 ? [] : [.. Json.GetProperty(field).EnumerateArray()];

    /// <summary>Runs the program that <c>CONSLAW</c> names, for JSON output.</summary>
    public static Measurement OfConslaw(IEnumerable<string> arguments, double seconds = 60, double megabytes = 4000) =>
        Of(Conslaw, [.. arguments, "--format", "json"], "", seconds, megabytes);

    /// <summary>Runs a script of the <c>peers</c> folder, with the interpreter that <c>PYTHON</c> names.</summary>
    public static Measurement OfPython(string script, IEnumerable<string> arguments, string input, double seconds) =>
        Of(
            Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3",
            [Path.Combine(AppContext.BaseDirectory, "peers", script), .. arguments],
            input,
            seconds
        );

    /// <summary>A run under a tenth of a second is made three times, and the median is kept.</summary>
    public static Measurement Of(
        string program,
        IReadOnlyList<string> arguments,
        string input,
        double seconds,
        double megabytes = 4000
    )
    {
        Measurement Once() => RunOnce(program, arguments, input, seconds, megabytes);
        Measurement first = Once();
        return first.Seconds >= 0.1 ? first : new[] { first, Once(), Once() }.OrderBy(run => run.Seconds).ElementAt(1);
    }

    public override string ToString() =>
        Finished ? Table.Time(Seconds)
        : Status is null ? $"over {Table.Time(Seconds)}"
        : $"exit {Status}";

    private static Measurement RunOnce(
        string program,
        IEnumerable<string> arguments,
        string input,
        double seconds,
        double megabytes
    )
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        process.BeginErrorReadLine();
        if (input.Length > 0)
            process.StandardInput.Write(input);
        process.StandardInput.Close();
        double peak = 0;
        while (!process.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakMegabytes(process));
            if (clock.Elapsed.TotalSeconds > seconds || peak > megabytes)
            {
                process.Kill(entireProcessTree: true);
                return new(clock.Elapsed.TotalSeconds, peak, null, "");
            }
        }

        return new(clock.Elapsed.TotalSeconds, peak, process.ExitCode, output.Result);
    }

    private static double PeakMegabytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64 / 1e6;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
