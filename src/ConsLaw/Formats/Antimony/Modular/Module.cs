using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony.Modular;

/// <summary>
/// One of the models of a modular file, or the statements outside them. It names a submodel's parts as in <c>A.x</c>,
/// which is also their key in the flattening.
/// </summary>
internal sealed class Module(ModuleLibrary library, SourcePlace place)
{
    public ModuleLibrary Library { get; } = library;

    public SourcePlace Place { get; } = place;

    /// <summary>Whether it is the statements outside any model.</summary>
    public bool IsBare { get; init; }

    /// <summary>Whether a <c>*</c> marks it as the main one.</summary>
    public bool IsMarked { get; set; }

    /// <summary>The names after its own, which a use of it may replace.</summary>
    public List<string> Ports { get; set; } = [];

    public OrderedDictionary<string, Use> Submodels { get; } = [];

    public List<Synonym> Synonyms { get; } = [];

    public List<Reference> Deletions { get; } = [];

    /// <summary>The parts of submodels that a blank <c>=</c>, <c>:=</c> or <c>'</c> clears, each with that sign.</summary>
    public List<(Reference Name, string Sign)> Blanks { get; } = [];

    /// <summary>Its own parts, once the whole file is read.</summary>
    public Model Model { get; set; } = null!;

    /// <summary>The quantities of which it says <c>const</c>, <c>var</c> or <c>$</c>.</summary>
    public HashSet<string> DeclaresConstancy { get; } = [];

    /// <summary>The module that a name such as <c>A.B</c> is a copy of, if it is a submodel's.</summary>
    public Module? SubmodelAt(string path) =>
        path.Split('.').Aggregate((Module?)this, (outer, name) => outer?.Submodels.GetValueOrDefault(name)?.Module);

    /// <summary>The quantity, reaction or event of a submodel that a name with points stands for.</summary>
    /// <exception cref="ModelException">There is none.</exception>
    public object Inner(string name, SourcePlace place)
    {
        (string first, string rest) = name.Split('.', 2) is [var head, var tail] ? (head, tail) : (name, "");
        if (Submodels.GetValueOrDefault(first)?.Module is not { } inner || rest == "")
            throw new ModelException(place, $"'{name}' is not part of a submodel", "Name one, as in A.x");
        if (rest.Contains('.', StringComparison.Ordinal))
        {
            object deepest = inner.Inner(rest, place);
            return deepest is Quantity ? inner.Model.Index.Quantities.GetValueOrDefault(rest) ?? deepest : deepest;
        }

        ModelIndex index = inner.Model.Index;
        return index.Quantities.GetValueOrDefault(rest)
            ?? index.Reactions.GetValueOrDefault(rest)
            ?? (object?)inner.Model.Events.FirstOrDefault(change => change.Name == rest)
            ?? throw new ModelException(
                place,
                $"the submodel '{first}' has no quantity, reaction or event '{rest}'",
                Spelling.Advice(rest, index.Names)
            );
    }

    /// <summary>A copy of a module within this one. The factors and the compartment are in this one's names.</summary>
    internal sealed record Use(Module Module, SourcePlace Place)
    {
        public Expression? Time { get; set; }

        public Expression? Extent { get; set; }

        public Quantity? Compartment { get; set; }
    }

    /// <summary><c>Old * Factor is By</c>.</summary>
    internal sealed record Synonym(string Old, string By, Expression? Factor, SourcePlace Place);
}
