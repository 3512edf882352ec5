using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>The names of a model that is being written, all of which libAntimony accepts.</summary>
internal sealed class AntimonyNames
{
    private readonly Dictionary<string, string> byKey;
    private readonly HashSet<string> taken;

    public AntimonyNames(Model model)
    {
        IEnumerable<string> inFormulas =
        [
            .. model.Quantities.Select(quantity => quantity.Name),
            .. model.Reactions.Select(reaction => reaction.Name),
            .. model.Functions.SelectMany(function => function.Parameters),
        ];

        // Functions and events have name spaces of their own in a model, but not in Antimony.
        (string Key, string Name)[] all =
        [
            .. inFormulas.Distinct().Select(name => (name, name)),
            .. model.Functions.Select(function => (FunctionKey(function.Name), function.Name)),
            .. model.Events.Select(change => (EventKey(change), change.Name)),
        ];
        string[] identifiers = Accepted([.. all.Select(entry => entry.Name)]);
        byKey = all.Select(entry => entry.Key).Zip(identifiers).ToDictionary();
        taken = [.. identifiers];
    }

    /// <summary>What to write for a quantity, a reaction or a function's parameter.</summary>
    public string this[string name] => byKey[name];

    public string OfFunction(string name) => byKey[FunctionKey(name)];

    public string OfEvent(ModelEvent change) => byKey[EventKey(change)];

    /// <summary>A new name for the model itself, whose own may be any text.</summary>
    public string FreshTitle(string name)
    {
        string title = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return Fresh(Accepted([title is "" ? "model" : title])[0]);
    }

    public string Fresh(string name) => FreshName.Add(name, taken);

    private static string[] Accepted(string[] names) =>
        Identifiers.For(names, AntimonyWords.Reserved, mayStartWithUnderscore: true);

    private static string FunctionKey(string name) => $"{name}(";

    private static string EventKey(ModelEvent change) => $"{change.Name}:";
}
