using ConsLaw.Formats.Sbml;
using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>A variable of one component. All that are connected are one quantity, perhaps in different units.</summary>
internal sealed class Variable(Component component, XmlTree element)
{
    public Component Component { get; } = component;

    public string Name { get; } = element.Required("name");

    public SourcePlace Place => element.Place;

    public string Units => element.Required("units");

    /// <summary>A number, or the name of a variable of the same component.</summary>
    public string? InitialValue => element["initial_value"];

    /// <summary>Whether CellML 1 says that another component gives its value.</summary>
    public bool IsInput => element["public_interface"] == "in" || element["private_interface"] == "in";

    public override string ToString() => $"{Component.Name}.{Name}";
}
