namespace ConsLaw.Formats.Sbml;

/// <summary>The lists and attributes of SBML's elements, in the spellings of all its Levels.</summary>
internal static class SbmlElement
{
    /// <summary>The core elements in the lists of this name.</summary>
    public static IEnumerable<XmlTree> Items(this XmlTree parent, string list) =>
        parent
            .Children.Where(child => child.Name == list && SbmlDocument.IsCore(child))
            .SelectMany(child => child.Children)
            .Where(SbmlDocument.IsCore);

    /// <summary>The elements in a package's lists of this name.</summary>
    public static IEnumerable<XmlTree> Listed(this XmlTree parent, string list) =>
        parent.Children.Where(child => child.Name == list).SelectMany(child => child.Children);

    public static IEnumerable<XmlTree> LocalParameters(XmlTree law) =>
        law.Items("listOfLocalParameters").Concat(law.Items("listOfParameters"));

    /// <summary>The attribute under the first of its spellings that the element has.</summary>
    /// <exception cref="ModelException">It has none.</exception>
    public static string Required(this XmlTree element, params ReadOnlySpan<string> spellings)
    {
        foreach (string spelling in spellings)
        {
            if (element[spelling] is { } value)
                return value;
        }

        throw new ModelException(
            element.Place,
            $"<{element.Name}> has no '{spellings[0]}' attribute",
            "Add it, or export the model again"
        );
    }

    /// <summary>A Boolean attribute; null if it is absent.</summary>
    public static bool? Flag(this XmlTree element, string name) =>
        element[name] switch
        {
            null => null,
            "true" or "1" or "True" or "TRUE" => true,
            "false" or "0" or "False" or "FALSE" => false,
            var other => throw new ModelException(element.Place, $"'{name}' is '{other}'", "Write true or false"),
        };

    /// <summary>In Level 1, the name is the id.</summary>
    public static string Id(this XmlTree element) => element.Required("id", "name");

    /// <summary>The name, where that is not the id.</summary>
    public static string? DisplayName(this XmlTree element) =>
        element["name"] is { } name && name != (element["id"] ?? name) ? name.ReplaceLineEndings(" ") : null;
}
