using System.Xml.Linq;

namespace ConsLaw.Formats.Sbml;

/// <summary>Copies the notes and annotations of one SBML element to another, in a form that Level 3 allows.</summary>
internal static class SbmlAnnotations
{
    private static readonly XNamespace Xhtml = "http://www.w3.org/1999/xhtml";
    private static readonly XNamespace Ours = "urn:conslaw:annotation";

    /// <summary>Also copies the meta-id, the SBO term and the named attributes.</summary>
    public static void Copy(XElement source, XElement target, string[] attributes)
    {
        foreach (XAttribute attribute in source.Attributes())
        {
            string name = attribute.Name.LocalName;
            bool isWanted = name is "metaid" or "sboTerm" || attributes.Contains(name);
            if (isWanted && attribute.Name.Namespace == XNamespace.None)
                target.SetAttributeValue(attribute.Name, attribute.Value);
        }

        // Each goes to the front, so the notes end up before the annotation, as SBML wants.
        CopyChild(source, target, "annotation", content => OnePerNamespace(content, source.Name.Namespace));
        CopyChild(source, target, "notes", AsXhtml);
    }

    private static void CopyChild(XElement source, XElement target, string name, Func<List<XNode>, List<XNode>> adapt)
    {
        XName written = target.Name.Namespace + name;
        if (source.Element(source.Name.Namespace + name) is not { } child || target.Element(written) is not null)
            return;
        List<XNode> content = [.. child.Nodes().Select(node => node is XElement part ? WithPrefixes(part) : node)];
        target.AddFirst(new XElement(written, adapt(content)));
    }

    // Early Level 2 allows any notes; Level 3 wants XHTML.
    private static List<XNode> AsXhtml(List<XNode> notes) =>
        notes.TrueForAll(IsXhtml) ? notes : [new XElement(Xhtml + "div", notes)];

    private static bool IsXhtml(XNode node) =>
        node switch
        {
            XElement part => part.Name.Namespace == Xhtml,
            XText text => string.IsNullOrWhiteSpace(text.Value),
            _ => true,
        };

    // At the top of an annotation, Level 3 allows one element for each foreign namespace. The rest go into one of ours.
    private static List<XNode> OnePerNamespace(List<XNode> annotation, XNamespace sbml)
    {
        var counts = annotation.OfType<XElement>().CountBy(part => part.Name.Namespace).ToDictionary();
        ILookup<bool, XNode> fits = annotation.ToLookup(node => node is not XElement part || Fits(part.Name.Namespace));
        return fits.Contains(false) ? [.. fits[true], new XElement(Ours + "carried", fits[false])] : annotation;

        bool Fits(XNamespace space) => counts[space] == 1 && space != XNamespace.None && space != sbml;
    }

    // The prefixes that its ancestors declare go with a part, since tools look for "rdf:" by name.
    private static XElement WithPrefixes(XElement part)
    {
        var copy = new XElement(part);
        HashSet<string> used = [.. part.DescendantsAndSelf().SelectMany(NamesIn).Select(name => name.NamespaceName)];
        foreach (XAttribute attribute in part.Ancestors().Attributes())
        {
            bool declaresUsedPrefix = attribute.Name.Namespace == XNamespace.Xmlns && used.Contains(attribute.Value);
            if (declaresUsedPrefix && copy.Attribute(attribute.Name) is null)
                copy.Add(attribute);
        }

        return copy;
    }

    private static IEnumerable<XName> NamesIn(XElement element) =>
        element.Attributes().Select(attribute => attribute.Name).Append(element.Name);
}
