using System.Text.Json;

namespace ConsLaw.Benchmarks;

/// <summary>
/// Each SBML file in a folder: what the search for laws that are not polynomials costs, and every law beyond the
/// linear ones.
/// </summary>
internal static class OtherLawSuite
{
    // In characters.
    private const int LongestLaw = 90;

    public static void Run(string folder)
    {
        var runs = new List<(string Model, Measurement Default, Measurement Polynomial)>();
        Table.Header("Model", "find", "MB", "find --polynomial", "MB");
        foreach (string path in Directory.GetFiles(folder, "*.xml").Order(StringComparer.Ordinal))
        {
            string model = Path.GetFileNameWithoutExtension(path);
            var all = Measurement.OfConslaw(["find", path]);
            var polynomial = Measurement.OfConslaw(["find", path, "--polynomial"]);
            Table.Row(model, all, $"{all.Megabytes:0}", polynomial, $"{polynomial.Megabytes:0}");
            runs.Add((model, all, polynomial));
        }

        ListLaws(runs.Select(run => (run.Model, NonlinearLaws(run.Default))));
        Table.SummaryHeader();
        Table.Summary("find", runs.Select(run => run.Default));
        Table.Summary("find --polynomial", runs.Select(run => run.Polynomial));
        double ratio = runs.Sum(run => run.Default.Seconds) / runs.Sum(run => run.Polynomial.Seconds);
        Table.Header("Ratio of the total times", "Models with a law beyond the linear ones", "With one in otherLaws");
        Table.Row(
            $"{ratio:0.00}",
            runs.Count(run => NonlinearLaws(run.Default).Length > 0),
            runs.Count(run => run.Default.Items("otherLaws").Length > 0)
        );
    }

    private static void ListLaws(IEnumerable<(string Model, JsonElement[] Laws)> models)
    {
        Table.Header("Model", "Laws beyond the linear ones", "The shortest");
        foreach ((string model, JsonElement[] laws) in models.Where(model => model.Laws.Length > 0))
        {
            IEnumerable<string> kinds = laws.CountBy(Kind).Select(kind => $"{kind.Value} {kind.Key}");
            string shortest = laws.Select(law => law.GetProperty("expression").ToString()).MinBy(law => law.Length)!;
            string shown = shortest.Length > LongestLaw ? $"{shortest[..LongestLaw]}…" : shortest;
            Table.Row(model, string.Join(", ", kinds), $"`{shown}`");
        }
    }

    private static JsonElement[] NonlinearLaws(Measurement run) =>
        [.. run.Items("laws").Where(law => Kind(law) != "linear"), .. run.Items("otherLaws")];

    private static string Kind(JsonElement law) => law.GetProperty("kind").ToString();
}
