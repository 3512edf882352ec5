using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Benchmarks;

/// <summary>
/// Generators of all syzygies over Q(k) of each polynomial model in a folder: conslaw, which also verifies
/// and prints them, and Singular's <c>syz</c> in the degree reverse lexicographic order, which prints their number.
/// </summary>
internal static class SyzygySuite
{
    public static void Run(string folder)
    {
        double seconds = Measurement.PeerSeconds;
        var runs = new List<(Measurement Ours, Measurement Singular)>();
        Table.Header("Model", "Variables", "conslaw", "MB", "Generators", "Singular", "MB", "Generators");
        foreach (string path in Directory.GetFiles(folder).Order(StringComparer.Ordinal))
        {
            var field = VectorField.Of(Model.Load(path), new AnalysisOptions());
            Measurement ours = Measurement.OfConslaw(["syzygies", path, Measurement.WithoutWorkLimit], seconds),
                singular = Measurement.Of("Singular", ["-q", "--no-rc", "--no-warn"], Script(field), seconds);
            if (singular.Finished && !int.TryParse(singular.Output, out _))
                throw new InvalidOperationException($"Singular failed on {path}: {singular.Output}");
            int? count = ours.Finished ? ours.Json.GetProperty("generators").GetArrayLength() : null;
            Table.Row(
                Path.GetFileNameWithoutExtension(path),
                field.Dimension,
                ours,
                $"{ours.Megabytes:0}",
                count,
                singular,
                $"{singular.Megabytes:0}",
                singular.Output.Trim()
            );
            runs.Add((ours, singular));
        }

        Table.SummaryHeader();
        Table.Summary("conslaw", runs.Select(run => run.Ours));
        Table.Summary("Singular", runs.Select(run => run.Singular));
        Table.AgainstSingular(runs);
    }

    private static string Script(VectorField field)
    {
        var script = new SingularScript(field.Symbols, [], "rates");
        script.Declare(
            "ideal",
            "rates",
            [.. field.Rates.Select(rate => script.Formulas.Collected(rate.AsPolynomial!))]
        );
        script.Line("size(syz(rates));\nquit;");
        return script.ToString();
    }
}
