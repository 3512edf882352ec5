using System.Xml;
using System.Xml.Linq;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>
/// Loads an SBML file, which <see cref="XmlTree"/> has accepted, in a form that can be copied and written: with its notes
/// and annotations, and without its formulas, which may be too deep for that.
/// </summary>
internal static class DecoratedXml
{
    /// <exception cref="ModelException">What is kept is nested too deeply.</exception>
    public static XElement Load(string document, string source)
    {
        using var reader = XmlReader.Create(
            new StringReader(document.TrimStart('\uFEFF').TrimStart()),
            new()
            {
                DtdProcessing = DtdProcessing.Ignore,
                XmlResolver = null,
                CheckCharacters = false,
            }
        );
        reader.MoveToContent();
        return Load(reader, source, isDecoration: false);
    }

    /// <summary>The text with a space for each character that XML has no way to write, as with most control characters.</summary>
    public static string Writable(string text) =>
        !text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
            ? text
            : string.Concat(
                text.EnumerateRunes()
                    .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? " " : rune.ToString())
            );

    private static XElement Load(XmlReader reader, string source, bool isDecoration)
    {
        if (reader.Depth > Limits.Nesting)
            throw new ModelException(
                new(source),
                $"a note or an annotation is nested beyond the limit of {Limits.Nesting} levels",
                "Remove it, or convert to another format"
            );
        var element = new XElement(XName.Get(reader.LocalName, Writable(reader.NamespaceURI)));
        (bool isEmpty, isDecoration) = (
            reader.IsEmptyElement,
            isDecoration || reader.LocalName is "notes" or "annotation"
        );
        while (reader.MoveToNextAttribute())
            element.SetAttributeValue(
                XName.Get(reader.LocalName, reader.Prefix is "" ? "" : Writable(reader.NamespaceURI)),
                Writable(reader.Value)
            );
        reader.Read();
        while (!isEmpty && reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element && (isDecoration || reader.LocalName != "math"))
            {
                element.Add(Load(reader, source, isDecoration));
                continue;
            }

            element.Add(
                !isDecoration
                    ? null
                    : reader.NodeType switch
                    {
                        XmlNodeType.Comment => new XComment(Writable(reader.Value)),
                        XmlNodeType.CDATA => new XCData(Writable(reader.Value)),
                        XmlNodeType.ProcessingInstruction => new XProcessingInstruction(
                            reader.Name,
                            Writable(reader.Value)
                        ),
                        _ => new XText(Writable(reader.Value)),
                    }
            );
            reader.Skip();
        }

        if (!isEmpty)
            reader.Read();
        return element;
    }
}
