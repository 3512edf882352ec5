using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>Tables that lead from the page's names to the file's ids and values.</summary>
internal sealed class SymbolSection(Dossier dossier, Labels labels)
{
    private const int MostRows = 2000;

    public Markup Write() =>
        Blocks.Section(
            "symbols",
            "Symbols",
            Markup.Of(
                $"{Table("variable", "Initial value", dossier.Symbols.Variables)}{Table("parameter", "Value", dossier.Symbols.Parameters)}"
            )
        );

    private Markup Table(string noun, string valueTitle, IReadOnlyList<Symbol> symbols) =>
        Blocks.Fold(
            Wording.Count(symbols.Count, noun),
            Markup.Of(
                $"<table><thead><tr><th scope=\"col\">On this page</th><th scope=\"col\">Id</th><th scope=\"col\">Meaning</th><th scope=\"col\">{valueTitle}</th></tr></thead><tbody>\n{symbols.Take(MostRows).Select(Row)}</tbody></table>\n{Blocks.Notice("Not shown.", symbols.Count > MostRows ? $"conslaw find --format json lists the other {symbols.Count - MostRows}." : null)}"
            )
        );

    private Markup Row(Symbol symbol)
    {
        Quantity quantity = symbol.Quantity;
        string?[] meaning =
        [
            quantity.DisplayName,
            symbol.Measure == Measure.Value
                ? null
                : (symbol.Measure == Measure.Amount ? "amount" : "concentration")
                    + (quantity.Compartment is { } place ? $" in {place.DisplayName ?? place.Name}" : ""),
            quantity.Kind == QuantityKind.Compartment ? "size of a compartment" : null,
            quantity.Reaction is null ? null : $"local to {quantity.Reaction}",
        ];
        string value = symbol.Value is { } exact
            ? Blocks.Rounded(exact.ToDouble(), 9) + (symbol.IsFixed ? " (put in)" : "")
            : "";
        return Markup.Of(
            $"<tr><td>{labels.Alone(symbol)}</td><td><code>{quantity.Id}</code></td><td>{Blocks.Sentence(string.Join("; ", meaning.OfType<string>()))}</td><td>{value}</td></tr>\n"
        );
    }
}
