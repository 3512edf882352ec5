namespace ConsLaw.Reports.Html;

/// <summary>The verdicts on completeness and independence, each with its reason and its witness.</summary>
internal sealed class VerdictSection(Dossier dossier, Labels labels)
{
    private const string Id = "completeness";
    private const string Title = "Completeness and independence";
    private const string Independence =
        "Are the gradients of the laws linearly independent at every such steady state?";

    // In characters of markup: a longer witness is folded away, and a longer one still is left out.
    private const int LongestOpen = 1_000;
    private const int Longest = 200_000;

    public Markup Write()
    {
        if (dossier.Check.Result is not { } check)
            return Blocks.Section(Id, Title, Blocks.Notice("Not decided.", dossier.Check.Obstacle));

        Markup complete = Question("Complete", Completeness(), check.Complete, VerdictText.Consequence(check));
        Markup independent = Question("Independent", Independence, check.Independent, Subset(check));
        Markup body = Markup.Join(
            Blocks.Notice("Incomplete.", check.Limit),
            Markup.Of($"<div class=\"pair\">\n{complete}{independent}</div>\n"),
            dossier.Field!.TimeScales is null
                ? default
                : Markup.Of($"<p>Both verdicts are about the fast system.</p>\n"),
            dossier.Others.Count == 0 ? default : Markup.Of($"<p>Both verdicts use only the polynomial laws.</p>\n"),
            Blocks.Sentences(check.Assumptions.Except(dossier.Found.Assumptions), "assumption")
        );
        return Blocks.Section(Id, Title, body);
    }

    private static Markup Root(AlgebraicNumber root) =>
        Markup.Join(
            Markup.Of($"<p>Here <code>{root.Name}</code> is the root of <code>{root.Polynomial}</code> "),
            Markup.Of($"between <code>{root.Lower}</code> and <code>{root.Upper}</code>.</p>\n")
        );

    private string Completeness()
    {
        string scope = dossier.Symbols.Parameters.Any(parameter => parameter.IsFixed)
            ? "with the values that were put in, and any positive values of other parameters"
            : "for all positive parameters";
        return $"Do the rates and the laws together have a Jacobian of full rank at every positive steady state, {scope}?";
    }

    private string Subset(CheckResult check)
    {
        if (check.IndependentSubset is not { } laws)
            return "";
        Dictionary<Law, int> numbers = dossier.Found.Laws.Index().ToDictionary(law => law.Item, law => law.Index);
        IEnumerable<string> names = laws.Select(law => labels.LawInText(numbers[law])).DefaultIfEmpty("none");
        return $"An independent subset: {string.Join(", ", names)}.";
    }

    private Markup Question(string title, string meaning, Decision decision, string consequence)
    {
        string verdict = decision.Verdict.Word();
        Markup witness = decision.Witness is null ? default : Witness(decision.Witness);
        return Markup.Of(
            $"""
            <div><h3>{title} <span class="verdict {verdict}">{verdict}</span></h3>
            <p class="note">{meaning}</p>
            <p>{Blocks.Sentence(decision.Reason)} {consequence}</p>
            {witness}</div>

            """
        );
    }

    private Markup Witness(Witness witness)
    {
        string Label(string name) => labels.Alone(dossier.Symbols[dossier.Symbols.IndexOf(name)]);
        IEnumerable<Markup> items = witness.Values.Select(value =>
            Markup.Of($"<li>{Label(value.Key)} = <code>{value.Value}</code></li>")
        );
        Markup values = Markup.Of($"<ul class=\"values\">{items}</ul>\n{witness.Numbers.Select(Root)}");
        return values.Length switch
        {
            > Longest => Blocks.Notice(
                "The witness is not shown.",
                "It is too long for this page. conslaw check writes it out."
            ),
            > LongestOpen => Blocks.Fold($"The witness: {witness.Values.Count} exact values", values),
            _ => Markup.Of($"<h4>The witness</h4>\n{values}"),
        };
    }
}
