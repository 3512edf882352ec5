namespace ConsLaw.Benchmarks;

/// <summary><c>reduce</c> beside <c>find</c>, both with default options, on each model of a folder that <c>find</c> answers.</summary>
internal static class ReductionSuite
{
    public static void Run(string folder)
    {
        var runs = new List<(Measurement Find, Measurement Reduce)>();
        Table.Header("Model", "find", "reduce");
        foreach (string path in Directory.GetFiles(folder).Order(StringComparer.Ordinal))
        {
            if (Measurement.OfConslaw(["find", path, "--polynomial"]) is not { Finished: true } find)
                continue;
            runs.Add((find, Measurement.OfConslaw(["reduce", path])));
            Table.Row(Path.GetFileNameWithoutExtension(path), find, runs[^1].Reduce);
        }

        Table.SummaryHeader();
        Table.Summary("find", runs.Select(run => run.Find));
        Table.Summary("reduce", runs.Select(run => run.Reduce));
        Console.WriteLine(
            $"\nLargest ratio of the times: {runs.Max(run => run.Reduce.Seconds / run.Find.Seconds):0.0}"
        );
    }
}
