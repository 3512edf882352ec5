using ConsLaw.Formats.Modules;
using ConsLaw.Formats.Sbml;
using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>The parts of one file of CellML 1.0, 1.1 or 2.0, by name.</summary>
internal sealed class CellMLFile
{
    private static readonly string[] ModelParts =
    [
        "import",
        "units",
        "component",
        "group",
        "encapsulation",
        "connection",
    ];

    private readonly Dictionary<XmlTree, XmlTree> importOf = [];
    private readonly Dictionary<string, string> parents = [];

    public CellMLFile(XmlTree root, Location? location)
    {
        if (!Recognises(root))
            throw new ModelException(root.Place, "this file is imported, and is not CellML", "Import a CellML model");
        Location = location;
        ImportsTogether = !root.Namespace.Contains("/2.", StringComparison.Ordinal);
        CheckParts(root, ModelParts);
        foreach (XmlTree part in root.Children.Where(IsCellML))
            Declare(part);
        Children = Hierarchies(root).SelectMany(Arcs).ToLookup(arc => arc.Parent, arc => arc.Child);
        Connections = Parts(root, "connection").Select(ReadConnection).ToLookup(connection => connection.First);
    }

    public Location? Location { get; }

    /// <summary>Whether the components that one import lists keep their connections, as before CellML 2.</summary>
    public bool ImportsTogether { get; }

    /// <summary>Those that are written here and those that are imported, in the file's order.</summary>
    public OrderedDictionary<string, XmlTree> Components { get; } = [];

    /// <inheritdoc cref="Components"/>
    public OrderedDictionary<string, XmlTree> Units { get; } = [];

    /// <summary>The components that each encapsulates.</summary>
    public ILookup<string, string> Children { get; }

    /// <summary>By their first component.</summary>
    public ILookup<string, Connection> Connections { get; }

    public IEnumerable<string> Outermost => Components.Keys.Where(name => !parents.ContainsKey(name));

    public static bool Recognises(XmlTree root) => root.Name == "model" && IsCellML(root);

    public static IEnumerable<XmlTree> Parts(XmlTree parent, string name) =>
        parent.Children.Where(child => child.Name == name && IsCellML(child));

    /// <summary>Refuses a misspelt element: without it, the laws would be wrong. Other namespaces are metadata.</summary>
    public static void CheckParts(XmlTree parent, string[] allowed)
    {
        foreach (XmlTree part in parent.Children)
        {
            if (IsCellML(part) && !allowed.Contains(part.Name))
                throw new ModelException(
                    part.Place,
                    $"<{part.Name}> is not part of a CellML <{parent.Name}>",
                    Spelling.Advice(part.Name, allowed)
                );
        }
    }

    public static void AddNamed<T>(OrderedDictionary<string, T> all, XmlTree element, T item)
    {
        string name = element.Required("name");
        if (!all.TryAdd(name, item))
            throw new ModelException(
                element.Place,
                $"there is already a <{element.Name}> named '{name}'",
                "Rename or remove one of the two"
            );
    }

    /// <summary>The import that lists a component or units; null if they are written here.</summary>
    public XmlTree? ImportOf(XmlTree part) => importOf.GetValueOrDefault(part);

    /// <summary>The file that a component or units are imported from; null if they are written here.</summary>
    public CellMLFile? SourceOf(XmlTree part, LocalFiles<CellMLFile> files)
    {
        if (ImportOf(part) is not { } import)
            return null;
        string? address = import.Attributes.FirstOrDefault(attribute => attribute.Name == "href").Value;
        return files.Get(Location, address?.Trim() ?? import.Required("xlink:href"), import.Place);
    }

    /// <summary>The name, if it is a component's.</summary>
    public string Known(string component, SourcePlace place) =>
        Components.ContainsKey(component)
            ? component
            : throw new ModelException(
                place,
                $"there is no component '{component}'",
                Spelling.Advice(component, Components.Keys)
            );

    // As in http://www.cellml.org/cellml/1.1#. Those of metadata and documentation have no second "cellml".
    private static bool IsCellML(XmlTree element) =>
        element.Namespace.Contains("cellml.org/cellml/", StringComparison.Ordinal);

    // Any other group, such as containment, has no part in the mathematics.
    private static IEnumerable<XmlTree> Hierarchies(XmlTree root) =>
        Parts(root, "group")
            .Where(group => Parts(group, "relationship_ref").Any(kind => kind["relationship"] == "encapsulation"))
            .Concat(Parts(root, "encapsulation"));

    private void Declare(XmlTree part)
    {
        if (part.Name is "component" or "units")
            AddNamed(part.Name == "units" ? Units : Components, part, part);
        if (part.Name != "import")
            return;
        CheckParts(part, ["component", "units"]);
        foreach (XmlTree imported in part.Children.Where(IsCellML))
        {
            importOf[imported] = part;
            Declare(imported);
        }
    }

    private IEnumerable<(string Parent, string Child)> Arcs(XmlTree hierarchy)
    {
        foreach (XmlTree parent in hierarchy.Descendants().Where(element => element.Name == "component_ref"))
        {
            foreach (XmlTree child in Parts(parent, "component_ref"))
            {
                (string outer, string name) = (Named(parent, "component"), Named(child, "component"));
                if (parents.TryAdd(name, outer))
                    yield return (outer, name);
                else if (parents[name] != outer)
                    throw new ModelException(
                        child.Place,
                        $"the component '{name}' is encapsulated twice",
                        "Give it one parent"
                    );
            }
        }
    }

    private Connection ReadConnection(XmlTree connection)
    {
        CheckParts(connection, ["map_components", "map_variables"]);
        XmlTree ends = connection.Child("map_components") ?? connection;
        return new(
            Named(ends, "component_1"),
            Named(ends, "component_2"),
            [.. Parts(connection, "map_variables")],
            connection.Place
        );
    }

    private string Named(XmlTree element, string attribute) => Known(element.Required(attribute), element.Place);

    internal sealed record Connection(string First, string Second, XmlTree[] Pairs, SourcePlace Place);
}
