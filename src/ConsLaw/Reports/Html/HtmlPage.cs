using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>The frame of a report, and the summary at its top.</summary>
internal static class HtmlPage
{
    // Nothing may be fetched, and only the page's own style sheet and script may run.
    private const string Policy =
        $"default-src 'none'; style-src '{StyleSheet.Hash}'; script-src '{CopyScript.Hash}'; base-uri 'none'; form-action 'none'";

    public static string Write(Dossier dossier)
    {
        var labels = new Labels(dossier);
        (LawSection laws, PoolSection pools, TrajectorySection trajectory) = (
            new(dossier, labels),
            new(dossier, labels),
            new(dossier, labels)
        );
        return Markup
            .Of(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="{Policy}">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{dossier.Model.Name}: conservation laws</title>
                <style>{Markup.Trusted(StyleSheet.Text)}</style>
                </head>
                <body>
                <header>
                <p class="eyebrow">Conservation laws of</p>
                <h1>{dossier.Model.Name}</h1>
                <p class="size">{Size(dossier)}</p>
                {Blocks.Notice(
                    "This page is incomplete, but all that it holds is true.",
                    dossier.Limit
                )}<nav aria-label="Summary">
                {Summary(dossier, trajectory)}</nav>
                <p class="claim">{laws.Claim}</p>
                </header>
                <main>
                <div class="{(pools.IsSmall ? "beside" : "below")}">
                {laws.Laws()}{pools.Write()}</div>
                {trajectory.Write()}{laws.Proof()}{new VerdictSection(dossier, labels).Write()}{new ReductionSection(
                    dossier,
                    labels
                ).Write()}{new SymbolSection(dossier, labels).Write()}</main>
                <footer>Written by conslaw. The trajectory is numerical; the laws, the verdicts and the reduced model are exact.</footer>
                <p id="status" role="status"></p>
                <script>{Markup.Trusted(CopyScript.Text)}</script>
                </body>
                </html>

                """
            )
            .ToString();
    }

    private static string Size(Dossier dossier) =>
        dossier.Field is null
            ? ""
            : string.Join(
                " · ",
                new[]
                {
                    (Count: dossier.Symbols.VariableCount, Noun: "variable"),
                    (dossier.Symbols.Parameters.Count, Noun: "parameter"),
                    (dossier.Model.Reactions.Count, Noun: "reaction"),
                    (dossier.Model.Events.Count, Noun: "event"),
                }
                    .Where(part => part.Count > 0)
                    .Select(part => Wording.Count(part.Count, part.Noun))
            );

    private static IEnumerable<Markup> Summary(Dossier dossier, TrajectorySection trajectory)
    {
        FindResult found = dossier.Found;
        string scope =
            found.Symbols.Parameters.All(parameter => parameter.IsFixed) ? ""
            : dossier.Options.Unconditional ? ", free of parameters"
            : ", at generic parameters";
        int approximate = found.Laws.Count(law => !law.IsExact);
        yield return Card(
            "laws",
            "Laws",
            $"{found.Laws.Count}",
            found.Laws.Count == 0
                ? "none found"
                : string.Join(
                    ", ",
                    found
                        .Laws.CountBy(law => law.Kind)
                        .Select(kind => $"{kind.Value} {kind.Key.ToString().ToLowerInvariant()}")
                ) + (approximate == 0 ? "" : $"; {approximate} approximate")
        );
        yield return Card(
            "proof",
            "No other laws",
            found.IsExhaustiveForAllDegrees ? "proved"
                : found.ExhaustiveUpTo > 0 ? $"to degree {found.ExhaustiveUpTo}"
                : "not proved",
            found.IsExhaustiveForAllDegrees ? $"for polynomials of any degree{scope}"
                : found.ExhaustiveUpTo > 0 ? $"proved for polynomials{scope}"
                : "there may be more laws"
        );
        yield return trajectory.Worst is { } worst
            ? Card(
                "trajectory",
                "Largest drift",
                Blocks.Rounded(dossier.Traces.Result![worst].Drift!.Value, 2),
                $"simulated to time {Blocks.Rounded(dossier.Samples.Result![^1].Time, 4)}"
            )
            : Card(
                "trajectory",
                "Largest drift",
                "–",
                dossier.Samples.Result is null ? "not simulated" : "no exact law evaluated"
            );
        Verdict complete = dossier.Check.Result?.Complete.Verdict ?? Verdict.Unknown,
            independent = dossier.Check.Result?.Independent.Verdict ?? Verdict.Unknown;
        yield return Card(
            "completeness",
            "Complete",
            CheckReport.Word(complete),
            complete == Verdict.Vacuous ? "no positive steady state" : $"independent: {CheckReport.Word(independent)}"
        );
        yield return dossier.Reduced.Result is { } reduced
            ? Card(
                "reduced",
                "Reduced model",
                $"{reduced.Full.Dimension} → {reduced.Full.Dimension - reduced.Totals.Values.Count(law => law.IsExact)}",
                "variables"
            )
            : Card("reduced", "Reduced model", "–", "not computed");
    }

    private static Markup Card(string section, string title, string value, string detail) =>
        Markup.Of($"<a href=\"#{section}\"><span>{title}</span> <strong>{value}</strong> <span>{detail}</span></a>\n");
}
