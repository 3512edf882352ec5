namespace ConsLaw.Benchmarks;

/// <summary>Each CellML file in a folder: the time of <c>find</c>, and its laws, such as a heart cell's charge.</summary>
internal static class CellSuite
{
    public static void Run(string folder)
    {
        List<Measurement> runs = [];
        Table.Header("Model", "Polynomial laws", "Other laws", "find", "MB");
        foreach (string path in Directory.GetFiles(folder, "*.cellml").Order(StringComparer.Ordinal))
        {
            var run = Measurement.OfConslaw(["find", path]);
            string model = Path.GetFileNameWithoutExtension(path);
            Table.Row(model, run.Items("laws").Length, run.Items("otherLaws").Length, run, $"{run.Megabytes:0}");
            runs.Add(run);
        }

        Table.SummaryHeader();
        Table.Summary("find", runs);
    }
}
