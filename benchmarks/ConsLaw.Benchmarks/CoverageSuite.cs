using System.Globalization;

namespace ConsLaw.Benchmarks;

/// <summary>How much the default <c>find</c> proves for each SBML file in a folder, and why it proves no more.</summary>
internal static class CoverageSuite
{
    private const string BioModelsPrefix = "BIOMD";

    private static readonly (string Title, Func<Coverage, string?> Obstacle)[] Levels =
    [
        ("Polynomial laws up to some degree", model => model.ObstacleToSomeDegree),
        ("Polynomial laws of all degrees", model => model.ObstacleToAllDegrees),
        ("All analytic laws", model => model.ObstacleToAnalyticLaws),
    ];

    public static void Run(string folder)
    {
        var models = new List<Coverage>();
        Table.Header("Model", "Exhaustive up to", "All analytic laws", "Time", "MB");
        foreach (string path in Directory.GetFiles(folder, "*.xml").Order(StringComparer.Ordinal))
        {
            var model = new Coverage(NameOf(path), Measurement.OfConslaw(["find", path]));
            string analytic = model.IsAnalytic ? "yes" : "no";
            Table.Row(model.Name, model.Reach, analytic, model.Run, $"{model.Run.Megabytes:0}");
            models.Add(model);
        }

        Table.Header("Proved that none is missing", "Models", "Share");
        foreach ((string title, Func<Coverage, string?> obstacle) in Levels)
        {
            int proved = models.Count(model => obstacle(model) is null);
            Table.Row(title, proved, $"{100.0 * proved / models.Count:0}%");
        }

        Table.SummaryHeader();
        Table.Summary("find", models.Select(model => model.Run));
        foreach ((string title, Func<Coverage, string?> obstacle) in Levels)
            ListObstacles(title, models.Where(model => obstacle(model) is not null).GroupBy(obstacle));
    }

    private static void ListObstacles(string title, IEnumerable<IGrouping<string?, Coverage>> groups)
    {
        Table.Header($"{title}: why not", "Models", BioModelsPrefix);
        foreach (IGrouping<string?, Coverage> group in groups.OrderByDescending(group => group.Count()))
            Table.Row(group.Key, group.Count(), string.Join(", ", group.Select(model => model.Name)));
    }

    // A model of BioModels goes by its number.
    private static string NameOf(string path)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        string digits = name.Replace(BioModelsPrefix, "", StringComparison.Ordinal);
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int number) ? $"{number}" : name;
    }
}
