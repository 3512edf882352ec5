using ConsLaw.Formats.Modules;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml.Comp;

/// <summary>The models of one SBML file: its main one, its definitions, and those that it takes from other files.</summary>
internal sealed class CompFile
{
    private readonly Dictionary<string, XmlTree> models = [];
    private readonly Dictionary<XmlTree, Definition> opened = [];
    private readonly XmlTree root;
    private readonly Location? location;

    public CompFile(XmlTree root, Location? location)
    {
        (this.root, this.location) = (root, location);
        XmlTree[] definitions =
        [
            .. root.Listed("listOfModelDefinitions"),
            .. root.Listed("listOfExternalModelDefinitions"),
        ];
        foreach (XmlTree model in definitions.Concat(root.Children.Where(child => child.Name == "model")))
        {
            if (model["id"] is { } id && !models.TryAdd(id, model))
                throw new ModelException(model.Place, $"two models have the id '{id}'", "Rename one of the two");
        }
    }

    public Definition Main => Open(SbmlDocument.MainModel(root));

    public Definition Find(string id, SourcePlace place, LocalFiles<CompFile> files, Nesting nesting)
    {
        XmlTree model = models.GetValueOrDefault(id)
            ?? throw new ModelException(place, $"there is no model '{id}'", Spelling.Advice(id, models.Keys));
        if (model.Name != "externalModelDefinition")
            return Open(model);
        CompFile source = files.Get(location, model.Required("source"), model.Place);
        return model["modelRef"] is { } inner
            ? nesting.Within(model, id, model.Place, () => source.Find(inner, model.Place, files, nesting))
            : source.Main;
    }

    private Definition Open(XmlTree model)
    {
        if (!opened.TryGetValue(model, out Definition? definition))
            opened[model] = definition = new(model, SbmlDocument.Check(root, model), this);
        return definition;
    }
}
