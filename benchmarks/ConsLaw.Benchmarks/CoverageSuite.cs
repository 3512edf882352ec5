using System.Text.Json;
using ConsLaw.Models;

namespace ConsLaw.Benchmarks;

/// <summary>How far the models with polynomial or rational rates are settled by <c>find --degree 4</c>, within 10 s and 2 GB each.</summary>
internal static class CoverageSuite
{
    public static void Run(string folder)
    {
        var runs = new List<(string Reach, Measurement Run)>();
        Table.Header("Model", "Exhaustive up to", "Time", "MB");
        foreach (string path in Directory.GetFiles(folder).Order(StringComparer.Ordinal).Where(IsRational))
        {
            Measurement run = Measurement.OfConslaw(
                ["find", path, "--polynomial", "--degree", "4"],
                seconds: 10,
                megabytes: 2000
            );
            string reach =
                !run.Finished ? "below 4"
                : run.Json.GetProperty("exhaustiveUpTo") is { ValueKind: JsonValueKind.Number } degree ? $"{degree}"
                : "all";
            Table.Row(Path.GetFileNameWithoutExtension(path), reach, run, $"{run.Megabytes:0}");
            runs.Add((reach, run));
        }

        Table.Header("Exhaustive up to", "Models", "Share");
        foreach ((string reach, int count) in runs.CountBy(run => run.Reach))
            Table.Row(reach, count, $"{100.0 * count / runs.Count:0}%");
        Table.SummaryHeader();
        Table.Summary("conslaw", runs.Select(run => run.Run));
    }

    private static bool IsRational(string path)
    {
        try
        {
            return VectorField.Of(Model.Load(path), new AnalysisOptions()).Unknowns.Count == 0;
        }
        catch (ModelException)
        {
            return false;
        }
    }
}
