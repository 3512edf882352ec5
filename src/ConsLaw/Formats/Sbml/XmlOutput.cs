using System.Globalization;
using System.Xml;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>
/// An indented XML document. Indentation grows with the square of a formula's depth, so the text is held to the limits
/// as it grows.
/// </summary>
internal sealed class XmlOutput : StringWriter
{
    private XmlOutput()
        : base(CultureInfo.InvariantCulture) =>
        GetStringBuilder().Append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

    /// <exception cref="ModelException">The document would be too large to be read again.</exception>
    public static string Of(Action<XmlWriter> write)
    {
        using var text = new XmlOutput();
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            OmitXmlDeclaration = true,
        };
        using (var xml = XmlWriter.Create(text, settings))
            write(xml);
        return text.GetStringBuilder().Append('\n').ToString();
    }

    public override void Write(char[] buffer, int index, int count)
    {
        Budget.Spend(count);
        if (GetStringBuilder().Length > Limits.FileSize)
            throw new ModelException(
                default,
                $"the SBML would be beyond the limit of {SourceBytes.SizeLimit}",
                "Convert to Antimony, which is far shorter"
            );
        base.Write(buffer, index, count);
    }
}
