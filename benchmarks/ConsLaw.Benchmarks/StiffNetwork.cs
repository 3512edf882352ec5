using System.Globalization;

namespace ConsLaw.Benchmarks;

/// <summary>
/// <c>simulate</c> on multisite phosphorylation, with binding a million times as fast as catalysis. Each form of the
/// protein turns into up to twelve others, so the factors of the Jacobian fill in far more than those of a pathway do.
/// </summary>
internal static class StiffNetwork
{
    private const double Seconds = 300;

    private static readonly string[] Values = ["kOnE=1e6", "kOffE=1e6", "kOnF=1e4", "kOffF=1e4", "kCatF=0.1"];

    public static void Run()
    {
        Table.Header("Network", "Species", "Tolerance", "Time", "Memory", "Drift of the protein's total");
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(path, NetworkSuite.Phosphorylation(proteins: 1));
            foreach (string tolerance in (string[])["1e-5", "1e-8"])
                Measure(path, tolerance);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static void Measure(string path, string tolerance)
    {
        IEnumerable<string> settings = Values.SelectMany(value => (string[])["--set", value]);
        var run = Measurement.Of(
            Measurement.Conslaw,
            ["simulate", path, "--time", "100", "--tolerance", tolerance, .. settings],
            "",
            Seconds
        );
        string[][] rows =
        [
            .. run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(',')),
        ];
        double Total(string[] row) =>
            row.Where((_, column) => rows[0][column].StartsWith('S'))
                .Sum(cell => double.Parse(cell, CultureInfo.InvariantCulture));
        string? drift = run.Finished ? $"{Math.Abs(Total(rows[^1]) - Total(rows[1])):0e0}" : null;
        Table.Row("phosphorylation", rows.FirstOrDefault()?.Length - 1, tolerance, run, $"{run.Megabytes:0} MB", drift);
    }
}
