namespace ConsLaw.Benchmarks;

/// <summary>
/// The completeness of the linear and monomial laws of each model in a folder, beside the plain route of handing
/// the whole formula to z3. The two must agree wherever both decide.
/// </summary>
internal static class CompletenessSuite
{
    public static void Run(string folder)
    {
        double limit = Measurement.PeerSeconds;
        var runs = new List<(string Verdict, Measurement Ours, Measurement? Plain)>();
        Table.Header("Model", "Verdict", "conslaw", "z3 alone");
        foreach (string path in Directory.GetFiles(folder).Order(StringComparer.Ordinal))
        {
            Measurement ours = Measurement.OfConslaw(
                ["check", path, "--degree", "1", "--solver-timeout", $"{limit}"],
                3 * limit
            );
            string verdict = ours.Finished ? ours.Json.GetProperty("complete").GetString()! : "unknown";
            Measurement? plain = PlainRoute(path, limit);
            if (
                plain is { Finished: true }
                && plain.Output.Trim() is var answer
                && (answer, verdict) is ("sat", "yes" or "vacuous") or ("unsat", "no")
            )
                throw new InvalidOperationException($"The verdicts for {path} disagree.");
            Table.Row(Path.GetFileNameWithoutExtension(path), verdict, ours, plain);
            runs.Add((plain is null ? "not rational, or refused" : verdict, ours, plain));
        }

        Table.Header("Verdict", "Models");
        foreach ((string verdict, int count) in runs.CountBy(run => run.Verdict))
            Table.Row(verdict, count);
        (string Verdict, Measurement Ours, Measurement? Plain)[] compared =
        [
            .. runs.Where(run => run.Plain is not null),
        ];
        Table.SummaryHeader();
        Table.Summary(
            "conslaw",
            compared.Select(run => run.Verdict == "unknown" ? run.Ours with { Status = null } : run.Ours)
        );
        Table.Summary("z3 alone", compared.Select(run => run.Plain!));
        Console.WriteLine(
            $"\nGeometric mean of the ratios of the times: {Math.Exp(compared.Average(run => Math.Log(run.Plain!.Seconds / run.Ours.Seconds))):0.#}"
        );
    }

    // Null if the rates are not rational. A formula that cannot be written out within the limit counts as a timeout.
    private static Measurement? PlainRoute(string path, double limit)
    {
        try
        {
            FindResult found = ConservationLaws.Find(Model.Load(path), new() { Degree = 1, Polynomial = true });
            Models.VectorField field = found.Findings!.Field.WithoutUnknowns(found.Model, "z3");
            using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(limit));
            using Budget budget = Budget.Begin(null, null, deadline.Token);
            string script = new Completeness.SolverScripts(
                Completeness.RankQuestion.Of(field, [.. found.Laws.Select(law => law.Value)], completeness: true),
                withBoundary: false
            ).RankDrops();
            return Measurement.Of("z3", ["-in"], script, limit);
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            return new(limit, 0, null, "");
        }
        catch (ModelException)
        {
            return null;
        }
    }
}
