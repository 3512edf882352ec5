using System.Xml.Linq;

namespace ConsLaw.Formats.Sbml;

/// <summary>
/// Carries what the mathematics ignores from an SBML file into one that was written from its model: units, notes,
/// annotations, meta-ids and SBO terms, matched by id. Level 2's defaults for units are made explicit.
/// </summary>
internal static class SbmlDecoration
{
    /// <param name="original">The SBML that the model was read from; null if it came from another format.</param>
    /// <param name="file">What messages call that.</param>
    /// <param name="written">The SBML that was written.</param>
    public static string Carry(string? original, string file, string written)
    {
        if (original is null)
            return written;
        XElement root = DecoratedXml.Load(original, file);
        string? level = (string?)root.Attribute("level");
        if (root.Element(root.Name.Namespace + "model") is not { } source || level == "1")
            return written;

        var target = XElement.Parse(written);
        XElement model = target.Element(target.Name.Namespace + "model")!;
        Dictionary<string, XElement> parts = PartsOf(model)
            .Where(part => part.Attribute("id") is not null)
            .ToDictionary(Id);
        SbmlUnits.Carry(source, model, isLevel2: level == "2");

        // The model keeps its id unless a part has that.
        string[] naming = parts.ContainsKey(Id(source)) ? ["name"] : ["name", "id"];
        SbmlAnnotations.Copy(source, model, [.. naming, .. SbmlUnits.ModelAttributes]);
        foreach (XElement part in PartsOf(source).Where(IsDecorated))
            CarryPart(part, parts);
        return XmlOutput.Of(target.Save);
    }

    private static IEnumerable<XElement> PartsOf(XElement model) => model.Elements().Elements();

    private static string Id(XElement part) => (string?)part.Attribute("id") ?? "";

    private static bool IsDecorated(XElement part) =>
        part.Name.LocalName
            is "compartment"
                or "species"
                or "parameter"
                or "reaction"
                or "functionDefinition"
                or "event";

    private static void CarryPart(XElement part, Dictionary<string, XElement> written)
    {
        if (!written.TryGetValue(Id(part), out XElement? match) || match.Name.LocalName != part.Name.LocalName)
            return;
        SbmlAnnotations.Copy(part, match, ["units", "substanceUnits", "spatialDimensions"]);

        // Local parameters have become global ones.
        foreach (XElement local in LocalParameters(part))
        {
            if (written.TryGetValue($"{Id(part)}_{Id(local)}", out XElement? promoted) && IsBareParameter(promoted))
                SbmlAnnotations.Copy(local, promoted, ["units"]);
        }
    }

    private static IEnumerable<XElement> LocalParameters(XElement reaction) =>
        reaction
            .Elements(reaction.Name.Namespace + "kineticLaw")
            .Elements()
            .Where(list => list.Name.LocalName.StartsWith("listOf", StringComparison.Ordinal))
            .Elements();

    private static bool IsBareParameter(XElement part) =>
        part.Name.LocalName == "parameter" && part.Attribute("metaid") is null && !part.HasElements;
}
