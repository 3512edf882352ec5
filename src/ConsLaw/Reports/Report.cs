using System.Text.Json;
using ConsLaw.Formats;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes one kind of result about a model, in every format.</summary>
internal abstract class Report(Model model, SymbolTable symbols)
{
    protected SymbolTable Symbols => symbols;

    /// <summary>The model's name and size.</summary>
    protected string Heading
    {
        get
        {
            int numeric = symbols.Parameters.Count(parameter => parameter.IsFixed);
            string parameters =
                Wording.Count(symbols.Parameters.Count, "parameter")
                + (numeric == 0 ? "" : $" ({numeric} with values put in)");
            return $"{Printable.OneLine(model.Name)}: {Wording.Count(symbols.VariableCount, "variable")}, {parameters}";
        }
    }

    public string Write(OutputFormat format) =>
        format switch
        {
            OutputFormat.Text => Text().ToString(),
            OutputFormat.Json => Json(),
            OutputFormat.Latex => Latex().ToString(),
            OutputFormat.SymPy => SymPy().ToString(),
            OutputFormat.Singular => Singular().ToString(),
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    protected abstract Page Text();

    protected virtual string Json() => JsonAnswer.About(model, symbols, WriteJson);

    protected abstract void WriteJson(Utf8JsonWriter json);

    protected abstract LatexFragment Latex();

    protected abstract SymPyScript SymPy();

    protected abstract SingularScript Singular();
}
