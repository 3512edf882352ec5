using ConsLaw.Simulation;

namespace ConsLaw.Reports.Html;

/// <summary>A chart of the variables over time and, beside it, one for each law with the terms that it sums.</summary>
internal sealed class TrajectorySection(Dossier dossier, Labels labels)
{
    private const string Id = "trajectory";
    private const string Title = "Trajectory";
    private const int MostLaws = 9;
    private const int LawsBeside = 3;
    private const int LowChart = 75;

    // A drift of more tolerances than this gets an explanation.
    private const double RemarkableDrift = 1e3;

    private readonly List<Sample> samples = dossier.Samples.Result ?? [];
    private readonly LawTrace[] traces = dossier.Traces.Result ?? [];

    /// <summary>The index of the exact law that drifts most, if any was evaluated.</summary>
    public int? Worst =>
        Evaluated.Where(law => traces[law].IsExact).Select(law => (int?)law).MaxBy(law => traces[law!.Value].Drift);

    private IEnumerable<int> Evaluated =>
        Enumerable.Range(0, traces.Length).Where(law => traces[law].Drift is not null);

    public Markup Write()
    {
        if (samples.Count == 0 || dossier.Symbols.VariableCount == 0)
            return Blocks.Section(
                Id,
                Title,
                Blocks.Notice("Not simulated.", dossier.Samples.Obstacle ?? "The model has no variable.")
            );

        // The worst law is always among those shown, and a law of one constant term is the last to be.
        int? worst = Worst;
        (bool, bool, bool) Dullness(int law) =>
            (
                law != worst,
                traces[law].Terms is [{ Polynomial.Degree: 1 }],
                traces[law].Values.All(value => value == 0)
            );
        int[] shown = [.. Evaluated.OrderBy(Dullness).Take(MostLaws).Order()];
        Markup body = Markup.Join(
            Blocks.Notice(
                $"The trajectory ends at time {Blocks.Rounded(samples[^1].Time, digits: 4)}.",
                dossier.Samples.Obstacle
            ),
            Blocks.Notice("The laws were not evaluated.", dossier.Traces.Obstacle),
            Draw(shown),
            Markup.Of($"<p>{string.Join(' ', Account(shown.Length))}</p>\n")
        );
        return Blocks.Section(Id, Title, body);
    }

    // In pixels, such that the charts of the laws together are as high as that of the variables.
    private static (int Variables, int Law) Heights(int laws) =>
        laws switch
        {
            <= 1 => (230, 230),
            2 => (290, 105),
            _ => (380, LowChart),
        };

    private Markup Draw(int[] shown)
    {
        var charts = new Charts(samples, dossier.Symbols, labels);
        (int ofVariables, int ofLaw) = Heights(shown.Length);
        IEnumerable<Markup> beside = shown.Take(LawsBeside).Select(law => charts.Law(traces[law], law, ofLaw));
        IEnumerable<Markup> below = shown.Skip(LawsBeside).Select(law => charts.Law(traces[law], law, LowChart));
        Markup phase = dossier.Portrait is { } portrait ? charts.Phase(portrait) : default;
        return Markup.Of(
            $"<div class=\"charts\">\n{charts.Variables(ofVariables)}<div>\n{beside}</div>\n{phase}{below}</div>\n"
        );
    }

    private IEnumerable<string> Account(int shown)
    {
        double tolerance = dossier.Options.Tolerance;
        yield return "The whole model was integrated from its initial state, with numbers for the parameters and a "
            + $"tolerance of {Blocks.Rounded(tolerance, digits: 3)}. The integrator does not use the laws.";
        if (Worst is { } worst && traces[worst].Drift is { } drift)
        {
            bool isFlat =
                drift == 0
                && !traces.Any(trace =>
                    trace is { Jumps: true } or { HasGaps: true } or { CrossesEdge: true } or { Drift: null }
                );
            yield return isFlat
                ? $"No exact law changes at any of the {samples.Count} output times."
                : $"Over the {samples.Count} output times, the largest drift of an exact law is "
                    + $"{Blocks.Rounded(drift, digits: 2)} of the size of its terms, in {labels.LawInText(worst)}.";
            if (drift > RemarkableDrift * tolerance)
            {
                yield return "That is an error of the integration, since the law is verified exactly; a smaller "
                    + "--tolerance should lessen it.";
            }
        }

        if (traces.Any(trace => trace.Jumps))
            yield return "Where an event changes a law, its drift is measured between events.";
        if (traces.Any(trace => trace.CrossesEdge))
            yield return "A law can jump where a divisor changes its sign, so its drift is measured on each side.";
        string[] gapped = [.. traces.Index().Where(law => law.Item.HasGaps).Select(law => labels.LawInText(law.Index))];
        if (gapped.Length > 0)
        {
            yield return "Times are left out at which a divisor or the argument of a logarithm is too near zero for "
                + $"the integrator's accuracy, in {string.Join(", ", gapped)}.";
        }

        string[] undefined = [.. Enumerable.Range(0, traces.Length).Except(Evaluated).Select(labels.LawInText)];
        if (undefined.Length > 0)
        {
            yield return "Not evaluated, because a value is missing, the trajectory leaves the law's domain, a number "
                + $"overflows or an event falls in every interval: {string.Join(", ", undefined)}.";
        }

        if (shown < Evaluated.Count())
            yield return $"The charts show {MostLaws} of the {traces.Length} laws.";
    }
}
