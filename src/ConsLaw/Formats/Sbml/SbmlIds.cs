using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>The SIds of a model that is being written, in which all parts share one namespace.</summary>
internal sealed class SbmlIds
{
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, string> byKey = [];

    public SbmlIds(Model model)
    {
        (string Key, string Name)[] all =
        [
            .. model.Quantities.Select(quantity => (quantity.Name, quantity.Name)),
            .. model.Reactions.Select(reaction => (reaction.Name, reaction.Name)),
            .. model.Functions.Select(function => (Key(function), function.Name)),
            .. model.Events.Select(change => (Key(change), change.Name)),
        ];

        // Names that are SIds already have the first choice.
        foreach ((string key, string name) in all.OrderBy(entry => InAscii(entry.Name) != entry.Name))
            byKey[key] = Fresh(name);
    }

    /// <summary>The id for a name, by <see cref="Dependencies.KeyOf"/>.</summary>
    public string this[string key] => byKey[key];

    public static string Key(FunctionDefinition function) => $"{function.Name}()";

    public static string Key(ModelEvent change) => $"{change.Name}!";

    /// <summary>An SId like the name that is not yet in the set, to which it is added.</summary>
    public static string Fresh(string name, HashSet<string> taken) => FreshName.Add(InAscii(name), taken);

    public string Fresh(string name) => Fresh(name, taken);

    private static string InAscii(string name) => Identifiers.InAscii(name, mayStartWithUnderscore: true);
}
