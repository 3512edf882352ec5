using ConsLaw.Formats.Modules;
using ConsLaw.Formats.Sbml;

namespace ConsLaw.Formats.CellML;

/// <summary>
/// The components of a model and the connections of their variables. An import brings a new copy of a component, with
/// all that it encapsulates and the connections among those.
/// </summary>
internal sealed class Assembly
{
    private readonly LocalFiles<CellMLFile> files;
    private readonly Nesting nesting;

    public Assembly(CellMLFile main, LocalFiles<CellMLFile> files, Nesting nesting)
    {
        (this.files, this.nesting) = (files, nesting);
        Dictionary<string, Component> copies = Copy(main, main.Outermost, name => name);
        if (main.Components.Keys.FirstOrDefault(name => !copies.ContainsKey(name)) is { } unreached)
            throw Circle(main, unreached);
    }

    /// <summary>Each before those that it encapsulates, and otherwise in the order of the files.</summary>
    public List<Component> Components { get; } = [];

    public List<(Variable First, Variable Second)> Connected { get; } = [];

    private static ModelException Circle(CellMLFile file, string name) =>
        new(
            file.Components[name].Place,
            $"the encapsulation above '{name}' goes round in a circle",
            "Break the circle"
        );

    private Dictionary<string, Component> Copy(CellMLFile file, IEnumerable<string> tops, Func<string, string> nameOf)
    {
        Dictionary<string, Component> copies = [];
        Stack<string> pending = new(tops.Reverse());
        while (pending.TryPop(out string? name))
        {
            if (copies.ContainsKey(name))
                throw Circle(file, name);
            XmlTree element = file.Components[name];
            copies[name] = Copy(file, element, nesting.Counted(nameOf(name), element.Place));
            foreach (string child in file.Children[name].Reverse())
                pending.Push(child);
        }

        Connect(file, copies.ToLookup(copy => copy.Key, copy => copy.Value));
        if (file.ImportsTogether)
            ConnectImported(file, copies);
        return copies;
    }

    private void ConnectImported(CellMLFile file, Dictionary<string, Component> copies)
    {
        IEnumerable<XmlTree> elements = copies.Keys.Select(name => file.Components[name]);
        foreach (IGrouping<XmlTree?, XmlTree> listed in elements.GroupBy(file.ImportOf))
        {
            if (file.SourceOf(listed.First(), files) is { } source)
                Connect(
                    source,
                    listed.ToLookup(one => one.Required("component_ref"), one => copies[one.Required("name")])
                );
        }
    }

    // Makes those of the file's connections that join two of the copies.
    private void Connect(CellMLFile file, ILookup<string, Component> copies)
    {
        foreach (CellMLFile.Connection connection in copies.SelectMany(named => file.Connections[named.Key]))
        {
            nesting.Count(1 + connection.Pairs.Length, connection.Place);
            if (!copies.Contains(connection.Second))
                continue;
            if (copies[connection.First].Skip(1).Any() || copies[connection.Second].Skip(1).Any())
                throw new ModelException(
                    connection.Place,
                    "one <import> lists both ends of this connection, and one of them twice",
                    "Give each copy an <import> of its own"
                );
            Connect(copies[connection.First].Single(), copies[connection.Second].Single(), connection.Pairs);
        }
    }

    private Component Copy(CellMLFile file, XmlTree element, string name)
    {
        nesting.Count(element.Descendants().Count(), element.Place);
        if (file.SourceOf(element, files) is not { } source)
        {
            Components.Add(new(name, element, file));
            return Components[^1];
        }

        string top = source.Known(element.Required("component_ref"), element.Place);
        string NameOf(string inner) => inner == top ? name : Flattening.Join(name, inner);
        return nesting.Within(element, top, element.Place, () => Copy(source, [top], NameOf)[top]);
    }

    private void Connect(Component first, Component second, XmlTree[] pairs)
    {
        foreach (XmlTree pair in pairs)
        {
            Variable left = first.Find(pair.Required("variable_1"), pair.Place);
            Connected.Add((left, second.Find(pair.Required("variable_2"), pair.Place)));
        }
    }
}
