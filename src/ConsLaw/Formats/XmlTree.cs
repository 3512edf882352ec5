using System.Text;
using System.Text.Unicode;
using System.Xml;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>
/// An XML element with its place. Notes and annotations, which are most of a typical model file, are left out.
/// A DTD is skipped unread, so no entity is ever expanded or fetched.
/// </summary>
internal sealed class XmlTree
{
    private const int LongestText = 4 * Limits.Digits;

    private readonly (string Namespace, string Name, string Value)[] attributes;
    private List<XmlTree>? children;

    private XmlTree(XmlReader reader, SourcePlace place)
    {
        (Name, Namespace, Place) = (reader.LocalName, reader.NamespaceURI, place);
        attributes = reader.HasAttributes ? new (string, string, string)[reader.AttributeCount] : [];
        for (int i = 0; reader.MoveToNextAttribute(); i++)
            attributes[i] = (reader.NamespaceURI, reader.LocalName, reader.Value);
        reader.MoveToElement();
    }

    /// <summary>The name without its prefix.</summary>
    public string Name { get; }

    public string Namespace { get; }

    public SourcePlace Place { get; }

    /// <summary>The text directly inside, with a space for each element that interrupts it.</summary>
    public string Text { get; private set; } = "";

    public IReadOnlyList<XmlTree> Children => (IReadOnlyList<XmlTree>?)children ?? [];

    public IReadOnlyList<(string Namespace, string Name, string Value)> Attributes => attributes;

    /// <summary>The trimmed value of an attribute that is in no other namespace than the element; null if it is absent or blank.</summary>
    public string? this[string name]
    {
        get
        {
            foreach ((string space, string key, string value) in attributes)
            {
                if (key == name && (space.Length == 0 || space == Namespace))
                    return value.Trim() is { Length: > 0 } trimmed ? trimmed : null;
            }

            return null;
        }
    }

    public static bool StartsLikeXml(ReadOnlySpan<byte> bytes) => bytes[Preamble(bytes)..] is [(byte)'<', not 0, ..];

    /// <summary>Reads UTF-8 without making a string of it. Files often declare another encoding than they have, so the bytes decide.</summary>
    public static XmlTree Read(SourceBytes source)
    {
        if (!StartsLikeXml(source.Bytes) || !Utf8.IsValid(source.Bytes))
            return Read(source.Decode());
        int start = Preamble(source.Bytes);
        ReadOnlySpan<byte> bytes = source.Bytes;
        using var text = new StreamReader(
            (source with { Bytes = source.Bytes[start..] }).Open(),
            Encoding.UTF8,
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 1 << 14
        );
        return Read(
            text,
            source.Name,
            bytes[..start].Count((byte)'\n'),
            Encoding.UTF8.GetString(bytes.Slice(start, Math.Min(bytes.Length - start, 64)))
        );
    }

    public static XmlTree Read(SourceText source)
    {
        string trimmed = source.Text.TrimStart('\uFEFF').TrimStart();
        using var text = new StringReader(trimmed);
        return Read(text, source.Name, source.Text.AsSpan(..^trimmed.Length).Count('\n'), trimmed);
    }

    public XmlTree? Child(string name)
    {
        for (int i = 0; i < children?.Count; i++)
        {
            if (children[i].Name == name)
                return children[i];
        }

        return null;
    }

    /// <summary>This element and all within it.</summary>
    public IEnumerable<XmlTree> Descendants()
    {
        Stack<XmlTree> pending = new([this]);
        while (pending.TryPop(out XmlTree? element))
        {
            yield return element;
            for (int i = element.Children.Count - 1; i >= 0; i--)
                pending.Push(element.Children[i]);
        }
    }

    // A byte-order mark and blank lines; XML forbids the latter before its declaration, but they do no harm.
    private static int Preamble(ReadOnlySpan<byte> bytes) =>
        bytes.Length - (bytes is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes).TrimStart(" \t\r\n"u8).Length;

    private static XmlTree Read(TextReader text, string source, int skippedLines, string start)
    {
        if (
            start.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase)
            || start.StartsWith("<html", StringComparison.OrdinalIgnoreCase)
        )
            throw WebPage(source);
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
        Stack<XmlTree> open = [];
        try
        {
            using var reader = XmlReader.Create(text, settings);
            return Build(reader, source, open);
        }
        catch (XmlException failure)
        {
            var place = new SourcePlace(source, failure.LineNumber, failure.LinePosition);
            string cause = failure.Message.Split($" Line {failure.LineNumber},")[0].TrimEnd('.');
            throw open.Count > 0
            && (
                cause.Contains("end of file", StringComparison.OrdinalIgnoreCase)
                || cause.Contains("unclosed literal", StringComparison.Ordinal)
            )
                ? new ModelException(
                    place,
                    $"the XML is cut short, inside <{open.Peek().Name}>",
                    "Download or save the file again"
                )
            : cause.Contains("undeclared entity", StringComparison.Ordinal)
                ? new ModelException(
                    place,
                    $"the XML uses an entity, and DTDs are never processed ({Short(cause)})",
                    "Write out what the entity stands for"
                )
            : new ModelException(
                place,
                $"the XML is not well formed ({Short(cause)})",
                "Correct it, or export the model again"
            );
        }

        static string Short(string cause) =>
            (cause.Length > 200 ? $"{cause[..200]}..." : cause).ReplaceLineEndings(" ");
    }

    private static XmlTree Build(XmlReader reader, string source, Stack<XmlTree> open)
    {
        var position = (IXmlLineInfo)reader;
        XmlTree? root = null;
        int count = 0;
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element
                    when root is null && reader.LocalName.ToLowerInvariant() is "html" or "head" or "body":
                    throw WebPage(source);
                case XmlNodeType.Element
                    when root is not null
                        && reader.LocalName
                            is "notes"
                                or "annotation"
                                or "annotations"
                                or "annotation-xml"
                                or "message":
                    if (reader.IsEmptyElement)
                        break;
                    for (int depth = reader.Depth; reader.Read() && reader.Depth > depth; )
                        CheckDepth();
                    break;
                case XmlNodeType.Element:
                    CheckDepth();
                    if (++count > Limits.XmlElements)
                        throw new ModelException(
                            Place(),
                            $"the XML is beyond the limit of {Limits.XmlElements} elements",
                            "Check that it is a model"
                        );
                    var element = new XmlTree(reader, Place());
                    root ??= element;
                    if (open.TryPeek(out XmlTree? parent))
                    {
                        (parent.children ??= []).Add(element);
                        parent.Append(parent.Text.Length > 0 ? " " : "");
                    }

                    if (!reader.IsEmptyElement)
                        open.Push(element);
                    break;
                case XmlNodeType.EndElement:
                    open.Pop();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    open.Peek().Append(reader.Value);
                    break;
            }
        }

        return root!;

        SourcePlace Place() => new(source, position.LineNumber, position.LinePosition - 1);

        void CheckDepth()
        {
            if (reader.Depth > Limits.XmlNesting)
                throw new ModelException(
                    Place(),
                    $"the XML is nested beyond the limit of {Limits.XmlNesting} levels",
                    "Check that it is a model"
                );
        }
    }

    private static ModelException WebPage(string source) =>
        new(
            new(source),
            "this is an HTML page, and not a model",
            "A download probably saved an error or preview page; fetch the raw model file"
        );

    // Text that is cut off here is too long for a number anyway.
    private void Append(string text) => Text = Text.Length < LongestText ? Text + text : Text;
}
