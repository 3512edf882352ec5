using ConsLaw.Models;

namespace ConsLaw.Formats.Xpp;

/// <summary>The names that an XPP file declares. They ignore case, and keep the spelling of their declaration.</summary>
internal sealed class XppNames(ModelBuilder model)
{
    private readonly Dictionary<string, (Quantity Quantity, XppKind Kind, int Address)> declared = new(
        StringComparer.OrdinalIgnoreCase
    );

    // XPP lays out each kind in the order of declaration, and shift moves along that.
    private readonly Dictionary<XppKind, List<Quantity>> layout = [];

    public Dictionary<string, XppStatement> Functions { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Quantity Declare(string name, XppKind kind, SourcePlace place)
    {
        if (name.ToLowerInvariant() is "t" or "pi")
            throw new ModelException(place, $"'{name}' is a reserved word in XPP", "Rename it");
        Quantity quantity = model.Declare(Find(name)?.Name ?? name, place);
        if (!layout.TryGetValue(StoreOf(kind), out List<Quantity>? alike))
            layout[StoreOf(kind)] = alike = [];
        declared[name] = (quantity, kind, alike.Count);
        alike.Add(quantity);
        return quantity;
    }

    public Quantity? Find(string name) => declared.GetValueOrDefault(name).Quantity;

    public XppKind KindOf(string name) => declared[name].Kind;

    /// <exception cref="ModelException">It is not declared.</exception>
    public Quantity Get(string name, SourcePlace place) =>
        Find(name)
        ?? throw new ModelException(place, $"'{name}' is not declared", Spelling.Advice(name, declared.Keys));

    /// <summary>What was declared so many places after a name, among its kind; null if nothing was.</summary>
    public Quantity? Shifted(string name, int distance)
    {
        (_, XppKind kind, int address) = declared[name];
        return layout[StoreOf(kind)].ElementAtOrDefault((int)Math.Clamp((long)address + distance, -1, int.MaxValue));
    }

    private static XppKind StoreOf(XppKind kind) =>
        kind is XppKind.Numbers or XppKind.Derived ? XppKind.Parameters : kind;
}
