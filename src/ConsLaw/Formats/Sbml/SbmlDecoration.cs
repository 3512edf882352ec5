using System.Xml.Linq;

namespace ConsLaw.Formats.Sbml;

/// <summary>
/// Carries what the mathematics ignores from an SBML file into one that was written from its model: units, notes,
/// annotations, meta-ids and SBO terms, matched by id. Level 2's defaults for units are made explicit.
/// </summary>
internal static class SbmlDecoration
{
    private static readonly XNamespace Xhtml = "http://www.w3.org/1999/xhtml";
    private static readonly XNamespace Ours = "urn:conslaw:annotation";
    private static readonly string[] Decorated =
    [
        "compartment",
        "species",
        "parameter",
        "reaction",
        "functionDefinition",
        "event",
    ];

    // Level 2's built-in units, and the attribute of a Level 3 model that takes the place of each.
    private static readonly (string Id, string Attribute, string Kind, int Exponent)[] BuiltIn =
    [
        ("substance", "substanceUnits", "mole", 1),
        ("substance", "extentUnits", "mole", 1),
        ("time", "timeUnits", "second", 1),
        ("volume", "volumeUnits", "litre", 1),
        ("area", "areaUnits", "metre", 2),
        ("length", "lengthUnits", "metre", 1),
    ];

    public static string Carry(string? original, string file, string written)
    {
        if (original is null)
            return written;
        XElement root = DecoratedXml.Load(original, file),
            target = XElement.Parse(written);
        XNamespace from = root.Name.Namespace,
            to = target.Name.Namespace;
        if (root.Element(from + "model") is not { } source || (string?)root.Attribute("level") == "1")
            return written;
        XElement model = target.Element(to + "model")!;
        Dictionary<string, XElement> parts = model
            .Elements()
            .Elements()
            .Where(part => part.Attribute("id") is not null)
            .ToDictionary(part => (string)part.Attribute("id")!);

        CarryUnits(source, model, isLevel2: (string?)root.Attribute("level") == "2");
        string[] naming = parts.ContainsKey((string?)source.Attribute("id") ?? "") ? ["name"] : ["name", "id"];
        Decorate(source, model, [.. naming, .. BuiltIn.Select(unit => unit.Attribute)]);
        foreach (XElement part in source.Elements().Elements().Where(part => Decorated.Contains(part.Name.LocalName)))
        {
            if (
                !parts.TryGetValue((string?)part.Attribute("id") ?? "", out XElement? match)
                || match.Name.LocalName != part.Name.LocalName
            )
                continue;
            Decorate(part, match, ["units", "substanceUnits", "spatialDimensions"]);

            // Local parameters have become global ones.
            foreach (
                XElement local in part.Elements(from + "kineticLaw")
                    .Elements()
                    .Where(list => list.Name.LocalName.StartsWith("listOf", StringComparison.Ordinal))
                    .Elements()
            )
            {
                string id = $"{(string?)part.Attribute("id")}_{(string?)local.Attribute("id")}";
                if (
                    parts.TryGetValue(id, out XElement? promoted)
                    && promoted.Name.LocalName == "parameter"
                    && promoted.Attribute("metaid") is null
                    && !promoted.HasElements
                )
                    Decorate(local, promoted, ["units"]);
            }
        }

        return XmlOutput.Of(target.Save);
    }

    private static void Decorate(XElement source, XElement target, string[] attributes)
    {
        foreach (
            XAttribute attribute in source
                .Attributes()
                .Where(attribute =>
                    attribute.Name.Namespace == XNamespace.None
                    && (
                        attribute.Name.LocalName is "metaid" or "sboTerm"
                        || attributes.Contains(attribute.Name.LocalName)
                    )
                )
        )
            target.SetAttributeValue(attribute.Name, attribute.Value);
        foreach (string name in (string[])["annotation", "notes"])
        {
            if (
                source.Element(source.Name.Namespace + name) is { } decoration
                && target.Element(target.Name.Namespace + name) is null
            )
            {
                List<XNode> content =
                [
                    .. decoration.Nodes().Select(node => node is XElement part ? WithPrefixes(part) : node),
                ];
                target.AddFirst(
                    new XElement(
                        target.Name.Namespace + name,
                        name == "notes" ? AsXhtml(content) : OnePerNamespace(content, source.Name.Namespace)
                    )
                );
            }
        }
    }

    // Early Level 2 allows any notes; Level 3 wants XHTML.
    private static List<XNode> AsXhtml(List<XNode> notes) =>
        notes.TrueForAll(node =>
            node is XElement part
                ? part.Name.Namespace == Xhtml
                : node is not XText text || string.IsNullOrWhiteSpace(text.Value)
        )
            ? notes
            : [new XElement(Xhtml + "div", notes)];

    // At the top of an annotation, Level 3 allows one element for each foreign namespace. Those that break this go into one of ours.
    private static List<XNode> OnePerNamespace(List<XNode> annotation, XNamespace sbml)
    {
        Dictionary<XNamespace, int> counts = annotation
            .OfType<XElement>()
            .CountBy(part => part.Name.Namespace)
            .ToDictionary();
        ILookup<bool, XNode> fits = annotation.ToLookup(node =>
            node is not XElement { Name.Namespace: var space }
            || (counts[space] == 1 && space != XNamespace.None && space != sbml)
        );
        return fits.Contains(false) ? [.. fits[true], new XElement(Ours + "carried", fits[false])] : annotation;
    }

    // The prefixes that its ancestors declare go with a part, since tools look for "rdf:" by name.
    private static XElement WithPrefixes(XElement part)
    {
        var copy = new XElement(part);
        HashSet<string> used =
        [
            .. part.DescendantsAndSelf()
                .SelectMany(element => element.Attributes().Select(attribute => attribute.Name).Append(element.Name))
                .Select(name => name.NamespaceName),
        ];
        foreach (
            XAttribute declaration in part.Ancestors()
                .Attributes()
                .Where(attribute => attribute.Name.Namespace == XNamespace.Xmlns && used.Contains(attribute.Value))
        )
        {
            if (copy.Attribute(declaration.Name) is null)
                copy.Add(declaration);
        }

        return copy;
    }

    private static void CarryUnits(XElement source, XElement model, bool isLevel2)
    {
        XNamespace from = source.Name.Namespace,
            to = model.Name.Namespace;
        XElement Definition(string id, IEnumerable<XElement> units) =>
            new(
                to + "unitDefinition",
                new XAttribute("id", id),
                new XElement(
                    to + "listOfUnits",
                    units.Select(unit => new XElement(
                        to + "unit",
                        new XAttribute(
                            "kind",
                            (string?)unit.Attribute("kind") switch
                            {
                                "liter" => "litre",
                                "meter" => "metre",
                                "Celsius" => "kelvin",
                                var kind => kind ?? "dimensionless",
                            }
                        ),
                        new XAttribute("exponent", (string?)unit.Attribute("exponent") ?? "1"),
                        new XAttribute("scale", (string?)unit.Attribute("scale") ?? "0"),
                        new XAttribute("multiplier", (string?)unit.Attribute("multiplier") ?? "1")
                    ))
                )
            );

        var definitions = new OrderedDictionary<string, XElement>();
        foreach (
            XElement definition in source
                .Elements(from + "listOfUnitDefinitions")
                .Elements(from + "unitDefinition")
                .Where(definition => definition.Attribute("id") is not null)
        )
            Decorate(
                definition,
                definitions[(string)definition.Attribute("id")!] = Definition(
                    (string)definition.Attribute("id")!,
                    definition.Elements(from + "listOfUnits").Elements(from + "unit")
                ),
                ["name"]
            );
        foreach ((string id, string attribute, string kind, int exponent) in isLevel2 ? BuiltIn : [])
        {
            definitions.TryAdd(
                id,
                Definition(
                    id,
                    [new XElement("unit", new XAttribute("kind", kind), new XAttribute("exponent", exponent))]
                )
            );
            model.SetAttributeValue(attribute, id);
        }

        var list = new XElement(to + "listOfUnitDefinitions", definitions.Values);
        if (model.Element(to + "listOfFunctionDefinitions") is { } functions && list.HasElements)
            functions.AddAfterSelf(list);
        else if (list.HasElements)
            model.AddFirst(list);
    }
}
