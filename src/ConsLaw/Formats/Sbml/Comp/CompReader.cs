using ConsLaw.Formats.Modules;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml.Comp;

/// <summary>
/// Reads a model with submodels. Each copy is read on its own, without what is deleted from it, and
/// <see cref="Flattening"/> joins them.
/// </summary>
internal sealed class CompReader
{
    private readonly LocalFiles<CompFile> files = new(file => new(XmlTreeReader.Read(file), file.Location));
    private readonly Nesting nesting = new();
    private readonly List<Link> links = [];
    private readonly List<Submodel> parts = [];

    // A place tells one element of a file from all others, and the model's parts keep theirs.
    private readonly Dictionary<(Instance, SourcePlace), string> keys = [];

    public static bool HasSubmodels(XmlTree root) => SbmlDocument.MainModel(root).Listed("listOfSubmodels").Any();

    public static Model Read(XmlTree root, Location? location, string name) =>
        new CompReader().Read(new CompFile(root, location), location, name);

    private static bool HasValue(XmlTree element) =>
        element.Name
            is "compartment"
                or "species"
                or "parameter"
                or "localParameter"
                or "speciesReference"
                or "reaction"
                or "functionDefinition";

    private static HashSet<Quantity> WithDefaults(Model model, XmlTree element)
    {
        HashSet<string?> assigned =
        [
            .. from assignment in element.Items("listOfInitialAssignments")
            where MathMLReader.Unwrap(assignment.Child("math")) is not null
            select assignment["symbol"],
        ];
        return
        [
            .. model.Quantities.Where(quantity => quantity.Reaction is not null || !assigned.Contains(quantity.Id)),
        ];
    }

    private Model Read(CompFile file, Location? location, string name)
    {
        files.Add(location, file);
        Instance main = Instantiate(file.Main, "", file.Main.Model.Place);
        Prune(main);
        Read(main, name, [], []);

        // The inner models go first, so that a name passes up through every level.
        var replacements = new Replacements(nesting);
        foreach (Link link in Enumerable.Reverse(links))
            Apply(link, replacements);
        return new Flattening(parts, replacements, nesting).ToModel();
    }

    private Instance Instantiate(Definition definition, string prefix, SourcePlace place) =>
        nesting.Within(definition, definition.Model["id"] ?? "model", place, () =>
        {
            nesting.Count(definition.Size, place);
            var instance = new Instance(definition, nesting.Counted(prefix, place));
            HashSet<string> ids = [];
            foreach (XmlTree submodel in definition.Model.Listed("listOfSubmodels"))
            {
                string id = SbmlSymbols.AsIdentifier(submodel.Required("id"));
                if (!ids.Add(id))
                    throw new ModelException(
                        submodel.Place,
                        $"two submodels have the id '{id}'",
                        "Rename one of the two"
                    );
                Definition inner = definition.File.Find(submodel.Required("modelRef"), submodel.Place, files, nesting);
                instance.Children[submodel] = Instantiate(inner, $"{prefix}{id}.", submodel.Place);
            }

            return instance;
        });

    // The outer models go first, since what they delete replaces nothing.
    private void Prune(Instance instance)
    {
        foreach ((XmlTree submodel, Instance child) in instance.Children)
        {
            if (instance.Lacks(submodel))
                child.Removed.Add(child.Definition.Model);
            foreach (
                XmlTree deletion in submodel.Listed("listOfDeletions").Where(one => !instance.Removed.Contains(one))
            )
            {
                (Instance home, XmlTree element) = child.Resolve(deletion);
                home.Removed.Add(element);
            }
        }

        foreach (XmlTree own in instance.Definition.Parents.Keys)
        {
            if (own.Child("replacedBy") is { } replacedBy)
                NoteReplacement(instance, own, replacedBy);
            foreach (XmlTree reference in own.Listed("listOfReplacedElements").Where(one => one["deletion"] is null))
                NoteReplacement(instance, own, reference);
        }

        foreach (Instance child in instance.Children.Values)
            Prune(child);
    }

    private void NoteReplacement(Instance instance, XmlTree own, XmlTree reference)
    {
        (Instance Home, XmlTree Element) outer = (instance, own);
        (Instance Home, XmlTree Element) inner = instance.ChildOf(reference).Resolve(reference);
        (Instance home, XmlTree old) = reference.Name == "replacedBy" ? outer : inner;
        if (instance.Lacks(own))
            inner.Home.Removed.Add(inner.Element);
        else if (!HasValue(old))
            home.Removed.Add(old);
        else
            links.Add(new(reference, instance, own, inner.Home, inner.Element));
        instance.Linked.Add(own);
        inner.Home.Linked.Add(inner.Element);
    }

    private void Read(Instance instance, string name, Expression[] time, Expression[] extent)
    {
        Definition definition = instance.Definition;
        if (instance.Lacks(definition.Model))
            return;
        XmlTree element = definition.Model.Without(instance.Removed, definition.Parents.ContainsKey);
        Model model = SbmlReader.ReadPart(
            element,
            definition.Level,
            name,
            [.. instance.Linked.Select(one => one.Place)]
        );
        var part = new Submodel(instance.Prefix, model)
        {
            Time = time,
            Extent = extent,
            HaveDefaults = WithDefaults(model, element),
        };
        parts.Add(part);
        foreach (Quantity quantity in model.Quantities)
            keys[(instance, quantity.Place)] = part.KeyOf(quantity.Name);
        foreach (Reaction reaction in model.Reactions)
            keys[(instance, reaction.Place)] = part.KeyOf(reaction.Name);
        foreach (FunctionDefinition function in model.Functions)
            keys[(instance, function.Place)] = part.KeyOf($"{function.Name}()");

        foreach ((XmlTree submodel, Instance child) in instance.Children.Where(entry => !instance.Lacks(entry.Key)))
        {
            Expression[] Times(Expression[] outer, string attribute) =>
                Factor(submodel, attribute, instance) is { } factor ? [.. outer, factor] : outer;
            Read(child, name, Times(time, "timeConversionFactor"), Times(extent, "extentConversionFactor"));
        }
    }

    private Reference? Factor(XmlTree holder, string attribute, Instance instance)
    {
        if (holder[attribute] is not { } id)
            return null;
        if (instance.Definition.Target("idRef", id) is not { Name: "parameter" } parameter)
            throw new ModelException(holder.Place, $"the {attribute} '{id}' is no parameter", "Name one of this model");
        return new(KeyOf(instance, parameter, holder)) { Place = holder.Place };
    }

    private string KeyOf(Instance instance, XmlTree element, XmlTree reference) =>
        keys.GetValueOrDefault((instance, element.Place))
        ?? throw new ModelException(
            reference.Place,
            $"this needs the <{element.Name}> on line {element.Place.Line}, which is deleted or has no value",
            "Remove the deletion, or point to another element"
        );

    private void Apply(Link link, Replacements replacements)
    {
        XmlTree reference = link.Reference;
        bool isReplacedBy = reference.Name == "replacedBy";

        // What is not read, such as a function without a formula, leaves nothing to redirect.
        if (!isReplacedBy && !keys.ContainsKey((link.InnerHome, link.Inner.Place)))
            return;
        (string outer, string inner) = (
            KeyOf(link.OuterHome, link.Outer, reference),
            KeyOf(link.InnerHome, link.Inner, reference)
        );
        if (outer.EndsWith(')') != inner.EndsWith(')'))
            throw new ModelException(
                reference.Place,
                "only a function can stand for a function",
                "Point to another element"
            );
        if (isReplacedBy)
            replacements.ReplaceKeepingName(outer, inner, reference.Place);
        else
            replacements.Replace(inner, outer, Factor(reference, "conversionFactor", link.OuterHome), reference.Place);
    }

    // A replacedElement or a replacedBy, the element that holds it, and the one that it points to.
    private sealed record Link(XmlTree Reference, Instance OuterHome, XmlTree Outer, Instance InnerHome, XmlTree Inner);
}
