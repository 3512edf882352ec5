using System.Xml;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>An XML element with its place, as <see cref="XmlTreeReader"/> reads it.</summary>
internal sealed class XmlTree
{
    // Text that is cut off here is too long for a number anyway.
    private const int LongestText = 4 * Limits.Digits;

    private readonly (string Namespace, string Name, string Value)[] attributes;
    private List<XmlTree>? children;

    /// <summary>The element at which the reader stands, as yet without content.</summary>
    public XmlTree(XmlReader reader, SourcePlace place)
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

    /// <summary>The trimmed value of an attribute in no namespace or the element's; null if absent or blank.</summary>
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

    /// <summary>A copy without some elements, which are looked for only within those that may hold them.</summary>
    public XmlTree Without(IReadOnlySet<XmlTree> removed, Func<XmlTree, bool> mayHold)
    {
        var copy = (XmlTree)MemberwiseClone();
        IEnumerable<XmlTree> kept = Children.Where(child => !removed.Contains(child));
        copy.children = [.. kept.Select(child => mayHold(child) ? child.Without(removed, mayHold) : child)];
        return copy;
    }

    /// <summary>Only for <see cref="XmlTreeReader"/>, as is <see cref="Append"/>.</summary>
    public void Add(XmlTree child)
    {
        children ??= [];
        children.Add(child);
        if (Text.Length > 0)
            Append(" ");
    }

    public void Append(string text)
    {
        if (Text.Length < LongestText)
            Text += text;
    }
}
