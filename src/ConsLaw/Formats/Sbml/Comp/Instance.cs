using ConsLaw.Formats.Modules;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml.Comp;

/// <summary>One copy of a definition in the hierarchy, and what the models above do to it.</summary>
internal sealed class Instance(Definition definition, string prefix)
{
    private static readonly string[] References = ["portRef", "idRef", "unitRef", "metaIdRef"];

    public Definition Definition { get; } = definition;

    /// <inheritdoc cref="Submodel.Prefix"/>
    public string Prefix { get; } = prefix;

    /// <summary>By their <c>submodel</c> elements.</summary>
    public OrderedDictionary<XmlTree, Instance> Children { get; } = [];

    /// <summary>The elements that are not to be read.</summary>
    public HashSet<XmlTree> Removed { get; } = [];

    /// <summary>The elements that replace or are replaced, and so need a name even if nothing here uses them.</summary>
    public HashSet<XmlTree> Linked { get; } = [];

    /// <summary>Whether an element, or one that holds it, is removed.</summary>
    public bool Lacks(XmlTree? element) =>
        element is not null && (Removed.Contains(element) || Lacks(Definition.Parents.GetValueOrDefault(element)));

    /// <summary>The submodel that an element of this model names.</summary>
    public Instance ChildOf(XmlTree reference) =>
        AsSubmodel(Find("idRef", reference.Required("submodelRef"), reference.Place), reference.Place);

    /// <summary>What a deletion, a replacement, a port or an <c>sBaseRef</c> points to, starting in this model.</summary>
    public (Instance Home, XmlTree Element) Resolve(XmlTree reference)
    {
        string attribute = Array.Find(References, kind => reference[kind] is not null) ?? "idRef";
        XmlTree element = Find(attribute, reference.Required(attribute), reference.Place);
        if (element.Name == "port" && reference.Name == "port")
            throw new ModelException(reference.Place, "this port points to a port", "Point to the element itself");
        (Instance home, XmlTree target) = attribute == "portRef" ? Resolve(element) : (this, element);

        // The first version of the package had the second spelling.
        return (reference.Child("sBaseRef") ?? reference.Child("sbaseRef")) is { } inner
            ? home.AsSubmodel(target, inner.Place).Resolve(inner)
            : (home, target);
    }

    private XmlTree Find(string attribute, string value, SourcePlace place) =>
        Definition.Target(attribute, value)
        ?? throw new ModelException(
            place,
            $"the model '{Definition.Model["id"]}' has nothing for the {attribute} '{value}'",
            Spelling.Advice(value, Definition.Choices(attribute))
        );

    private Instance AsSubmodel(XmlTree element, SourcePlace place) =>
        Children.GetValueOrDefault(element)
        ?? throw new ModelException(place, $"this points into a <{element.Name}>", "Name a submodel");
}
