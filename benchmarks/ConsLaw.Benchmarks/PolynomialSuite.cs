using System.Text;
using ConsLaw.Models;

namespace ConsLaw.Benchmarks;

/// <summary>
/// The laws of degree at most 5 of each polynomial model in a folder: conslaw, the C++ baseline that only
/// counts them modulo a prime, and undetermined coefficients in SymPy. The peers must agree with conslaw.
/// </summary>
internal static class PolynomialSuite
{
    private const int Degree = 5;
    private const int LargestForBaseline = 23;
    private const int LargestForSymPy = 7;

    public static void Run(string folder)
    {
        string? baseline = CompileBaseline();
        var runs = new List<(Measurement Ours, Measurement? Baseline, Measurement? SymPy)>();
        Table.Header("Model", "Variables", "Laws", "conslaw", "MB", "Baseline", "SymPy");
        foreach (string path in Directory.GetFiles(folder).Order(StringComparer.Ordinal))
        {
            var field = VectorField.Of(Model.Load(path), new AnalysisOptions());
            Measurement ours = Measurement.OfConslaw(["find", path, "--polynomial", "--degree", $"{Degree}"]);
            Measurement? counted =
                baseline is not null && field.Dimension <= LargestForBaseline
                    ? Measurement.Of(baseline, [], BaselineInput(field), 60)
                    : null;
            Measurement? sympy =
                field.Dimension <= LargestForSymPy
                    ? Measurement.OfPython(
                        "undetermined_coefficients.py",
                        [$"{Degree}"],
                        SymPyInput(field),
                        Measurement.PeerSeconds
                    )
                    : null;
            string? laws = ours.Finished ? ours.Json.GetProperty("dimensions")[Degree - 1].GetRawText() : null;
            Table.Row(
                Path.GetFileNameWithoutExtension(path),
                field.Dimension,
                laws,
                ours,
                $"{ours.Megabytes:0}",
                counted,
                sympy
            );
            if (
                laws is not null
                && new[] { counted, sympy }.Any(peer => peer is { Finished: true } && peer.Output.Trim() != laws)
            )
                throw new InvalidOperationException($"The counts for {path} disagree.");
            runs.Add((ours, counted, sympy));
        }

        Table.SummaryHeader();
        Table.Summary("conslaw", runs.Select(run => run.Ours));
        Table.Summary(
            $"conslaw, up to {LargestForBaseline} variables",
            runs.Where(run => run.Baseline is not null).Select(run => run.Ours)
        );
        Table.Summary(
            $"baseline, up to {LargestForBaseline} variables",
            runs.Select(run => run.Baseline).OfType<Measurement>()
        );
        Table.Summary(
            $"conslaw, up to {LargestForSymPy} variables",
            runs.Where(run => run.SymPy is not null).Select(run => run.Ours)
        );
        Table.Summary($"SymPy, up to {LargestForSymPy} variables", runs.Select(run => run.SymPy).OfType<Measurement>());
    }

    private static string? CompileBaseline()
    {
        string source = Environment.GetEnvironmentVariable("CONSLAW_BASELINE")
            ?? Path.Combine(
                Environment.GetEnvironmentVariable("CONSLAW_MODELS") ?? "",
                "..",
                "acceptance",
                "lie_rank.cpp"
            );
        string binary = Path.Combine(AppContext.BaseDirectory, "lie_rank");
        if (File.Exists(source) && Measurement.Of("g++", ["-O2", "-std=c++17", "-o", binary, source], "", 120).Finished)
            return binary;
        Console.Error.WriteLine("The baseline is left out: set CONSLAW_BASELINE to the path of lie_rank.cpp.");
        return null;
    }

    // The baseline has its own prime, so it gets exact coefficients at integer parameter values, reduced here.
    private static string BaselineInput(VectorField field)
    {
        const uint Prime = 1999999973;
        var random = new SeededRandom(1);
        Polynomial?[] values =
        [
            .. Enumerable
                .Range(0, field.Symbols.Count)
                .Select(symbol => symbol < field.Dimension ? null : new Polynomial(random.Next(1, 1 << 30))),
        ];
        var input = new StringBuilder($"{field.Dimension} {Degree}\n");
        foreach (Polynomial rate in field.Rates.Select(rate => rate.AsPolynomial!.Substitute(symbol => values[symbol])))
        {
            input.Append(rate.Count).AppendLine();
            foreach ((Rational coefficient, Monomial monomial) in rate)
            {
                input
                    .Append(
                        (ulong)coefficient.Numerator.Mod(Prime)
                            * PrimeField.Invert(coefficient.Denominator.Mod(Prime), Prime)
                            % Prime
                    )
                    .Append(' ')
                    .AppendJoin(' ', Enumerable.Range(0, field.Dimension).Select(variable => monomial[variable]))
                    .AppendLine();
            }
        }

        return input.ToString();
    }

    private static string SymPyInput(VectorField field) =>
        string.Concat(
            field.Rates.Select(
                (rate, variable) =>
                    $"{field.Symbols[variable].Name}={PolynomialText.Plain(rate.AsPolynomial!, field.Symbols)}\n"
            )
        );
}
