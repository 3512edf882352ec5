using ConsLaw.Formats.Modules;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony.Modular;

/// <summary>
/// The modules of a file and of those that it imports. A module can use only those before it, and all share the
/// functions and the units.
/// </summary>
internal sealed class ModuleLibrary
{
    private readonly LocalFiles<SourceText> files = new(Decoded);
    private readonly HashSet<SourceText> imported = new(ReferenceEqualityComparer.Instance);
    private readonly Nesting nesting = new();
    private readonly Dictionary<SourcePlace, HashSet<string>> corrections;
    private readonly List<(Module Module, AntimonyReader Reader)> read = [];
    private readonly Stack<(SourceText Source, Lexer Lexer, Module Module)> open = [];

    private ModuleLibrary(SourceText source, Dictionary<SourcePlace, HashSet<string>> corrections)
    {
        this.corrections = corrections;
        files.Add(source.Location, source);
        ReadFile(source, source.Name, new(source.Name));
    }

    public Dictionary<string, Module> Modules { get; } = [];

    public OrderedDictionary<string, FunctionDefinition> Functions { get; } = [];

    public HashSet<string> Units { get; } = [];

    public static Model Read(SourceText source, string name)
    {
        var library = new ModuleLibrary(source, []);
        Dictionary<SourcePlace, HashSet<string>> corrections = library.read.ToDictionary(
            scope => scope.Module.Place,
            scope => scope.Reader.Corrections()
        );
        if (corrections.Values.Any(names => names.Count > 0))
            library = new(source, corrections);
        return library.Finish(name);
    }

    /// <summary>Reads the model that starts at the current token of the current file.</summary>
    public void ReadModel()
    {
        (SourceText source, Lexer lexer, _) = open.Peek();
        var module = new Module(this, lexer.Place);
        string name = ReadScope(source, lexer, module).ModelName!;
        if (!Modules.TryAdd(name, module))
            throw new ModelException(module.Place, $"there is already a model '{name}'", "Rename one of the two");
    }

    public void Import(string reference, SourcePlace place) =>
        ReadFile(files.Get(open.Peek().Source.Location, reference, place), reference, place);

    private static SourceText Decoded(SourceBytes file) =>
        XmlTreeReader.StartsLikeXml(file.Bytes)
            ? throw new ModelException(
                new(file.Name),
                "this file is imported by Antimony, and is XML",
                "Import what conslaw convert --to antimony makes of it"
            )
            : file.Decode();

    private void ReadFile(SourceText source, string reference, SourcePlace place) =>
        nesting.Within(source, reference, place, () =>
        {
            if (!imported.Add(source))
                return null;
            var lexer = new Lexer(source, AntimonySyntax.Dialect) { JoinsAtPoint = IsPartOfSubmodel };
            return ReadScope(source, lexer, new(this, new(source.Name)) { IsBare = true });
        });

    private bool IsPartOfSubmodel(string owner, string part) =>
        part != "sboTerm" && open.TryPeek(out var scope) && scope.Module.SubmodelAt(owner) is not null;

    private AntimonyReader ReadScope(SourceText source, Lexer lexer, Module module)
    {
        open.Push((source, lexer, module));
        var reader = new AntimonyReader(source, lexer, corrections.GetValueOrDefault(module.Place) ?? [], module);
        open.Pop();
        read.Add((module, reader));
        return reader;
    }

    private Model Finish(string name)
    {
        RefuseFreeNames();
        foreach ((Module module, AntimonyReader reader) in read)
            module.Model = reader.Finish(name);
        Module main = Main();
        List<string> notes = [];
        HashSet<Module> used =
        [
            main,
            .. read.SelectMany(scope => scope.Module.Submodels.Values, (_, use) => use.Module),
        ];
        bool IsLeftOut(Module module) => module.Place.Source == main.Place.Source && !used.Contains(module);
        if (!main.IsMarked && !main.IsBare && Modules.Values.Any(IsLeftOut))
            notes.Add(
                $"Of the file's models, the last one is taken: {main.Model.Name}. A * before its name picks another."
            );
        return new ModuleTree(main, nesting).Flatten([.. Functions.Values], notes);
    }

    // A function belongs to no module.
    private void RefuseFreeNames()
    {
        IEnumerable<Expression> parts = Functions.Values.SelectMany(function => function.Body.Parts());
        if (parts.OfType<Reference>().FirstOrDefault() is { } free)
            throw new ModelException(free.Place, $"'{free.Name}' is no argument of this function", "Make it one");
    }

    // The marked model, or else the statements outside the models, or else the last model.
    private Module Main()
    {
        Module bare = read[^1].Module;
        Module[] own =
        [
            .. read.Select(scope => scope.Module).Where(one => !one.IsBare && one.Place.Source == bare.Place.Source),
        ];
        Module? marked = own.LastOrDefault(module => module.IsMarked);
        bool isBareMain = marked is null && (own is [] || bare.Submodels.Count > 0);
        foreach ((Module module, AntimonyReader reader) in read)
        {
            if (reader.FirstOutsideModel is { } stray && !(module == bare && isBareMain))
                throw AntimonyReader.OutsideModel(stray, (marked ?? own.LastOrDefault() ?? bare).Model.Name);
        }

        if (isBareMain && read[^1].Reader.FirstOutsideModel is null)
            throw new ModelException(
                bare.Place,
                "the file has no model of its own",
                "Use an imported one, as in A: name()"
            );
        return isBareMain ? bare : marked ?? own[^1];
    }
}
