using ConsLaw.Models;
using ConsLaw.Reduction;

namespace ConsLaw.Reports.Html;

/// <summary>What the page calls symbols and laws. A display name takes the place of an opaque id, if it is short and tells the symbol from all others.</summary>
internal sealed class Labels
{
    private const int Longest = 80;

    private readonly Dictionary<string, string> displayed = [];
    private readonly Dictionary<string, string> events;
    private readonly string stem;

    public Labels(Dossier dossier)
    {
        events = dossier
            .Model.Events.Where(change => change.DisplayName is { Length: > 0 })
            .ToDictionary(change => change.Name, change => $"{change.Name} ({change.DisplayName})");

        // Without a truncation a law has the name of its total in the reduced model.
        string totals = Total.Stem(dossier.Model);
        stem = dossier.Field?.TimeScales is null ? totals : dossier.Symbols.FreeStem("L");
        string unknowns = dossier.Symbols.FreeStem("u");
        Quantity[] quantities =
        [
            .. dossier.Symbols.Variables.Concat(dossier.Symbols.Parameters).Select(symbol => symbol.Quantity),
        ];
        foreach (
            IGrouping<string, Quantity> namesakes in quantities.Where(DisplayNames.HasOpaqueId).GroupBy(DisplayNames.Of)
        )
        {
            bool isTaken =
                dossier.Model.Index.Quantities.ContainsKey(namesakes.Key)
                || namesakes.Key.AsSpan().TrimEnd("0123456789").ToString() is var start
                    && (start == totals || start == stem || start == unknowns);
            foreach (Quantity quantity in namesakes)
            {
                string label =
                    !isTaken && namesakes.Count() == 1
                        ? namesakes.Key
                        : $"[{Printable.OneLine(quantity.DisplayName!)}, {Printable.OneLine(quantity.Compartment?.DisplayName ?? quantity.Compartment?.Name ?? quantity.Name)}]";

                // A phrase describes a parameter, and is no name for it.
                if (
                    label.Length
                    <= (
                        quantity.Kind == QuantityKind.Parameter && quantity.Rate is null && label[0] == '['
                            ? quantity.Name.Length
                            : Math.Max(Longest, quantity.Name.Length + 8)
                    )
                )
                    displayed[quantity.Name] = label;
            }
        }

        foreach (
            string name in displayed
                .GroupBy(pair => pair.Value, pair => pair.Key)
                .Where(names => names.Count() > 1)
                .SelectMany(names => names)
                .ToArray()
        )
            displayed.Remove(name);
    }

    public string InFormula(Symbol symbol) => displayed.GetValueOrDefault(symbol.Name, symbol.Name);

    /// <summary>The name where it stands alone, and needs no brackets.</summary>
    public string Alone(Symbol symbol) => InFormula(symbol) is ['[', .. var phrase, ']'] ? phrase : InFormula(symbol);

    public string Event(string name) => events.GetValueOrDefault(name, name);

    /// <summary>The name of a law, by its index from 0.</summary>
    public Markup Law(int index) => Markup.Of($"<i>{stem}</i><sub>{index + 1}</sub>");

    public Markup LawInSvg(int index) =>
        Markup.Of($"<tspan class=\"stem\">{stem}</tspan><tspan class=\"sub\" dy=\"3\">{index + 1}</tspan>");

    public string LawInText(int index) =>
        stem + string.Concat($"{index + 1}".Select(digit => (char)('₀' + digit - '0')));

    public (string MathML, string Latex) LawInFormula(int index) =>
        (
            MathMLNotation.Names([$"{stem}{index + 1}"])[0],
            $"{(stem.Length == 1 ? stem : $@"\mathrm{{{stem}}}")}_{{{index + 1}}}"
        );

    public Notation MathML(SymbolTable symbols)
    {
        string[] names = MathMLNotation.Names([
            .. Enumerable.Range(0, symbols.Count).Select(symbol => InFormula(symbols[symbol])),
        ]);
        return new MathMLNotation(symbol => names[symbol]);
    }

    public LatexFragment Latex(SymbolTable symbols) => new(symbols, InFormula);
}
