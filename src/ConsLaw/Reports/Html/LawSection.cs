using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>The laws with their totals, and what is proved and assumed about them.</summary>
internal sealed class LawSection(Dossier dossier, Labels labels)
{
    private const int MostTerms = 1000;

    // The characters of markup after which laws are only counted, to keep the page small enough to mail.
    private const int Allowance = 900_000;

    private readonly FindResult found = dossier.Found;

    /// <summary>What is proved about other laws, in words that need no list before them.</summary>
    public string Claim =>
        (dossier.Field?.TimeScales is null ? "" : "This page is about the fast system. ")
        + FindSummary.Claim(found, followsLaws: false);

    public Markup Laws()
    {
        Markup fast = dossier.Field?.TimeScales is null
            ? default
            : Markup.Of(
                $"<p>These are the laws of the fast system. An approximate one changes slowly in the whole model.</p>\n{Blocks.Fold("The truncated system", Markup.Of(
                $"<pre>{string.Join('\n', TimeScaleReport.Lines(dossier.Field).SkipLast(1).Select(Blocks.Sentence))}</pre>"))}"
            );
        if (found.Laws.Count == 0)
            return Blocks.Section("laws", "Conservation laws", Markup.Of($"{fast}<p>{FindReport.NoLaws}</p>\n"));

        var mathML = new PolynomialText(found.Symbols, labels.MathML(found.Symbols));
        LatexFragment latex = labels.Latex(found.Symbols);
        (List<Markup> items, List<(string, IReadOnlyList<string>, Rational?)> equations, int length) = ([], [], 0);
        foreach ((int index, Law law) in found.Laws.Index().TakeWhile(_ => length < Allowance))
        {
            (string name, string latexName) = labels.LawInFormula(index);
            string total = FindReport.Total(law) is [_, var sign, _, .. var number]
                ? MathMLNotation.Is.Replace("=", $"{sign}", StringComparison.Ordinal) + MathMLNotation.Number(number)
                : "";
            if (law.Value.Count > MostTerms)
            {
                items.Add(
                    Markup.Of(
                        $"{Blocks.Formula(name + total)}<p class=\"note\">Its {law.Value.Count} terms are too many for this page. conslaw find --format latex writes them out.</p>{Notes(law)}"
                    )
                );
                continue;
            }

            List<string> terms = latex.Formulas.CollectedTerms(law.Value);
            equations.Add((latexName, terms, law.TotalValue));
            items.Add(
                Markup.Of(
                    $"{Blocks.Formula(name + MathMLNotation.Is + MathMLNotation.Signed(mathML.Collected(law.Value)) + total)}<span class=\"kind\">{Kind(law)}{(terms.Count > 12 ? $", {terms.Count} terms" : "")}</span>{Blocks.CopyButton("LaTeX", $"copy {labels.LawInText(index)}", latex.Formulas.Notation.Sum(terms))}{Notes(law)}"
                )
            );
            length += items[^1].Length;
        }

        latex.Equations(equations);
        return Blocks.Section(
            "laws",
            "Conservation laws",
            Markup.Of(
                $"{fast}{Blocks.List("laws", items, 12, "law")}{Blocks.Notice("Not shown.", items.Count == found.Laws.Count ? null : $"{Wording.Count(found.Laws.Count - items.Count, "more law")} would make this page too large. conslaw find lists them all.")}{(found.Laws.Any(law => law.Total is not null) ? Markup.Of($"<p class=\"note\">The number after a law is its total: its value at the initial state.</p>\n") : default)}{Blocks.LatexSource(latex.ToString())}"
            ),
            Blocks.CopyButton("Copy LaTeX", "the laws", latex.ToString())
        );
    }

    public Markup Proof()
    {
        string[] verified =
            found.Laws.Count == 0
                ? []
                :
                [
                    $"Each law is verified in exact arithmetic: its derivative along the {(dossier.Field?.TimeScales is null ? "model" : "fast system")} is identically zero.",
                ];
        string[] set =
            dossier.Options.Values.Count == 0
                ? []
                :
                [
                    $"These values were set: {string.Join(", ", dossier.Options.Values.Select(value => $"{value.Key} = {value.Value}").Order(StringComparer.Ordinal))}.",
                ];
        string[] numeric = dossier.Options.Numeric
            ? ["The parameters have the model's values, so the laws need not hold for others."]
            : [];
        string[] truncated = dossier.Field?.TimeScales is null ? [] : ["The model is truncated to its fast system."];
        string[] assumptions = [.. truncated, .. set, .. numeric, .. found.Assumptions];
        return Blocks.Section(
            "proof",
            "What is proved and assumed",
            Markup.Of(
                $"{Blocks.Notice("Incomplete.", found.Limit)}{Blocks.Sentences([.. verified, .. found.ExhaustiveUpTo > 0 ? [Claim] : Array.Empty<string>(), .. FindSummary.Findings(found).Where(sentence => sentence != FindSummary.Claim(found))], "finding")}<h3>Assumptions</h3>\n{(assumptions.Length == 0 ? Markup.Of($"<p>None beyond the model as it is written.</p>\n") : Blocks.Sentences(assumptions, "assumption"))}"
            )
        );
    }

    private string Kind(Law law) =>
        (
            law.Kind == LawKind.Polynomial ? $"degree {law.Degree}"
            : law.Kind == LawKind.Linear ? "linear"
            : "monomial"
        )
        + (
            dossier.Field?.TimeScales is null ? ""
            : law.IsExact ? ", exact"
            : ", approximate"
        );

    private Markup Notes(Law law) =>
        Markup.Of(
            $"{(law.IsExact ? default : Markup.Of($"<p class=\"note\">It changes at the slow rate <code>{Blocks.Sentence(law.SlowRate!)}</code>.</p>"))}{(law.BrokenBy.Count == 0 ? default : Markup.Of($"<p class=\"note\">Constant between events; {Blocks.Sentence(string.Join(", ", law.BrokenBy.Select(labels.Event)))} can change it.</p>"))}"
        );
}
