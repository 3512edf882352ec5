using System.Globalization;
using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>The pieces that several sections are made of.</summary>
internal static class Blocks
{
    private const int LongestSentence = 700;

    private const int MostSentencesOpen = 6;

    // So few items are not worth a fold.
    private const int FewItems = 3;

    // The characters of markup that fill about a screen with formulas, and the most for one: beyond that, it scrolls.
    private const int OpenLength = 50_000;
    private const int ItemLength = OpenLength / 5;

    // Numbers in this range are written without a power of ten.
    private const double SmallestPlain = 1e-3;
    private const double LargestPlain = 1e6;

    public static Markup Section(string id, string title, Markup body, Markup button = default) =>
        Markup.Of($"<section id=\"{id}\">\n<div class=\"heading\"><h2>{title}</h2>{button}</div>\n{body}</section>\n");

    /// <summary>Why something is missing, if it is.</summary>
    public static Markup Notice(string lead, string? reason) =>
        reason is null ? default : Markup.Of($"<p class=\"notice\"><strong>{lead}</strong> {Sentence(reason)}</p>\n");

    /// <summary>A sentence that may quote a long formula.</summary>
    public static string Sentence(string text) => Shortened(text, LongestSentence);

    /// <summary>The middle goes, since names of complexes differ at their ends.</summary>
    public static string Shortened(string text, int length)
    {
        int Boundary(int at) => char.IsLowSurrogate(text[at]) ? at - 1 : at;
        return text.Length <= length
            ? text
            : $"{text[..Boundary(length / 2)]}…{text[Boundary(text.Length - (length / 2) + 1)..]}";
    }

    /// <summary>It stays hidden unless the script runs.</summary>
    public static Markup CopyButton(string caption, string subject, string latex) =>
        Markup.Of(
            $"<button type=\"button\" hidden aria-label=\"{caption}: {subject}\" data-latex=\"{latex}\">{caption}</button>"
        );

    /// <summary>The source, for a reader without scripts.</summary>
    public static Markup LatexSource(string latex) =>
        Markup.Of($"<details class=\"source\"><summary>LaTeX source</summary><pre>{latex}</pre></details>\n");

    public static Markup Fold(string summary, Markup content) =>
        Markup.Of($"<details><summary>{summary}</summary>\n{content}</details>\n");

    /// <summary>
    /// The first items, and the others folded away unless they are few. Long items are folded sooner.
    /// </summary>
    public static Markup List(string kind, IReadOnlyList<Markup> items, int most, string noun)
    {
        if (items.Count == 0)
            return default;

        int length = 0;
        int fitting = items.TakeWhile(item => (length += Math.Min(item.Length, ItemLength)) < OpenLength).Count();
        Markup Some(IEnumerable<Markup> some) =>
            Markup.Of($"<ul class=\"{kind}\">\n{some.Select(item => Markup.Of($"<li>{item}</li>\n"))}</ul>\n");
        if (items.Count <= Math.Min(fitting, most + FewItems))
            return Some(items);

        int open = Math.Min(fitting, most);
        string summary = Wording.Count(items.Count - open, open == 0 ? noun : $"more {noun}");
        return Markup.Join(Some(items.Take(open)), Fold(summary, Some(items.Skip(open))));
    }

    public static Markup Note(Markup text) => Markup.Of($"<p class=\"note\">{text}</p>");

    public static Markup Sentences(IEnumerable<string> sentences, string noun) =>
        List("prose", [.. sentences.Select(sentence => Markup.Of($"{Sentence(sentence)}"))], MostSentencesOpen, noun);

    public static Markup Formula(string mathML) =>
        Markup.Of($"<div class=\"formula\">{MathMLNotation.Finish(mathML)}</div>");

    public static string Superscript(string integer) =>
        string.Concat(integer.Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    /// <summary>A rounded number in running text or in a picture, such as 2.5×10⁻⁷.</summary>
    public static string Rounded(double value, int digits)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        double rounded = double.Parse(value.ToString($"e{digits - 1}", culture), culture);
        if (rounded == 0)
            return "0";

        bool isPlain = Math.Abs(rounded) is >= SmallestPlain and < LargestPlain;
        string text = rounded.ToString(isPlain ? "0.############" : "0.########e0", culture);
        if (text.Split('e') is [var mantissa, var exponent])
            text = $"{(mantissa == "1" ? "" : $"{mantissa}×")}10{Superscript(exponent)}";
        return text.Replace('-', '−');
    }
}
