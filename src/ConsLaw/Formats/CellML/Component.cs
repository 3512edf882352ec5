using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>One copy of a component. A component that is imported twice has two.</summary>
internal sealed class Component
{
    public Component(string name, XmlTree element, CellMLFile file)
    {
        (Name, Element, File) = (name, element, file);
        CellMLFile.CheckParts(element, ["units", "variable", "reaction", "reset", "math"]);
        foreach (XmlTree units in CellMLFile.Parts(element, "units"))
            CellMLFile.AddNamed(Units, units, units);
        foreach (XmlTree variable in CellMLFile.Parts(element, "variable"))
            CellMLFile.AddNamed(Variables, variable, new Variable(this, variable));
    }

    public string Name { get; }

    public XmlTree Element { get; }

    public CellMLFile File { get; }

    /// <summary>Its own, which hide those of the file.</summary>
    public OrderedDictionary<string, XmlTree> Units { get; } = [];

    public OrderedDictionary<string, Variable> Variables { get; } = [];

    public Variable Find(string name, SourcePlace place) =>
        Variables.GetValueOrDefault(name)
        ?? throw new ModelException(
            place,
            $"the component '{Name}' has no variable '{name}'",
            Spelling.Advice(name, Variables.Keys)
        );

    /// <summary>The contents of its <c>math</c> elements.</summary>
    /// <exception cref="ModelException">It says more than those do.</exception>
    public IEnumerable<XmlTree> Equations()
    {
        if (CellMLFile.Parts(Element, "reset").FirstOrDefault() is { } reset)
            throw new ModelException(
                reset.Place,
                "this is a <reset>, and CellML's resets are not read",
                "Remove it to get the laws between resets, or write it as an event in Antimony or SBML"
            );

        XmlTree[] roles =
        [
            .. from reaction in CellMLFile.Parts(Element, "reaction")
            from participant in CellMLFile.Parts(reaction, "variable_ref")
            from role in CellMLFile.Parts(participant, "role")
            select role,
        ];
        if (
            Array.Find(roles, role => role["delta_variable"] is not null && role["stoichiometry"] is not null) is
            { } implied
        )
            throw new ModelException(
                implied.Place,
                "this <role> of a <reaction> implies an equation by its stoichiometry, which is not read",
                $"Write the equation of '{implied["delta_variable"]}' in MathML, and remove the stoichiometry"
            );

        return from holder in roles.Prepend(Element)
            from math in holder.Children
            where math.Name == "math"
            from equation in math.Children
            where equation.Namespace == math.Namespace
            select equation;
    }
}
