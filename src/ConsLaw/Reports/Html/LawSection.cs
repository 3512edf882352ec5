using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports.Html;

/// <summary>The laws with their totals, and what is proved and assumed about them.</summary>
internal sealed class LawSection(Dossier dossier, Labels labels)
{
    private const string Id = "laws";
    private const string Title = "Conservation laws";
    private const int MostOpen = 12;

    // A law with more terms than the first has them counted; with more than the second, it is not shown.
    private const int FewTerms = 12;
    private const int MostTerms = 1000;

    // The characters of markup after which laws are only counted, to keep the page small enough to mail.
    private const int Allowance = 900_000;

    private readonly FindResult found = dossier.Found;
    private readonly bool isTruncated = dossier.Field?.TimeScales is not null;
    private readonly PolynomialText mathML = new(dossier.Symbols, labels.MathML(dossier.Symbols));
    private readonly LatexFragment latex = labels.Latex(dossier.Symbols);

    /// <summary>What is proved about other laws, in words that need no list before them.</summary>
    public string Claim =>
        (isTruncated ? "This page is about the fast system. " : "") + ProofText.Claim(found, followsLaws: false);

    public Markup Laws()
    {
        if (dossier.LawCount == 0)
            return Blocks.Section(Id, Title, Markup.Of($"{FastSystem()}<p>{FindReport.NoLaws}</p>\n"));

        (List<Markup> items, int length) = ([], 0);
        while (items.Count < dossier.LawCount && length < Allowance)
        {
            int index = items.Count;
            items.Add(OtherAt(index) is { } other ? Item(other, index) : Item(found.Laws[index], index));
            length += items[^1].Length;
        }

        latex.Equations(
            from index in Enumerable.Range(0, items.Count)
            let source = Source(index)
            where source is not null
            select (labels.LawInFormula(index).Latex, source)
        );
        int omitted = dossier.LawCount - items.Count;
        bool hasTotal =
            found.Laws.Any(law => law.Total is not null) || dossier.Others.Any(law => law.Total is not null);
        string tooMany =
            $"{Wording.Count(omitted, "more law")} would make this page too large. conslaw find lists them all.";
        Markup onTotals = Blocks.Note(
            Markup.Of($"The number after a law is its total: its value at the initial state.")
        );
        Markup body = Markup.Join(
            FastSystem(),
            Blocks.List("laws", items, MostOpen, "law"),
            Blocks.Notice("Not shown.", omitted == 0 ? null : tooMany),
            hasTotal ? onTotals : default,
            Blocks.LatexSource(latex.ToString())
        );
        return Blocks.Section(Id, Title, body, Blocks.CopyButton("Copy LaTeX", "the laws", latex.ToString()));
    }

    public Markup Proof()
    {
        List<string> assumptions = Assumptions();
        Markup none = Markup.Of($"<p>None beyond the model as it is written.</p>\n");
        Markup body = Markup.Join(
            Blocks.Notice("Incomplete.", found.Limit),
            Blocks.Sentences(Findings(), "finding"),
            Markup.Of($"<h3>Assumptions</h3>\n"),
            assumptions.Count == 0 ? none : Blocks.Sentences(assumptions, "assumption")
        );
        return Blocks.Section("proof", "What is proved and assumed", body);
    }

    private static string Total((string Digits, bool IsExact)? total)
    {
        if (total is not var (digits, isExact))
            return "";
        return (isExact ? MathMLNotation.Is : MathMLNotation.IsAbout) + MathMLNotation.Number(digits);
    }

    private List<string> Findings()
    {
        List<string> findings = [];
        string system = isTruncated ? "fast system" : "model";
        if (dossier.LawCount > 0)
            findings.Add(
                $"Each law is verified in exact arithmetic: its derivative along the {system} is identically zero."
            );
        if (found.ExhaustiveUpTo > 0)
            findings.Add(Claim);
        return
        [
            .. findings,
            .. FindSummary.Findings(found).Where(sentence => sentence != ProofText.Claim(found)),
            ProofText.Closing(found),
        ];
    }

    private List<string> Assumptions()
    {
        List<string> assumptions = [];
        if (isTruncated)
            assumptions.Add("The model is truncated to its fast system.");
        if (dossier.Options.Values.Count > 0)
            assumptions.Add($"These values were set: {FindSummary.Settings(dossier.Options.Values)}.");
        if (dossier.Options.Numeric)
            assumptions.Add("The parameters have the model's values, so the laws need not hold for others.");
        return [.. assumptions, .. found.Assumptions];
    }

    private Markup FastSystem()
    {
        if (!isTruncated)
            return default;
        string equations = string.Join('\n', TimeScaleReport.Equations(dossier.Field!).Select(Blocks.Sentence));
        return Markup.Join(
            Markup.Of(
                $"<p>These are the laws of the fast system. An approximate one changes slowly in the whole model.</p>\n"
            ),
            Blocks.Fold("The truncated system", Markup.Of($"<pre>{equations}</pre>"))
        );
    }

    // The polynomial laws are numbered first.
    private OtherLaw? OtherAt(int index) => dossier.Others.ElementAtOrDefault(index - found.Laws.Count);

    // Null for a law that is too long to show.
    private string? Source(int index)
    {
        if (OtherAt(index) is { } other)
            return OtherLawText.IsSwollen(other) ? null : latex.WithTotal(other);
        return found.Laws[index].Value.Count > MostTerms ? null : latex.WithTotal(found.Laws[index]);
    }

    private Markup Item(OtherLaw law, int index)
    {
        (string name, string total) = (labels.LawInFormula(index).MathML, Total(Totals.Of(law)));
        Markup notes = Notes(law.SlowRate, law.BrokenBy);
        if (OtherLawText.IsSwollen(law))
        {
            const string TooLong = "It is too long for this page. conslaw find --format latex writes it out.";
            return Markup.Join(Blocks.Formula(name + total), Blocks.Note(Markup.Of($"{TooLong}")), notes);
        }

        return Markup.Join(
            Blocks.Formula(name + MathMLNotation.Is + MathMLNotation.Signed(mathML.Printer.Write(law.Formula)) + total),
            Markup.Of($"<span class=\"kind\">{Kind(law)}</span>"),
            Blocks.CopyButton("LaTeX", $"copy {labels.LawInText(index)}", latex.Formulas.Printer.Write(law.Formula)),
            Domain(law),
            notes
        );
    }

    private string Kind(OtherLaw law)
    {
        string kind = law.HoldsTime ? "with the time" : $"{law.Kind}".ToLowerInvariant();
        string exactness = law.IsExact ? "exact" : "approximate";
        return isTruncated ? $"{kind}, {exactness}" : kind;
    }

    private Markup Domain(OtherLaw law)
    {
        IEnumerable<Markup> conditions =
            from condition in law.Conditions
            let formula = mathML.Printer.Write(condition.Formula)
            select MathMLNotation.Finish(MathMLNotation.Condition(formula, condition.IsPositive));
        Markup all = Markup.Trusted(string.Join(", ", conditions));
        return law.Conditions.Count == 0 ? default : Blocks.Note(Markup.Of($"Where {all}."));
    }

    private Markup Item(Law law, int index)
    {
        string name = labels.LawInFormula(index).MathML;
        if (law.Value.Count > MostTerms)
        {
            string note =
                $"Its {law.Value.Count} terms are too many for this page. conslaw find --format latex writes them out.";
            return Markup.Join(
                Blocks.Formula(name + Total(Totals.Of(law))),
                Blocks.Note(Markup.Of($"{note}")),
                Notes(law.SlowRate, law.BrokenBy)
            );
        }

        return Markup.Join(
            Blocks.Formula(
                name + MathMLNotation.Is + MathMLNotation.Signed(mathML.Collected(law.Value)) + Total(Totals.Of(law))
            ),
            Markup.Of($"<span class=\"kind\">{Kind(law)}</span>"),
            Blocks.CopyButton("LaTeX", $"copy {labels.LawInText(index)}", latex.Formulas.Collected(law.Value)),
            Notes(law.SlowRate, law.BrokenBy)
        );
    }

    private string Kind(Law law)
    {
        List<string> words =
        [
            law.Kind == LawKind.Polynomial ? $"degree {law.Degree}" : $"{law.Kind}".ToLowerInvariant(),
        ];
        if (isTruncated)
            words.Add(law.IsExact ? "exact" : "approximate");
        if (mathML.CollectedTerms(law.Value).Count is > FewTerms and var terms)
            words.Add($"{terms} terms");
        return string.Join(", ", words);
    }

    private Markup Notes(string? slowRate, IReadOnlyList<string> brokenBy)
    {
        List<Markup> notes = [];
        if (slowRate is { } rate)
            notes.Add(Markup.Of($"It changes at the slow rate <code>{Blocks.Sentence(rate)}</code>."));
        string events = Blocks.Sentence(string.Join(", ", brokenBy.Select(labels.Event)));
        if (brokenBy.Count > 0)
            notes.Add(Markup.Of($"Constant between events; {events} can change it."));
        return Markup.Join(notes.Select(Blocks.Note));
    }
}
