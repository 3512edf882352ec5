using System.Text.Json;
using System.Text.RegularExpressions;
using ConsLaw.Models;

namespace ConsLaw.Formats.Cobra;

/// <summary>
/// Reads the stoichiometry of a metabolic network in COBRApy's JSON. The names are those that COBRApy gives the same
/// model in SBML, since its own ids need not be identifiers.
/// </summary>
internal sealed partial class CobraReader(SourceText source)
{
    private const string Advice = "Save the model with COBRApy's save_json_model, or export it as SBML";

    private readonly ModelBuilder model = new(source.Name);
    private readonly Dictionary<string, Quantity> metabolites = [];
    private readonly HashSet<string> names = [];

    /// <summary>ODEbase's files start with a brace too, but no quote follows.</summary>
    public static bool Recognises(SourceText source) =>
        source.Text.AsSpan().TrimStart("\uFEFF \t\r\n") is ['{', .. var rest] && rest.TrimStart() is ['"', ..];

    public Model Read(string name)
    {
        using JsonDocument document = Parse();
        JsonElement root = document.RootElement;
        try
        {
            if (!root.TryGetProperty("metabolites", out _) || !root.TryGetProperty("reactions", out _))
                throw Fault("this is JSON, but no COBRA model with 'metabolites' and 'reactions'");
            foreach ((JsonElement metabolite, string id) in Items(root, "metabolites"))
                AddMetabolite(metabolite, id);
            HashSet<string> ids = [];
            foreach ((JsonElement reaction, string id) in Items(root, "reactions"))
                model.Reactions.Add(ids.Add(id) ? ReadReaction(reaction, id) : throw Twice("reaction", id));
            return model.ToModel(TextOf(root, "id") is { Length: > 0 } own ? own : name, mayBeStatic: true);
        }
        catch (InvalidOperationException)
        {
            throw Fault("a string holds half of a surrogate pair");
        }
    }

    // Python writes these for bounds, and JSON has no such numbers.
    [GeneratedRegex(@"(?<="":\s?)(?:-?Infinity|NaN)(?=\s*[,}])")]
    private static partial Regex Unbounded();

    private static string? TextOf(JsonElement owner, string field) =>
        owner.TryGetProperty(field, out JsonElement value) && value.ValueKind == JsonValueKind.String
            ? value.GetString()
            : null;

    private static bool IsGrowth(JsonElement reaction) =>
        reaction.TryGetProperty("annotation", out JsonElement annotation)
        && annotation.ValueKind == JsonValueKind.Object
        && annotation.TryGetProperty("sbo", out JsonElement term)
        && term.GetRawText().Contains(Reaction.GrowthTerm, StringComparison.Ordinal);

    private JsonDocument Parse()
    {
        string text = Unbounded()
            .Replace(source.Text.TrimStart('\uFEFF'), number =>
                number.Value[0] == '-' ? "\"-inf\"   " : "\"\"".PadRight(number.Length)
            );
        try
        {
            return JsonDocument.Parse(text, new() { MaxDepth = Limits.Nesting, AllowTrailingCommas = true });
        }
        catch (JsonException failure)
        {
            var place = new SourcePlace(
                source.Name,
                (int)(failure.LineNumber ?? 0) + 1,
                (int)(failure.BytePositionInLine ?? 0) + 1
            );
            throw new ModelException(
                place,
                "this is not valid JSON, or is nested too deeply",
                "Check that the file is complete"
            );
        }
    }

    private IEnumerable<(JsonElement Item, string Id)> Items(JsonElement root, string list)
    {
        if (root.GetProperty(list) is not { ValueKind: JsonValueKind.Array } items)
            throw Fault($"'{list}' is not a list");
        foreach ((int index, JsonElement item) in items.EnumerateArray().Index())
        {
            string? id = item.ValueKind == JsonValueKind.Object ? TextOf(item, "id") : null;
            yield return id is { Length: > 0 } ? (item, id) : throw Fault($"{list}[{index}] has no id");
        }
    }

    private void AddMetabolite(JsonElement metabolite, string id)
    {
        if (metabolites.ContainsKey(id))
            throw Twice("metabolite", id);
        Quantity species = model.MakeSpecies(model.Declare(NameFor("M_", id), new(source.Name), id));
        species.DisplayName = TextOf(metabolite, "name") is { Length: > 0 } title ? title : null;
        metabolites[id] = species;
    }

    private Reaction ReadReaction(JsonElement reaction, string id)
    {
        string subject = $"the reaction {Syntax.Token.Quote(id)}";
        if (
            !reaction.TryGetProperty("metabolites", out JsonElement changes)
            || changes.ValueKind != JsonValueKind.Object
        )
            throw Fault($"{subject} has no object 'metabolites'");
        List<Participant> reactants = [];
        List<Participant> products = [];
        HashSet<string> listed = [];
        foreach (JsonProperty change in changes.EnumerateObject())
        {
            if (!listed.Add(change.Name))
                throw Fault($"{subject} has {Syntax.Token.Quote(change.Name)} twice");
            if (!metabolites.TryGetValue(change.Name, out Quantity? species))
                throw Fault($"{subject} has {Syntax.Token.Quote(change.Name)}, which is not among the metabolites");
            string digits = change.Value.GetRawText();
            if (
                change.Value.ValueKind != JsonValueKind.Number
                || digits.Length > Limits.Digits
                || !Rational.TryParse(digits, out Rational count)
            )
                throw Fault(
                    $"in {subject}, the coefficient of {Syntax.Token.Quote(change.Name)} is not a number within the limits"
                );

            // COBRApy drops a zero, so that it does not make an exchange an inner reaction.
            if (!count.IsZero)
                (count.Sign < 0 ? reactants : products).Add(new(species, new Number(count.Abs)));
        }

        return new(NameFor("R_", id), new(source.Name))
        {
            Id = id,
            DisplayName = TextOf(reaction, "name") is { Length: > 0 } title ? title : null,
            Reactants = reactants,
            Products = products,
            IsReversible =
                !reaction.TryGetProperty("lower_bound", out JsonElement bound)
                || bound.GetRawText().Contains('-', StringComparison.Ordinal),
            IsGrowth = IsGrowth(reaction),
        };
    }

    private string NameFor(string prefix, string id)
    {
        static string Escaped(char letter) =>
            char.IsAsciiLetterOrDigit(letter) || letter == '_' ? $"{letter}" : $"__{(int)letter}__";
        return FreshName.Add(prefix + string.Concat(id.Select(Escaped)), names);
    }

    private ModelException Fault(string cause) => new(new(source.Name), cause, Advice);

    private ModelException Twice(string kind, string id) =>
        new(
            new(source.Name),
            $"the {kind} {Syntax.Token.Quote(id)} is listed twice",
            "Remove or rename one of the two"
        );
}
