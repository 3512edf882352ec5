using System.Xml.Linq;

namespace ConsLaw.Formats.Sbml;

/// <summary>Carries the unit definitions of an SBML model into Level 3, which has no defaults for units.</summary>
internal static class SbmlUnits
{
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

    public static IEnumerable<string> ModelAttributes => BuiltIn.Select(unit => unit.Attribute);

    public static void Carry(XElement source, XElement model, bool isLevel2)
    {
        (XNamespace from, XNamespace to) = (source.Name.Namespace, model.Name.Namespace);
        var definitions = new OrderedDictionary<string, XElement>();
        foreach (XElement given in source.Elements(from + "listOfUnitDefinitions").Elements(from + "unitDefinition"))
        {
            if ((string?)given.Attribute("id") is not { } id)
                continue;
            definitions[id] = Definition(id, given.Elements(from + "listOfUnits").Elements(from + "unit"), to);
            SbmlAnnotations.Copy(given, definitions[id], ["name"]);
        }

        foreach ((string id, string attribute, string kind, int exponent) in isLevel2 ? BuiltIn : [])
        {
            var unit = new XElement("unit", new XAttribute("kind", kind), new XAttribute("exponent", exponent));
            definitions.TryAdd(id, Definition(id, [unit], to));
            model.SetAttributeValue(attribute, id);
        }

        if (definitions.Count == 0)
            return;
        var list = new XElement(to + "listOfUnitDefinitions", definitions.Values);
        if (model.Element(to + "listOfFunctionDefinitions") is { } functions)
            functions.AddAfterSelf(list);
        else
            model.AddFirst(list);
    }

    private static XElement Definition(string id, IEnumerable<XElement> units, XNamespace to)
    {
        var list = new XElement(to + "listOfUnits", units.Select(unit => WithDefaults(unit, to)));
        return new(to + "unitDefinition", new XAttribute("id", id), list);
    }

    private static XElement WithDefaults(XElement unit, XNamespace to)
    {
        string kind = (string?)unit.Attribute("kind") switch
        {
            "liter" => "litre",
            "meter" => "metre",
            "Celsius" => "kelvin",
            var other => other ?? "dimensionless",
        };
        return new(
            to + "unit",
            new XAttribute("kind", kind),
            Given("exponent", byDefault: "1"),
            Given("scale", byDefault: "0"),
            Given("multiplier", byDefault: "1")
        );

        XAttribute Given(string name, string byDefault) => new(name, (string?)unit.Attribute(name) ?? byDefault);
    }
}
