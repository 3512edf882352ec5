namespace ConsLaw.Reports.Html;

/// <summary>The summary at the top of a report: a card for each section, which links to it.</summary>
internal static class SummaryCards
{
    private const string Nothing = "–";

    /// <param name="dossier">The results.</param>
    /// <param name="worst">The index of the exact law that drifts most, if any was evaluated.</param>
    public static Markup Of(Dossier dossier, int? worst) =>
        Markup.Join(
            Card("laws", "Laws", Laws(dossier.Found)),
            Card(
                "proof",
                dossier.Others.Count == 0 || dossier.Found.IsAnalyticallyExhaustive
                    ? "No other laws"
                    : "No other polynomials",
                Proof(dossier.Found)
            ),
            Card("trajectory", "Largest drift", Drift(dossier, worst)),
            Card("completeness", "Complete", Completeness(dossier.Check.Result)),
            Card("reduced", "Reduced model", Reduction(dossier.Reduced.Result))
        );

    private static Markup Card(string section, string title, Entry entry) =>
        Markup.Of(
            $"<a href=\"#{section}\"><span>{title}</span> <strong>{entry.Value}</strong> <span>{entry.Detail}</span></a>\n"
        );

    private static Entry Laws(FindResult found)
    {
        (string Kind, bool IsExact)[] laws =
        [
            .. found.Laws.Select(law => ($"{law.Kind}", law.IsExact)),
            .. found.OtherLaws.Select(law => ($"{law.Kind}", law.IsExact)),
            .. found.TimeLaws.Select(law => ("with the time", law.IsExact)),
        ];
        IEnumerable<string> kinds = laws.CountBy(law => law.Kind)
            .Select(kind => $"{kind.Value} {kind.Key}".ToLowerInvariant());
        string detail = string.Join(", ", kinds.DefaultIfEmpty("none found"));
        int approximate = laws.Count(law => !law.IsExact);
        return new($"{laws.Length}", approximate == 0 ? detail : $"{detail}; {approximate} approximate");
    }

    private static Entry Proof(FindResult found)
    {
        string scope = found.Options.Unconditional ? ", free of parameters" : ", at generic parameters";
        if (found.Symbols.Parameters.All(parameter => parameter.IsFixed))
            scope = "";
        return found switch
        {
            { IsAnalyticallyExhaustive: true } => new("proved", $"for analytic laws of any kind{scope}"),
            { IsExhaustiveForAllDegrees: true } => new("proved", $"for polynomials of any degree{scope}"),
            { ExhaustiveUpTo: > 0 } => new($"to degree {found.ExhaustiveUpTo}", $"proved for polynomials{scope}"),
            _ => new("not proved", "there may be more laws"),
        };
    }

    private static Entry Drift(Dossier dossier, int? worst)
    {
        if (dossier.Samples.Result is not [.., var last])
            return new(Nothing, "not simulated");
        if (worst is not { } law)
            return new(Nothing, "no exact law evaluated");
        string drift = Blocks.Rounded(dossier.Traces.Result![law].Drift!.Value, digits: 2);
        return new(drift, $"simulated to time {Blocks.Rounded(last.Time, digits: 4)}");
    }

    private static Entry Completeness(CheckResult? check)
    {
        Verdict complete = check?.Complete.Verdict ?? Verdict.Unknown;
        Verdict independent = check?.Independent.Verdict ?? Verdict.Unknown;
        return new(
            complete.Word(),
            complete == Verdict.Vacuous ? "no positive steady state" : $"independent: {independent.Word()}"
        );
    }

    private static Entry Reduction(ReducedModel? reduced)
    {
        if (reduced is null)
            return new(Nothing, "not computed");
        int before = reduced.Full.Dimension;
        return new($"{before} → {before - reduced.Totals.Values.Count(law => law.IsExact)}", "variables");
    }

    private sealed record Entry(string Value, string Detail);
}
