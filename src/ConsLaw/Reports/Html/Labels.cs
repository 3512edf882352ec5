using ConsLaw.Models;
using ConsLaw.Reduction;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports.Html;

/// <summary>
/// What the page calls symbols and laws. A display name takes the place of an opaque id, if it is short and tells the
/// symbol from all others.
/// </summary>
internal sealed class Labels
{
    private const int Longest = 80;

    // A label may also be so much longer than a long id.
    private const int LongerThanId = 8;

    private readonly Dictionary<string, string> displayed;
    private readonly Dictionary<string, string> events;
    private readonly string stem;

    public Labels(Dossier dossier)
    {
        events = dossier
            .Model.Events.Where(change => change.DisplayName is { Length: > 0 })
            .ToDictionary(change => change.Name, change => $"{change.Name} ({change.DisplayName})");

        string totals = Total.Stem(dossier.Model);
        stem = dossier.SharesTotals ? totals : dossier.Symbols.FreeStem("L");
        string[] stems = [totals, stem, dossier.Symbols.FreeStem("u")];
        bool IsTaken(string name) =>
            dossier.Model.Index.Quantities.ContainsKey(name)
            || stems.Contains(name.AsSpan().TrimEnd("0123456789").ToString());

        IEnumerable<Quantity> opaque = dossier
            .Symbols.Variables.Concat(dossier.Symbols.Parameters)
            .Select(symbol => symbol.Quantity)
            .Where(DisplayNames.HasOpaqueId);
        displayed = (
            from namesakes in opaque.GroupBy(DisplayNames.Of)
            let isClear = namesakes.Count() == 1 && !IsTaken(namesakes.Key)
            from quantity in namesakes
            let label = isClear ? namesakes.Key : WithCompartment(quantity)
            where label.Length <= LongestLabel(quantity, label)
            group quantity.Name by label into names
            where names.Count() == 1
            select names
        ).ToDictionary(names => names.Single(), names => names.Key);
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

    private static string WithCompartment(Quantity quantity)
    {
        string place = quantity.Compartment?.DisplayName ?? quantity.Compartment?.Name ?? quantity.Name;
        return Printable.OneLine($"[{quantity.DisplayName}, {place}]");
    }

    // A phrase describes a parameter, and is no name for it.
    private static int LongestLabel(Quantity quantity, string label) =>
        quantity is { Kind: QuantityKind.Parameter, Rate: null } && label[0] == '['
            ? quantity.Name.Length
            : Math.Max(Longest, quantity.Name.Length + LongerThanId);
}
