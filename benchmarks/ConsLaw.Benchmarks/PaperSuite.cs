using System.Globalization;
using System.Text.Json;
using ConsLaw.Models;

namespace ConsLaw.Benchmarks;

/// <summary>The four database tables of the paper, with conslaw's results and times beside the published ones.</summary>
internal sealed class PaperSuite
{
    private const int BranchDegree = 4;
    private const int MostParametersToTry = 12;

    private readonly Dictionary<int, string> paths;
    private readonly Dictionary<int, Measurement> branches = [];
    private readonly PublishedRow[] published = PublishedRow.Load();
    private readonly List<object[]> counts = [];

    // The last digits of a name are its BioModels number, as in 0629.ant and BIOMD0000000629.xml.
    private PaperSuite(string folder) =>
        paths = Directory
            .GetFileSystemEntries(folder)
            .Order(StringComparer.Ordinal)
            .Select(path => (Path: path, Name: Path.GetFileNameWithoutExtension(path)))
            .Select(file =>
                (
                    file.Path,
                    Number: int.TryParse(
                        file.Name.AsSpan(file.Name.AsSpan().TrimEnd("0123456789").Length),
                        CultureInfo.InvariantCulture,
                        out int number
                    )
                        ? number
                        : -1
                )
            )
            .DistinctBy(file => file.Number)
            .ToDictionary(file => file.Number, file => file.Path);

    public static void Run(string folder)
    {
        var suite = new PaperSuite(folder);
        Console.WriteLine(
            $"Laws are counted as all (linear). Each run of conslaw has {Measurement.PeerSeconds} s. The paper's times are from another machine."
        );
        suite.Print(
            1,
            "Generators of the syzygy module, and those that are gradients",
            ["Generators", "Laws"],
            suite.Module
        );
        suite.Print(
            2,
            "Gröbner branches, and the generators that give laws on them",
            ["Branches", "Laws on a branch"],
            suite.BranchGenerators
        );
        suite.Print(3, "Syzygies up to degree 4, and laws up to degree 5", ["Syzygies", "Laws"], suite.Spaces);
        suite.Print(
            4,
            "Gröbner branches, and the laws up to degree 4 on them",
            ["Branches", "Laws on a branch"],
            suite.BranchSpaces
        );
        Console.WriteLine("\n## Counts");
        Table.Header(
            "Table",
            "Rows",
            "In the folder",
            "The paper finishes",
            "conslaw finishes",
            "Compared",
            "Agree",
            "Differ",
            "conslaw finds more"
        );
        suite.counts.ForEach(row => Table.Row(row));
    }

    private static string List(IEnumerable<LawCount> laws) =>
        string.Join(", ", laws.Distinct().OrderBy(count => (count.All, count.Linear)));

    private static LawCount Dimensions(JsonElement answer) =>
        new(
            answer.GetProperty("dimensions").EnumerateArray().Last().GetInt64(),
            answer.GetProperty("dimensions")[0].GetInt64()
        );

    private static LawCount Generators(JsonElement answer) =>
        new(
            answer.GetProperty("laws").GetArrayLength(),
            answer.GetProperty("laws").EnumerateArray().Count(law => law.GetProperty("kind").GetString() == "linear")
        );

    private static string Time(Measurement run) => run.Status == 3 ? $"over {Table.Time(run.Seconds)}" : $"{run}";

    // The program's own limit leaves a partial answer. The other is for a run that does not heed it.
    private Measurement Measure(string command, PublishedRow row, params string[] options) =>
        Measurement.OfConslaw(
            [
                command,
                paths[row.Model],
                .. options,
                "--timeout",
                Measurement.PeerSeconds.ToString(CultureInfo.InvariantCulture),
            ],
            (2 * Measurement.PeerSeconds) + 10
        );

    private void Print(int table, string title, string[] columns, Func<PublishedRow, Comparison> compare)
    {
        Console.WriteLine($"\n## Table {table}: {title}");
        Table.Header([
            "Model",
            "Paper: time",
            .. columns.Select(column => $"Paper: {column.ToLowerInvariant()}"),
            "conslaw: time",
            .. columns.Select(column => $"conslaw: {column.ToLowerInvariant()}"),
            "Verdict",
        ]);
        PublishedRow[] rows = [.. published.Where(row => row.Table == table)],
            present = [.. rows.Where(row => paths.ContainsKey(row.Model))];
        var results = new List<Comparison>();
        foreach (PublishedRow row in present)
        {
            Comparison ours = compare(row);
            string verdict = ours.Agrees switch
            {
                true => "agrees",
                false => "**DIFFERS**",
                null => "",
            };
            Table.Row(
                row.Model,
                row.Time,
                table == 3 ? row.Dimension : row.Count,
                List(row.Laws),
                string.Join(" + ", ours.Runs.Select(Time)),
                ours.Count,
                List(ours.Laws),
                ours.Remark.Length == 0 ? verdict : $"{verdict}; {ours.Remark}"
            );
            results.Add(ours);
        }

        counts.Add([
            table,
            rows.Length,
            present.Length,
            present.Count(row => row.Finished),
            results.Count(ours => ours.Runs.All(run => run.Finished)),
            results.Count(ours => ours.Agrees is not null),
            results.Count(ours => ours.Agrees == true),
            results.Count(ours => ours.Agrees == false),
            results.Count(ours => ours.FindsMore),
        ]);
    }

    // The number of generators depends on the algorithm, so only the laws are compared.
    private Comparison Module(PublishedRow row)
    {
        Measurement module = Measure("syzygies", row),
            laws = Measure("find", row, "--method", "module");
        LawCount[] ours = laws.Finished ? [Generators(laws.Json)] : [];
        return new(
            [module, laws],
            module.Finished ? module.Json.GetProperty("generators").GetArrayLength() : null,
            ours,
            laws.Finished && row.Finished ? ours.SequenceEqual(row.Laws) : null
        );
    }

    private Comparison Spaces(PublishedRow row)
    {
        Measurement syzygies = Measure("syzygies", row, "--degree", "4"),
            laws = Measure("find", row, "--polynomial", "--degree", "5");
        long? dimension = syzygies.Finished ? syzygies.Json.GetProperty("dimension").GetInt64() : null;
        LawCount[] ours = laws.Finished ? [Dimensions(laws.Json)] : [];
        if (!row.Finished || !syzygies.Finished || !laws.Finished)
            return new([syzygies, laws], dimension, ours, null);
        string[] differences =
        [
            .. dimension == row.Dimension ? [] : new[] { "syzygies" },
            .. ours.SequenceEqual(row.Laws) ? [] : new[] { "laws" },
        ];
        return new(
            [syzygies, laws],
            dimension,
            ours,
            differences.Length == 0,
            differences.Length == 0 ? "" : $"in the {string.Join(" and the ", differences)}"
        );
    }

    // The paper's figures are about syzygies of each branch's Gröbner basis, and not of the rates, so none is compared.
    private Comparison BranchGenerators(PublishedRow row) => OnBranches(row, Generators);

    // Two programs cut the parameters into different branches. What can be compared is whether each published count occurs.
    private Comparison BranchSpaces(PublishedRow row)
    {
        Comparison ours = OnBranches(row, Dimensions);
        LawCount[] missing = [.. row.Laws.Except(ours.Laws)];
        Dictionary<LawCount, string>? inside =
            missing.Length == 0 ? [] : WhereParametersVanish(paths[row.Model], missing);
        if ((row.Laws.Length == 0 && !row.Finished) || inside is null)
            return ours;
        LawCount[] more = row.Finished ? [.. ours.Laws.Except(row.Laws)] : [];
        IEnumerable<string> remarks = missing.Select(count =>
            inside.TryGetValue(count, out string? zeros)
                ? $"{count} holds at {zeros} = 0"
                : $"no choice of vanishing parameters gives {count}"
        );
        return ours with
        {
            Agrees = inside.Count == missing.Length,
            FindsMore = more.Length > 0,
            Remark = string.Join(
                "; ",
                more.Length > 0 ? remarks.Append($"**MORE**: the paper lacks {List(more)}") : remarks
            ),
        };
    }

    private Comparison OnBranches(PublishedRow row, Func<JsonElement, LawCount> count)
    {
        if (!branches.TryGetValue(row.Model, out Measurement? run))
            branches[row.Model] = run = Measure(
                "branches",
                row,
                "--method",
                "cgs",
                "--domain",
                "real",
                "--degree",
                $"{BranchDegree}"
            );
        JsonElement[] found = run is { Status: 0 or 3, Output.Length: > 0 }
            ? [.. run.Json.GetProperty("branches").EnumerateArray()]
            : [];
        return new(
            [run],
            run.Finished ? found.Length : null,
            [.. found.Select(count).Where(laws => laws.All > 0)],
            null
        );
    }

    // The authors' program applies only the conditions k = 0 of a branch, so its counts must occur on such a subspace. Null if those are too many.
    private static Dictionary<LawCount, string>? WhereParametersVanish(string path, LawCount[] wanted)
    {
        var model = Model.Load(path);
        string[] names =
        [
            .. VectorField
                .Of(model, new())
                .Symbols.Parameters.Select(parameter => parameter.Name)
                .Order(NaturalOrder.Instance),
        ];
        if (names.Length > MostParametersToTry)
            return null;
        var found = new Dictionary<LawCount, string>();
        foreach (
            int subset in Enumerable
                .Range(0, 1 << names.Length)
                .OrderBy(int.PopCount)
                .TakeWhile(_ => found.Count < wanted.Length)
        )
        {
            string[] zeros = [.. names.Where((_, index) => ((subset >> index) & 1) == 1)];
            FindResult laws = ConservationLaws.Find(
                model,
                new()
                {
                    Polynomial = true,
                    Degree = BranchDegree,
                    Values = zeros.ToDictionary(name => name, _ => "0"),
                }
            );
            if (
                new LawCount((long)laws.Dimensions[^1], (long)laws.Dimensions[0]) is var count
                && wanted.Contains(count)
            )
                found.TryAdd(count, string.Join(" = ", zeros));
        }

        return found;
    }

    /// <summary>What conslaw gives for a row. <c>Agrees</c> is null where there is nothing to compare.</summary>
    private sealed record Comparison(
        Measurement[] Runs,
        long? Count,
        LawCount[] Laws,
        bool? Agrees,
        string Remark = "",
        bool FindsMore = false
    );
}
