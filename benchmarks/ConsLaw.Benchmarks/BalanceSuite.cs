using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ConsLaw.Benchmarks;

/// <summary>
/// <c>balance</c> beside COBRApy on each SBML network of a folder, and alone on communities of the largest: copies that
/// share their extracellular species, as they are and with the commonest product lost from one reaction.
/// </summary>
internal static class BalanceSuite
{
    private const double PeerSeconds = 120;
    private static readonly int[] Copies = [1, 3, 10];

    public static void Run(string folder)
    {
        string[] paths = [.. Directory.GetFiles(folder, "*.xml.gz").OrderBy(path => new FileInfo(path).Length)];
        Table.Header("Network", "Species", "Without a mass", "conslaw", "Memory", "COBRApy");
        foreach (string path in paths)
            Row(Path.GetFileName(path), path, Measurement.OfPython("cobra_consistency.py", [path], "", PeerSeconds));

        JsonElement matrix = Measurement.OfConslaw(["network", paths[^1], "--reactions"]).Json;
        string file = Path.GetTempFileName();
        var runs = new List<(string Series, Measurement Run)>();
        foreach (int copies in Copies)
        {
            foreach (bool leaks in (bool[])[false, true])
            {
                File.WriteAllText(file, Community(matrix, copies, leaks));
                string series = leaks ? "with a product lost" : "as it is";
                runs.Add((series, Row($"{copies} × the last, {series}", file, peer: null)));
            }
        }

        File.Delete(file);
        Table.Growth(runs, Copies[^1]);
    }

    private static Measurement Row(string title, string path, Measurement? peer)
    {
        Measurement run = Measurement.OfConslaw(["balance", path]);
        int unconserved = run.Items("unconserved").Length;
        int species = run.Finished ? unconserved + run.Json.GetProperty("masses").GetPropertyCount() : 0;
        Table.Row(title, species, unconserved, run, $"{run.Megabytes:0} MB", peer);
        return run;
    }

    // In COBRA's JSON.
    private static string Community(JsonElement matrix, int copies, bool leaks)
    {
        static string InCopy(string id, int copy) => IsShared(id) ? id : $"{id}_{copy}";
        JsonObject Reaction(JsonElement reaction, int copy) =>
            new()
            {
                ["id"] = $"{reaction.GetProperty("name")}_{copy}",
                ["metabolites"] = new JsonObject(
                    from entry in reaction.GetProperty("stoichiometry").EnumerateObject()
                    select KeyValuePair.Create(InCopy(entry.Name, copy), (JsonNode?)Number($"{entry.Value}"))
                ),
            };

        IEnumerable<int> all = Enumerable.Range(0, copies);
        JsonObject[] reactions =
        [
            .. all.SelectMany(copy =>
                matrix.GetProperty("reactions").EnumerateArray().Select(one => Reaction(one, copy))
            ),
        ];
        if (leaks)
            LoseProduct([.. reactions.Select(one => one["metabolites"]!.AsObject())]);

        IEnumerable<string> species = all.SelectMany(copy =>
            matrix.GetProperty("species").EnumerateArray().Select(id => InCopy($"{id}", copy))
        );
        return new JsonObject
        {
            ["metabolites"] = new JsonArray([.. species.Distinct().Select(id => new JsonObject { ["id"] = id })]),
            ["reactions"] = new JsonArray(reactions),
        }.ToJsonString();
    }

    // A rare product could make up for the loss by its own mass, and then nothing would leak.
    private static void LoseProduct(JsonObject[] reactions)
    {
        IEnumerable<string> products = reactions.SelectMany(Products).Where(id => !IsShared(id));
        string commonest = products.CountBy(id => id).MaxBy(uses => uses.Value).Key;
        reactions
            .Last(changes => Products(changes) is { Length: > 1 } made && made.Contains(commonest))
            .Remove(commonest);
    }

    private static bool IsShared(string id) => id.EndsWith("_e", StringComparison.Ordinal);

    private static string[] Products(JsonObject changes) =>
        [.. changes.Where(entry => (decimal)entry.Value! > 0).Select(entry => entry.Key)];

    private static decimal Number(string fraction) =>
        fraction
            .Split('/')
            .Select(part => decimal.Parse(part, CultureInfo.InvariantCulture))
            .Aggregate((above, below) => above / below);
}
