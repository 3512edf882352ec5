using System.Text.Json;

namespace ConsLaw.Benchmarks;

/// <summary>
/// What a call of the Python package's <c>find</c> costs beyond the command, imports aside. The interpreter must have
/// the package.
/// </summary>
internal static class PythonSuite
{
    private const double AllowedSeconds = 0.02;
    private const double ScriptSeconds = 600;

    // In a longer run, the command's own scatter would hide the difference.
    private const double LongestCommandSeconds = 0.1;

    public static void Run(string folder)
    {
        string[] paths = [.. Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal).Where(IsQuick)];
        Measurement run = Measurement.OfPython("python_call.py", [Measurement.Conslaw, .. paths], "", ScriptSeconds);
        if (!run.Finished || paths.Length == 0)
        {
            Console.WriteLine("Nothing was measured. The folder must hold models, and PYTHON must have the package.");
            return;
        }

        JsonElement[] times = [.. run.Json.EnumerateArray()];
        Table.Header("Model", "The command", "The call, beyond that", "Reading every law in SymPy");
        foreach ((string path, JsonElement time) in paths.Zip(times))
            Table.Row(Path.GetFileName(path), Time(time, "command"), Time(time, "extra"), Time(time, "formulas"));

        Table.Header("Part", "Models", "Median", "Most", $"Over {Table.Time(AllowedSeconds)}");
        Summary("The call, beyond the command", times.Select(time => Seconds(time, "extra")));
        Summary("With every law read", times.Select(time => Seconds(time, "extra") + Seconds(time, "formulas")));
    }

    private static bool IsQuick(string path) =>
        Measurement.OfConslaw(["find", path], LongestCommandSeconds) is { Finished: true };

    private static double Seconds(JsonElement time, string part) => time.GetProperty(part).GetDouble();

    private static string Time(JsonElement time, string part) => Table.Time(Seconds(time, part));

    private static void Summary(string part, IEnumerable<double> seconds)
    {
        double[] sorted = [.. seconds.Order()];
        int tooSlow = sorted.Count(time => time > AllowedSeconds);
        Table.Row(part, sorted.Length, Table.Time(sorted[sorted.Length / 2]), Table.Time(sorted[^1]), tooSlow);
    }
}
