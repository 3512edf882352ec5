namespace ConsLaw.Benchmarks;

/// <summary>Markdown tables on standard output, a row at a time.</summary>
internal static class Table
{
    private const double SlowForSingular = 0.1;

    public static void Header(params string[] titles)
    {
        Console.WriteLine();
        Row([.. titles]);
        Row([.. titles.Select(_ => "---")]);
    }

    public static void Row(params object?[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => seconds < 1 ? $"{seconds * 1000:0.#} ms" : $"{seconds:0.##} s";

    public static void SummaryHeader() =>
        Header("Program", "Models", "Finished", "Total time", "Median", "Slowest", "Most memory");

    /// <summary>A run that was stopped counts with the time that it had taken by then.</summary>
    public static void Summary(string program, IEnumerable<Measurement> measurements)
    {
        Measurement[] runs = [.. measurements.OrderBy(run => run.Seconds)];
        if (runs.Length > 0)
            Row(
                program,
                runs.Length,
                runs.Count(run => run.Finished),
                Time(runs.Sum(run => run.Seconds)),
                runs[runs.Length / 2],
                runs[^1],
                $"{runs.Max(run => run.Megabytes):0} MB"
            );
    }

    /// <summary>How time and memory grow from the first run of each series to its last.</summary>
    public static void Growth(IEnumerable<(string Series, Measurement Run)> runs, int factor)
    {
        Header($"At {factor} times the size", "Time", "Memory");
        foreach (IGrouping<string, Measurement> series in runs.GroupBy(run => run.Series, run => run.Run))
        {
            (Measurement small, Measurement large) = (series.First(), series.Last());
            if (small.Finished && large.Finished)
                Row(series.Key, $"{large.Seconds / small.Seconds:0.0}×", $"{large.Megabytes / small.Megabytes:0.0}×");
            else
                Row(series.Key, "not finished", null);
        }
    }

    /// <summary>Who finishes what, and how the times compare where both do.</summary>
    public static void AgainstSingular(List<(Measurement Ours, Measurement Singular)> runs)
    {
        double[] ratios =
        [
            .. runs.Where(run =>
                    run is { Ours.Finished: true, Singular: { Finished: true, Seconds: > SlowForSingular } }
                )
                .Select(run => run.Singular.Seconds / run.Ours.Seconds),
        ];
        Header(
            "Only conslaw finishes",
            "Only Singular finishes",
            $"Both finish, Singular in over {Time(SlowForSingular)}",
            "Singular's time over conslaw's there, geometric mean"
        );
        Row(
            runs.Count(run => run.Ours.Finished && !run.Singular.Finished),
            runs.Count(run => !run.Ours.Finished && run.Singular.Finished),
            ratios.Length,
            ratios.Length == 0 ? null : $"{Math.Exp(ratios.Average(Math.Log)):0.0}"
        );
    }
}
