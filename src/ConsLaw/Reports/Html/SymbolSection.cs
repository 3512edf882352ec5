using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>Tables that lead from the page's names to the file's ids and values.</summary>
internal sealed class SymbolSection(Dossier dossier, Labels labels)
{
    private const int MostRows = 2000;
    private const int Digits = 9;

    public Markup Write()
    {
        Markup variables = Table("variable", "Initial value", dossier.Symbols.Variables);
        Markup parameters = Table("parameter", "Value", dossier.Symbols.Parameters);
        return Blocks.Section("symbols", "Symbols", Markup.Join(variables, parameters));
    }

    private static IEnumerable<string> Meaning(Symbol symbol)
    {
        Quantity quantity = symbol.Quantity;
        if (quantity.DisplayName is { } name)
            yield return name;
        string place = quantity.Compartment is { } compartment
            ? $" in {compartment.DisplayName ?? compartment.Name}"
            : "";
        if (symbol.Measure != Measure.Value)
            yield return (symbol.Measure == Measure.Amount ? "amount" : "concentration") + place;
        if (quantity.Kind == QuantityKind.Compartment)
            yield return "size of a compartment";
        if (quantity.Reaction is not null)
            yield return $"local to {quantity.Reaction}";
    }

    private Markup Table(string noun, string valueTitle, IReadOnlyList<Symbol> symbols)
    {
        string[] titles = ["On this page", "Id", "Meaning", valueTitle];
        IEnumerable<Markup> head = titles.Select(title => Markup.Of($"<th scope=\"col\">{title}</th>"));
        IEnumerable<Markup> rows = symbols.Take(MostRows).Select(Row);
        Markup table = Markup.Of($"<table><thead><tr>{head}</tr></thead><tbody>\n{rows}</tbody></table>\n");
        int omitted = symbols.Count - MostRows;
        Markup notice = Blocks.Notice(
            "Not shown.",
            omitted > 0 ? $"conslaw find --format json lists the other {omitted}." : null
        );
        return Blocks.Fold(Wording.Count(symbols.Count, noun), Markup.Join(table, notice));
    }

    private Markup Row(Symbol symbol)
    {
        string meaning = Blocks.Sentence(string.Join("; ", Meaning(symbol)));
        string value = symbol.Value is { } exact ? Blocks.Rounded(exact.ToDouble(), Digits) : "";
        string use = symbol.IsFixed ? " (put in)" : "";
        return Markup.Of(
            $"<tr><td>{labels.Alone(symbol)}</td><td><code>{symbol.Quantity.Id}</code></td><td>{meaning}</td><td>{value}{use}</td></tr>\n"
        );
    }
}
