namespace ConsLaw.Reports.Html;

/// <summary>The verdicts on completeness and independence, each with its reason and its witness.</summary>
internal sealed class VerdictSection(Dossier dossier, Labels labels)
{
    private const string Title = "Completeness and independence";

    private static Markup Badge(Verdict verdict) =>
        Markup.Of($"<span class=\"verdict {CheckReport.Word(verdict)}\">{CheckReport.Word(verdict)}</span>");

    public Markup Write()
    {
        if (dossier.Check.Result is not { } check)
            return Blocks.Section("completeness", Title, Blocks.Notice("Not decided.", dossier.Check.Obstacle));
        Dictionary<Law, int> numbers = dossier.Found.Laws.Index().ToDictionary(law => law.Item, law => law.Index);
        string meaning =
            "Do the rates and the laws together have a Jacobian of full rank at every positive steady state, "
            + (
                dossier.Symbols.Parameters.Any(parameter => parameter.IsFixed)
                    ? "with the values that were put in, and any positive values of other parameters?"
                    : "for all positive parameters?"
            );
        string subset = check.IndependentSubset is { } laws
            ? $"An independent subset: {(laws.Count == 0 ? "none" : string.Join(", ", laws.Select(law => labels.LawInText(numbers[law]))))}."
            : "";
        return Blocks.Section(
            "completeness",
            Title,
            Markup.Of(
                $"{Blocks.Notice("Incomplete.", check.Limit)}<div class=\"pair\">\n{Question("Complete", meaning, check.Complete, CheckReport.Consequence(check))}{Question("Independent", "Are the gradients of the laws linearly independent at every such steady state?", check.Independent, subset)}</div>\n{(dossier.Field!.TimeScales is null ? default : Markup.Of($"<p>Both verdicts are about the fast system.</p>\n"))}{Blocks.Sentences(check.Assumptions.Except(dossier.Found.Assumptions), "assumption")}"
            )
        );
    }

    private Markup Question(string title, string meaning, Decision decision, string consequence) =>
        Markup.Of(
            $"<div><h3>{title} {Badge(decision.Verdict)}</h3>\n<p class=\"note\">{meaning}</p>\n<p>{Blocks.Sentence(decision.Reason)} {consequence}</p>\n{(decision.Witness is { } witness ? Witness(witness) : default)}</div>\n"
        );

    private Markup Witness(Witness witness)
    {
        Markup values = Markup.Of(
            $"<ul class=\"values\">{witness.Values.Select(value => Markup.Of($"<li>{labels.Alone(dossier.Symbols[dossier.Symbols.IndexOf(value.Key)])} = <code>{value.Value}</code></li>"))}</ul>\n{witness.Numbers.Select(root => Markup.Of($"<p>Here <code>{root.Name}</code> is the root of <code>{root.Polynomial}</code> between <code>{root.Lower}</code> and <code>{root.Upper}</code>.</p>\n"))}"
        );
        return values.Length > 200_000
                ? Blocks.Notice(
                    "The witness is not shown.",
                    "It is too long for this page. conslaw check writes it out."
                )
            : values.Length > 1000 ? Blocks.Fold($"The witness: {witness.Values.Count} exact values", values)
            : Markup.Of($"<h4>The witness</h4>\n{values}");
    }
}
