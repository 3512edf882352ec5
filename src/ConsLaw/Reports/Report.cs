using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes one kind of result about a model, in every format.</summary>
internal abstract class Report(Model model, SymbolTable symbols)
{
    private const int MostAssumptions = 8;

    protected SymbolTable Symbols => symbols;

    /// <summary>The model's name and size.</summary>
    protected virtual string Heading
    {
        get
        {
            int numeric = symbols.Parameters.Count(parameter => parameter.IsFixed);
            string variables = Wording.Count(symbols.VariableCount, "variable");
            string parameters = Wording.Count(symbols.Parameters.Count, "parameter");
            string valued = numeric == 0 ? "" : $" ({numeric} with values put in)";
            return $"{Printable.OneLine(model.Name)}: {variables}, {parameters}{valued}";
        }
    }

    /// <summary>The first comments of a script: the heading, and what may make all the rest beside the point.</summary>
    protected IEnumerable<string> Opening => [Heading, .. Cautions.Select(AsAssumption)];

    /// <summary>The laws of the answer that may hold a constant such as exp(−E/T).</summary>
    protected virtual IEnumerable<Law> ListedLaws => [];

    private IEnumerable<Symbol> ConstantsInUse =>
        symbols.Constants.Where(constant =>
            ListedLaws.Any(law => law.Value.DegreeIn(symbols.IndexOf(constant.Name)) > 0)
        );

    private List<string> Cautions => field ??= Models.Cautions.Of(model, symbols);

    public static ModelException NoSuchFormat(OutputFormat format, string subject, string others) =>
        new(new($"--format {format}".ToLowerInvariant()), $"{subject} is not written in this format", $"Use {others}");

    public string Write(OutputFormat format) =>
        format switch
        {
            OutputFormat.Text => Text().ToString(),
            OutputFormat.Json => Json(),
            OutputFormat.Latex => Latex().ToString(),
            OutputFormat.SymPy => SymPy().ToString(),
            OutputFormat.Singular => Singular().ToString(),
            OutputFormat.Csv => Matrix(),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    /// <summary>A page that starts with the heading, and with what a reader must know before the answer.</summary>
    protected Page Opened(params string[] warnings)
    {
        var page = new Page();
        page.Line($"{Heading}\n");
        string[] first = [.. warnings, .. Opening.Skip(1)];
        if (first.Length > 0)
            page.Lines([.. first, ""]);
        return page;
    }

    /// <summary>The same in LaTeX, for formulas in the report's symbols or in others.</summary>
    protected LatexFragment OpenedLatex(SymbolTable? others = null)
    {
        var latex = new LatexFragment(others ?? symbols);
        latex.Paragraphs([$"{Heading}.", .. Opening.Skip(1)]);
        return latex;
    }

    /// <summary>
    /// The last sentences of any answer: the assumptions that the opening did not give, and the limit.
    /// </summary>
    protected IEnumerable<string> Caveats(IEnumerable<string> assumptions, string? limit)
    {
        string[] all = [.. assumptions];
        string[] further = [.. all.Where(assumption => !Cautions.Contains(assumption))];
        foreach (string assumption in further.Take(MostAssumptions))
            yield return AsAssumption(assumption);
        if (further.Length > MostAssumptions)
            yield return $"--format json lists all {all.Length} assumptions.";
        if (limit is not null)
            yield return $"Incomplete: {limit}";
    }

    protected abstract Page Text();

    protected virtual string Json() => JsonAnswer.About(model, symbols, ConstantsInUse, WriteJson);

    protected abstract void WriteJson(Utf8JsonWriter json);

    protected abstract LatexFragment Latex();

    protected abstract SymPyScript SymPy();

    protected abstract SingularScript Singular();

    /// <summary>The result's matrix as CSV, if it has one.</summary>
    protected virtual string Matrix() => throw NoSuchFormat(OutputFormat.Csv, "this answer", "text or json");

    private static string AsAssumption(string sentence) => $"Assumption: {sentence}";
}
