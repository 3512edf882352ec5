using System.Text.Json;

namespace ConsLaw.Benchmarks;

/// <summary>
/// <c>reduce --qss auto</c> beside a greedy baseline, on the models of <c>expected/qss.tsv</c> next to the folder. Its
/// columns are the model, the time, the variables, and those that the linear laws and the baseline leave.
/// </summary>
internal static class TimeScaleSuite
{
    public static void Run(string folder)
    {
        var rows = new List<Row>();
        Table.Header("Model", "Variables", "Left by linear laws", "By the baseline", "By conslaw", "Error", "Time");
        foreach (string line in File.ReadLines(Path.Combine(folder, "..", "expected", "qss.tsv")).Skip(1))
        {
            string[] cells = line.Split('\t');
            string path = Path.Combine(folder, $"{cells[0]}.xml");
            int[] counts = [.. cells[2..].Select(int.Parse)];
            Measurement run = Measurement.OfConslaw(["reduce", path, "--qss", "auto", "--time", cells[1]]);
            var row = new Row(counts[0], counts[1], counts[2], run);
            rows.Add(row);
            Table.Row(cells[0], row.Variables, row.ByLaws, row.ByBaseline, row.Left, $"{row.Error:0.####}", run);
        }

        Table.Header(
            "Variables",
            "Left by linear laws",
            "By the baseline",
            "By conslaw",
            "Fewer",
            "More",
            "Largest error"
        );
        Table.Row(
            rows.Sum(row => row.Variables),
            rows.Sum(row => row.ByLaws),
            rows.Sum(row => row.ByBaseline),
            rows.Sum(row => row.Left),
            rows.Count(row => row.Left < row.ByBaseline),
            rows.Count(row => row.Left > row.ByBaseline),
            $"{rows.Max(row => row.Error):0.####}"
        );

        string[] all = [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)];
        Table.SummaryHeader();
        Table.Summary("reduce --qss auto --time T", rows.Select(row => row.Run));
        Table.Summary(
            "reduce --qss auto",
            all.Select(path => Measurement.OfConslaw(["reduce", path, "--qss", "auto"]))
        );
        Table.Summary("find --scale 0.1", all.Select(path => Measurement.OfConslaw(["find", path, "--scale", "0.1"])));
    }

    private sealed record Row(int Variables, int ByLaws, int ByBaseline, Measurement Run)
    {
        public int Left => Run.Finished ? Run.Json.GetProperty("equations").GetPropertyCount() : Variables;

        public double Error => Run.Finished ? ErrorIn(Run.Json) : 0;

        private static double ErrorIn(JsonElement answer) =>
            answer.GetProperty("error").GetProperty("relative").GetDouble();
    }
}
