using System.Text.Json;

namespace ConsLaw.Benchmarks;

/// <summary>The branches of each model in a folder, at degrees 2 and 4 on both domains, and the models that have an extra law for positive parameters.</summary>
internal static class BranchesSuite
{
    private static readonly (string Domain, int Degree)[] Settings =
    [
        ("positive", 2),
        ("positive", 4),
        ("real", 2),
        ("real", 4),
    ];

    public static void Run(string folder)
    {
        (List<Measurement[]> runs, List<string> extra) = ([], []);
        Table.Header(["Model", .. Settings.SelectMany(setting => new[] { Title(setting), "Branches" })]);
        foreach (string path in Directory.GetFiles(folder).Order(StringComparer.Ordinal))
        {
            string name = Path.GetFileNameWithoutExtension(path);
            Measurement[] row = Array.ConvertAll(Settings, setting =>
                Measurement.OfConslaw(
                    ["branches", path, "--domain", setting.Domain, "--degree", $"{setting.Degree}"],
                    Measurement.PeerSeconds
                )
            );
            Table.Row([
                name,
                .. row.SelectMany(run =>
                    new object?[] { run, run.Finished ? run.Json.GetProperty("branches").GetArrayLength() : null }
                ),
            ]);
            runs.Add(row);
            if (row.Where((_, index) => Settings[index].Domain == "positive").Any(HasExtraLaw))
                extra.Add(name);
        }

        Table.SummaryHeader();
        foreach ((int index, (string, int) setting) in Settings.Index())
            Table.Summary(Title(setting), runs.Select(row => row[index]));
        Console.WriteLine($"\nModels with an extra law for positive parameters: {string.Join(", ", extra)}");
    }

    private static string Title((string Domain, int Degree) setting) => $"{setting.Domain}, degree {setting.Degree}";

    private static bool HasExtraLaw(Measurement run) =>
        run.Finished && run.Json.GetProperty("branches").EnumerateArray().DistinctBy(Dimension).Skip(1).Any();

    private static long Dimension(JsonElement branch) =>
        branch.GetProperty("dimensions").EnumerateArray().Last().GetInt64();
}
