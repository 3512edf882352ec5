using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>
/// Guards the unfolding of definitions that use others. A few lines can describe a circle, or double the model at each
/// of many levels.
/// </summary>
internal sealed class Nesting
{
    // A name counts as a part for each so many of its characters.
    private const int CharactersPerPart = 50;

    private readonly HashSet<object> open = new(ReferenceEqualityComparer.Instance);
    private long parts;

    /// <summary>Unfolds a definition, which must not be among those that are being unfolded.</summary>
    /// <param name="definition">Known by its identity.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="place">Where it is used.</param>
    /// <param name="unfold">The work.</param>
    public T Within<T>(object definition, string name, SourcePlace place, Func<T> unfold)
    {
        if (!open.Add(definition))
            throw new ModelException(place, $"{Token.Quote(name)} is defined through itself", "Break the circle");
        if (open.Count > Limits.ModuleNesting)
            throw new ModelException(
                place,
                $"{Token.Quote(name)} is nested beyond the limit of {Limits.ModuleNesting} levels",
                "Use fewer levels"
            );
        T result = unfold();
        open.Remove(definition);
        return result;
    }

    /// <summary>Counts parts of the flat model.</summary>
    public void Count(long more, SourcePlace place)
    {
        parts += more;
        if (parts > Limits.FlatParts)
            throw new ModelException(
                place,
                $"with every submodel and import written out, the model is beyond the limit of {Limits.FlatParts} parts",
                "Use fewer copies of them"
            );
    }

    /// <summary>Counts a name that was made by joining others, and returns it.</summary>
    public string Counted(string name, SourcePlace place)
    {
        Count(name.Length / CharactersPerPart, place);
        return name;
    }
}
