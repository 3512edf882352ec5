using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Benchmarks;

/// <summary>
/// A comprehensive Gröbner system of each polynomial model in a folder: conslaw on both domains, which also prints
/// the branches, and Singular's <c>cgsdr</c> in the same monomial order, which prints their number.
/// </summary>
internal static class CgsSuite
{
    public static void Run(string folder)
    {
        double seconds = Measurement.PeerSeconds;
        var runs = new List<(Measurement Positive, Measurement Real, Measurement Singular)>();
        Table.Header(
            "Model",
            "Variables",
            "conslaw, positive",
            "Branches",
            "conslaw, real",
            "MB",
            "Branches",
            "Singular",
            "MB",
            "Branches"
        );
        foreach (string path in Directory.GetFiles(folder).Order(StringComparer.Ordinal))
        {
            var field = VectorField.Of(Model.Load(path), new AnalysisOptions());
            Measurement positive = Measurement.OfConslaw(["cgs", path, Measurement.WithoutWorkLimit], seconds),
                real = Measurement.OfConslaw(["cgs", path, "--domain", "real", Measurement.WithoutWorkLimit], seconds);
            Measurement singular = Measurement.Of("Singular", ["-q", "--no-rc", "--no-warn"], Script(field), seconds);
            if (singular.Finished && !int.TryParse(singular.Output, out _))
                throw new InvalidOperationException($"Singular failed on {path}: {singular.Output}");
            Table.Row(
                Path.GetFileNameWithoutExtension(path),
                field.Dimension,
                positive,
                Branches(positive),
                real,
                $"{real.Megabytes:0}",
                Branches(real),
                singular,
                $"{singular.Megabytes:0}",
                singular.Output.Trim()
            );
            runs.Add((positive, real, singular));
        }

        Table.SummaryHeader();
        Table.Summary("conslaw, positive", runs.Select(run => run.Positive));
        Table.Summary("conslaw, real", runs.Select(run => run.Real));
        Table.Summary("Singular", runs.Select(run => run.Singular));
        Table.AgainstSingular(runs.ConvertAll(run => (run.Real, run.Singular)));
    }

    private static int? Branches(Measurement run) =>
        run.Finished ? run.Json.GetProperty("branches").GetArrayLength() : null;

    // The library needs a parameter, so a model that has none is given one.
    private static string Script(VectorField field)
    {
        SymbolTable symbols = field.Symbols;
        var script = new SingularScript(
            new(
                [.. Enumerable.Range(0, field.Dimension).Select(variable => symbols[variable])],
                symbols.Parameters.Count > 0 ? symbols.Parameters : [new(new Quantity("unused", default), null)]
            ),
            [],
            "rates"
        );
        script.Declare(
            "ideal",
            "rates",
            [.. field.Rates.Select(rate => script.Formulas.Collected(rate.AsPolynomial!))]
        );
        return $"LIB \"grobcov.lib\";\n{script}size(cgsdr(rates));\nquit;\n";
    }
}
