namespace ConsLaw.Formats.Sbml.Comp;

/// <summary>A model as it is written, with its elements by each kind of reference.</summary>
internal sealed class Definition
{
    // An event's assignment and a kinetic law's parameter lie deepest.
    private const int DeepestPart = 5;

    private readonly Dictionary<(string Attribute, string Value), XmlTree> targets = [];

    public Definition(XmlTree model, int level, CompFile file)
    {
        (Model, Level, File) = (model, level, file);
        Size = model.Descendants().Count();
        Index(model, depth: 1);
    }

    public XmlTree Model { get; }

    public int Level { get; }

    public CompFile File { get; }

    public int Size { get; }

    /// <summary>The elements that can be deleted or replaced, each with its parent and after it.</summary>
    public OrderedDictionary<XmlTree, XmlTree> Parents { get; } = [];

    /// <summary>The element that <c>portRef</c>, <c>idRef</c>, <c>unitRef</c> or <c>metaIdRef</c> names.</summary>
    public XmlTree? Target(string attribute, string value) => targets.GetValueOrDefault((attribute, value));

    public IEnumerable<string> Choices(string attribute) =>
        targets.Keys.Where(key => key.Attribute == attribute).Select(key => key.Value);

    // Null where the id is local to a reaction.
    private static string? KindOfId(XmlTree element, XmlTree list, int depth) =>
        element.Name switch
        {
            "port" => "portRef",
            "unitDefinition" => "unitRef",
            _ when depth == DeepestPart && list.Name.EndsWith("Parameters", StringComparison.Ordinal) => null,
            _ => "idRef",
        };

    private void Index(XmlTree parent, int depth)
    {
        foreach (XmlTree element in parent.Children.Where(child => child.Name != "math"))
        {
            Parents[element] = parent;
            if (element["id"] is { } id && KindOfId(element, parent, depth) is { } attribute)
                targets.TryAdd((attribute, id), element);
            if (element["metaid"] is { } metaId)
                targets.TryAdd(("metaIdRef", metaId), element);
            if (depth < DeepestPart)
                Index(element, depth + 1);
        }
    }
}
