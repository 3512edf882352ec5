namespace ConsLaw.Benchmarks;

/// <summary>The time of <c>batch</c> with default options, on one core and on all. Linux's <c>taskset</c> confines the former.</summary>
internal static class BatchSuite
{
    private const int Rounds = 3;

    public static void Run(string folder)
    {
        string program = Environment.GetEnvironmentVariable("CONSLAW") ?? "conslaw";
        var rounds = new List<(double One, double All)>();
        for (int round = 0; round < Rounds; round++)
        {
            rounds.Add((Time("taskset", ["-c", "0", program], folder), Time(program, [], folder)));
            Console.WriteLine(
                $"One core {Table.Time(rounds[^1].One)}, {Environment.ProcessorCount} cores {Table.Time(rounds[^1].All)}"
            );
        }

        (double one, double all) = (
            rounds.Select(times => times.One).Order().ElementAt(Rounds / 2),
            rounds.Select(times => times.All).Order().ElementAt(Rounds / 2)
        );
        Console.WriteLine($"Medians: {Table.Time(one)} and {Table.Time(all)}, a ratio of {one / all:0.00}");
    }

    private static double Time(string program, string[] leading, string folder)
    {
        DirectoryInfo results = Directory.CreateTempSubdirectory("conslaw-");
        try
        {
            Measurement run = Measurement.Of(
                program,
                [.. leading, "batch", folder, "-o", results.FullName],
                "",
                seconds: 3600
            );
            Console.WriteLine(
                run.Output.Split('\n').FirstOrDefault(line => line.Contains(" answered", StringComparison.Ordinal))
                    ?? $"Failed: {run}"
            );
            return run.Seconds;
        }
        finally
        {
            results.Delete(recursive: true);
        }
    }
}
