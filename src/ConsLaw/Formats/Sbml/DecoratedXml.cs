using System.Text;
using System.Xml;
using System.Xml.Linq;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>
/// Loads an SBML file, which <see cref="XmlTreeReader"/> has accepted, in a form that can be copied and written: with
/// its notes and annotations, and without its formulas, which may be too deep for that.
/// </summary>
internal static class DecoratedXml
{
    /// <exception cref="ModelException">What is kept is nested too deeply.</exception>
    public static XElement Load(string document, string source)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
        };
        using var reader = XmlReader.Create(new StringReader(document.TrimStart('\uFEFF').TrimStart()), settings);
        reader.MoveToContent();
        return Load(reader, source, isDecoration: false);
    }

    /// <summary>The text with a space for each character that XML cannot hold, such as most control codes.</summary>
    public static string Writable(string text)
    {
        bool isPlain = !text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF');
        return isPlain ? text : string.Concat(text.EnumerateRunes().Select(Writable));
    }

    private static string Writable(Rune rune) =>
        rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? " " : rune.ToString();

    private static XElement Load(XmlReader reader, string source, bool isDecoration)
    {
        if (reader.Depth > Limits.Nesting)
            throw new ModelException(
                new(source),
                $"a note or an annotation is nested beyond the limit of {Limits.Nesting} levels",
                "Remove it, or convert to another format"
            );
        isDecoration |= reader.LocalName is "notes" or "annotation";
        bool isEmpty = reader.IsEmptyElement;
        XElement element = ReadStartTag(reader);
        if (isEmpty)
            return element;

        while (reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element && (isDecoration || reader.LocalName != "math"))
            {
                element.Add(Load(reader, source, isDecoration));
                continue;
            }

            if (isDecoration)
                element.Add(Leaf(reader));
            reader.Skip();
        }

        reader.Read();
        return element;
    }

    private static XElement ReadStartTag(XmlReader reader)
    {
        var element = new XElement(XName.Get(reader.LocalName, Writable(reader.NamespaceURI)));
        while (reader.MoveToNextAttribute())
        {
            string space = reader.Prefix is "" ? "" : Writable(reader.NamespaceURI);
            element.SetAttributeValue(XName.Get(reader.LocalName, space), Writable(reader.Value));
        }

        reader.Read();
        return element;
    }

    private static XNode Leaf(XmlReader reader)
    {
        string text = Writable(reader.Value);
        return reader.NodeType switch
        {
            XmlNodeType.Comment => new XComment(text),
            XmlNodeType.CDATA => new XCData(text),
            XmlNodeType.ProcessingInstruction => new XProcessingInstruction(reader.Name, text),
            _ => new XText(text),
        };
    }
}
