namespace ConsLaw.Benchmarks;

/// <summary>
/// The laws of large networks: the largest ERODE file in a folder, and generated ones of multisite
/// phosphorylation with about 1, 3 and 10 times its 36,864 reactions; and three other shapes, each with 1,000 links
/// times those factors.
/// </summary>
internal static class NetworkSuite
{
    private const int Links = 1000;
    private const int Sites = 6;
    private const int States = 1 << (2 * Sites);

    // A total for each enzyme and each rate constant, besides one for each protein.
    private const int SharedLaws = 8;

    private static readonly int[] Factors = [1, 3, 10];
    private static readonly string[] Commands = ["find --degree 1 --polynomial", "find"];

    // Each gives the Antimony of one link, from its number and the count of all.
    private static readonly (string Name, Func<int, int, string> Link)[] Shapes =
    [
        ("cascade", CascadeLayer),
        ("saturating ring", (i, count) => $"A{i} -> A{(i + 1) % count}; V{i}*A{i}/(K{i} + A{i})"),
        ("polymer", (i, _) => $"M + A{i} -> A{i + 1}; k*M*A{i} - l*A{i + 1}"),
    ];

    public static void Run(string folder)
    {
        Table.Header(
            "Network",
            "Command",
            "Variables",
            "Reactions",
            "Linear laws",
            "conslaw",
            "MB",
            "µs per reaction",
            "kB per reaction"
        );
        if (Directory.GetFiles(folder, "*.ode").MaxBy(path => new FileInfo(path).Length) is { } largest)
        {
            foreach (string command in Commands)
                Measure(Path.GetFileNameWithoutExtension(largest), command, largest);
        }

        var runs = new List<(string Series, Measurement Run)>();
        string generated = Path.GetTempFileName();
        try
        {
            foreach (int proteins in Factors)
            {
                File.WriteAllLines(generated, Phosphorylation(proteins));
                foreach (string command in Commands)
                {
                    Measurement run = Measure($"generated, {proteins}×", command, generated);
                    if (LinearLaws(run) is { } laws && laws != proteins + SharedLaws)
                        throw new InvalidOperationException($"{laws} laws were found for {proteins} proteins.");
                    runs.Add(($"phosphorylation, {command}", run));
                }
            }

            foreach ((string shape, Func<int, int, string> link) in Shapes)
            {
                foreach (int count in Factors.Select(factor => factor * Links))
                {
                    File.WriteAllLines(generated, Enumerable.Range(0, count).Select(i => link(i, count)));
                    foreach (string command in Commands)
                        runs.Add(($"{shape}, {command}", Measure(shape, command, generated)));
                }
            }
        }
        finally
        {
            File.Delete(generated);
        }

        Table.Growth(runs, Factors[^1]);
    }

    private static string CascadeLayer(int i, int _) =>
        $"""
            P{i} + S{i + 1} -> C{i}; a{i}*P{i}*S{i + 1} - b{i}*C{i}
            C{i} -> P{i} + P{i + 1}; c{i}*C{i}
            P{i + 1} -> S{i + 1}; d{i}*P{i + 1}
            """;

    private static int? LinearLaws(Measurement run) =>
        run.Finished ? run.Json.GetProperty("dimensions")[0].GetInt32() : null;

    private static Measurement Measure(string name, string command, string path)
    {
        Measurement run = Measurement.OfConslaw([.. command.Split(' '), path], seconds: 120);
        int reactions = Model.Load(path).Reactions.Count;
        int? variables = run.Finished ? run.Json.GetProperty("model").GetProperty("variables").GetArrayLength() : null;
        Table.Row(
            name,
            command,
            variables,
            reactions,
            LinearLaws(run),
            run,
            $"{run.Megabytes:0}",
            $"{run.Seconds * 1e6 / reactions:0.#}",
            $"{run.Megabytes * 1e3 / reactions:0.#}"
        );
        return run;
    }

    // Each site is free, bound to the kinase E, phosphorylated, or bound to the phosphatase F: a digit in base 4.
    // All proteins share the enzymes, so the network is connected. Rate constants are catalysts, as in the ERODE file.
    public static IEnumerable<string> Phosphorylation(int proteins)
    {
        string[] shared = ["E", "F", "kOnE", "kOffE", "kCatE", "kOnF", "kOffF", "kCatF"];
        IEnumerable<int> species = Enumerable.Range(0, proteins * States);
        return
        [
            "begin model phosphorylation",
            "begin init",
            .. shared.Select(name => $"{name} = 1"),
            .. species.Select(state => $"S{state} = {(state % States == 0 ? 1 : 0)}"),
            "end init",
            "begin reactions",
            .. species.SelectMany(state =>
                Enumerable.Range(0, Sites).SelectMany(site => Reactions(state, 1 << (2 * site)))
            ),
            "end reactions",
            "end model",
        ];

        static string[] Reactions(int state, int unit)
        {
            int digit = state / unit % 4;
            string enzyme = digit < 2 ? "E" : "F";
            return digit % 2 == 0
                ? [Step($"{enzyme} + S{state}", $"S{state + unit}", "kOn")]
                :
                [
                    Step($"S{state}", $"{enzyme} + S{state - unit}", "kOff"),
                    Step($"S{state}", $"{enzyme} + S{(digit == 1 ? state + unit : state - (3 * unit))}", "kCat"),
                ];

            string Step(string from, string to, string constant) =>
                $"{from} + {constant}{enzyme} -> {to} + {constant}{enzyme} , 1";
        }
    }
}
