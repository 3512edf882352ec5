using System.Text;
using System.Text.Unicode;
using System.Xml;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>
/// Reads XML without its notes and annotations, which are most of a typical model file. A DTD is skipped unread,
/// so no entity is ever expanded or fetched.
/// </summary>
internal sealed class XmlTreeReader
{
    private const int BufferSize = 1 << 14;
    private const int BytesThatShowHtml = 64;
    private const int LongestCause = 200;

    private readonly string source;
    private readonly Stack<XmlTree> open = [];
    private XmlTree? root;
    private int elements;

    private XmlTreeReader(string source) => this.source = source;

    /// <summary>Whether the first sign is a &lt; of one byte.</summary>
    public static bool StartsLikeXml(ReadOnlySpan<byte> bytes) => bytes[Preamble(bytes)..] is [(byte)'<', not 0, ..];

    /// <summary>
    /// Reads UTF-8 without making a string of it. Files often declare another encoding than they have, so the bytes
    /// decide.
    /// </summary>
    public static XmlTree Read(SourceBytes source)
    {
        if (!StartsLikeXml(source.Bytes) || !Utf8.IsValid(source.Bytes))
            return Read(source.Decode());
        int start = Preamble(source.Bytes);
        int skippedLines = source.Bytes.AsSpan(0, start).Count((byte)'\n');
        SourceBytes xml = source with { Bytes = source.Bytes[start..] };
        string opening = Encoding.UTF8.GetString(xml.Bytes.AsSpan(0, Math.Min(xml.Bytes.Count, BytesThatShowHtml)));
        using var text = new StreamReader(
            xml.Open(),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            BufferSize
        );
        return new XmlTreeReader(source.Name).Read(text, skippedLines, opening);
    }

    public static XmlTree Read(SourceText source)
    {
        string xml = source.Text.TrimStart('\uFEFF').TrimStart();
        int skippedLines = source.Text.AsSpan(..^xml.Length).Count('\n');
        using var text = new StringReader(xml);
        return new XmlTreeReader(source.Name).Read(text, skippedLines, opening: xml);
    }

    // A byte-order mark and blank lines; XML forbids the latter before its declaration, but they do no harm.
    private static int Preamble(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> unmarked = bytes is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : bytes;
        return bytes.Length - unmarked.TrimStart(" \t\r\n"u8).Length;
    }

    private static bool IsDecoration(string element) =>
        element is "notes" or "annotation" or "annotations" or "annotation-xml" or "message";

    private XmlTree Read(TextReader text, int skippedLines, string opening)
    {
        if (Opens("<!doctype html") || Opens("<html"))
            throw WebPage();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            LineNumberOffset = skippedLines,
        };
        try
        {
            using var reader = XmlReader.Create(text, settings);
            while (reader.Read())
                ReadNode(reader);
            return root!;
        }
        catch (XmlException failure)
        {
            throw Explain(failure);
        }

        bool Opens(string tag) => opening.StartsWith(tag, StringComparison.OrdinalIgnoreCase);
    }

    private void ReadNode(XmlReader reader)
    {
        switch (reader.NodeType)
        {
            case XmlNodeType.Element when root is not null && IsDecoration(reader.LocalName):
                SkipContent(reader);
                break;
            case XmlNodeType.Element:
                OpenElement(reader);
                break;
            case XmlNodeType.EndElement:
                open.Pop();
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA:
                open.Peek().Append(reader.Value);
                break;
        }
    }

    private void OpenElement(XmlReader reader)
    {
        if (root is null && reader.LocalName.ToLowerInvariant() is "html" or "head" or "body")
            throw WebPage();
        CheckDepth(reader);
        if (++elements > Limits.XmlElements)
            throw BeyondLimit(reader, $"the XML is beyond the limit of {Limits.XmlElements} elements");

        var element = new XmlTree(reader, PlaceOf(reader));
        root ??= element;
        if (open.TryPeek(out XmlTree? parent))
            parent.Add(element);
        if (!reader.IsEmptyElement)
            open.Push(element);
    }

    private void SkipContent(XmlReader reader)
    {
        if (reader.IsEmptyElement)
            return;
        int depth = reader.Depth;
        while (reader.Read() && reader.Depth > depth)
            CheckDepth(reader);
    }

    private void CheckDepth(XmlReader reader)
    {
        if (reader.Depth > Limits.XmlNesting)
            throw BeyondLimit(reader, $"the XML is nested beyond the limit of {Limits.XmlNesting} levels");
    }

    // The reader gives the column of an element's name, which is one after its <.
    private SourcePlace PlaceOf(XmlReader reader)
    {
        var position = (IXmlLineInfo)reader;
        return new(source, position.LineNumber, position.LinePosition - 1);
    }

    private ModelException BeyondLimit(XmlReader reader, string cause) =>
        new(PlaceOf(reader), cause, "Check that it is a model");

    private ModelException WebPage() =>
        new(
            new(source),
            "this is an HTML page, and not a model",
            "A download probably saved an error or preview page; fetch the raw model file"
        );

    // Only the text of the exception tells its kinds apart.
    private ModelException Explain(XmlException failure)
    {
        var place = new SourcePlace(source, failure.LineNumber, failure.LinePosition);
        string cause = failure.Message.Split($" Line {failure.LineNumber},")[0].TrimEnd('.');
        bool endsEarly =
            cause.Contains("end of file", StringComparison.OrdinalIgnoreCase)
            || cause.Contains("unclosed literal", StringComparison.Ordinal);
        if (endsEarly && open.TryPeek(out XmlTree? unclosed))
            return new(place, $"the XML is cut short, inside <{unclosed.Name}>", "Download or save the file again");

        string detail = (cause.Length > LongestCause ? $"{cause[..LongestCause]}..." : cause).ReplaceLineEndings(" ");
        if (cause.Contains("undeclared entity", StringComparison.Ordinal))
            return new(
                place,
                $"the XML uses an entity, and DTDs are never processed ({detail})",
                "Write out what the entity stands for"
            );
        return new(place, $"the XML is not well formed ({detail})", "Correct it, or export the model again");
    }
}
