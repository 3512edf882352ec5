using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>The frame of a report.</summary>
internal static class HtmlPage
{
    // Nothing may be fetched, and only the page's own style sheet and script may run.
    private const string Policy =
        $"default-src 'none'; style-src '{StyleSheet.Hash}'; script-src '{CopyScript.Hash}'; base-uri 'none'; form-action 'none'";

    public static string Write(Dossier dossier)
    {
        var labels = new Labels(dossier);
        var laws = new LawSection(dossier, labels);
        var pools = new PoolSection(dossier, labels);
        var trajectory = new TrajectorySection(dossier, labels);
        Markup notices = Markup.Join([
            Blocks.Notice("This page is incomplete, but all that it holds is true.", dossier.Limit),
            .. Cautions.Of(dossier.Model, dossier.Symbols).Select(caution => Blocks.Notice("Assumption.", caution)),
        ]);
        Markup sections = Markup.Join(
            trajectory.Write(),
            laws.Proof(),
            new VerdictSection(dossier, labels).Write(),
            ReductionSection.Write(dossier, labels),
            TimeScaleSection.Write(dossier.TimeScales, labels),
            new SymbolSection(dossier, labels).Write()
        );
        Markup page = Markup.Of(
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
            {notices}<nav aria-label="Summary">
            {SummaryCards.Of(dossier, trajectory.Worst)}</nav>
            <p class="claim">{laws.Claim}</p>
            </header>
            <main>
            <div class="{(pools.IsSmall ? "beside" : "below")}">
            {laws.Laws()}{pools.Write()}</div>
            {sections}</main>
            <footer>Written by conslaw. The trajectory and the time scales are numerical; the laws, the verdicts and the reduced model are exact.</footer>
            <p id="status" role="status"></p>
            <script>{Markup.Trusted(CopyScript.Text)}</script>
            </body>
            </html>

            """
        );
        return page.ToString();
    }

    private static string Size(Dossier dossier)
    {
        if (dossier.Field is null)
            return "";
        (int Count, string Noun)[] parts =
        [
            (dossier.Symbols.VariableCount, "variable"),
            (dossier.Symbols.Parameters.Count, "parameter"),
            (dossier.Model.Reactions.Count, "reaction"),
            (dossier.Model.Events.Count, "event"),
        ];
        return string.Join(
            " · ",
            parts.Where(part => part.Count > 0).Select(part => Wording.Count(part.Count, part.Noun))
        );
    }
}
