using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>
/// Makes one model of a hierarchy. The rules and event assignments of a quantity that is replaced pass to its
/// replacement; a reaction, a participant, an event or a function that is replaced just goes.
/// </summary>
/// <param name="parts">The main model, and then each submodel before its own.</param>
/// <param name="replacements">Which of their keys are the same.</param>
/// <param name="nesting">Bounds the result.</param>
internal sealed class Flattening(IReadOnlyList<Submodel> parts, Replacements replacements, Nesting nesting)
{
    private readonly Dictionary<string, string> names = [];
    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, Submodel> reactionHomes = [];
    private readonly OrderedDictionary<string, Quantity> quantities = [];

    /// <summary>The keys of survivors that are to be left out.</summary>
    public IReadOnlySet<string> Deleted { get; init; } = new HashSet<string>();

    /// <summary>
    /// Whether a survivor takes from what it replaces all that it lacks, and overrides the rest, as in Antimony.
    /// In SBML it keeps its own attributes, and a second rule for it is an error.
    /// </summary>
    public bool Inherits { get; init; }

    private FlatFormulas Formulas => field ??= new(replacements, names, reactionHomes, nesting);

    // A survivor is the first of its members.
    private ILookup<string, Member> BySurvivor =>
        field ??= parts
            .SelectMany(part => part.Model.Quantities.Select(quantity => ToMember(quantity, part)))
            .OrderBy(entry => replacements.IsReplaced(entry.Member.Key))
            .ToLookup(entry => entry.Survivor, entry => entry.Member);

    /// <summary>The name of something within a submodel or a component, as libSBML writes it.</summary>
    public static string Join(string outer, string inner) => $"{outer}__{inner}";

    public Model ToModel()
    {
        var reactions = Survivors(model => model.Reactions, reaction => (reaction.Name, reaction.Place));
        var events = Survivors(model => model.Events, change => (change.Name, change.Place));
        var functions = Survivors(model => model.Functions, function => ($"{function.Name}()", function.Place));
        foreach ((string key, Submodel part, _) in reactions)
            reactionHomes[key] = part;
        foreach (string key in BySurvivor.Select(members => members.Key).Except(Deleted).Except(reactionHomes.Keys))
            Declare(key, MembersOf(key));
        foreach ((string key, Quantity quantity) in quantities)
            Define(quantity, MembersOf(key));

        Model main = parts[0].Model;
        return new(main.Name, main.Source, [.. quantities.Values])
        {
            Reactions = [.. reactions.Select(item => Flat(item.Item, item.Key, item.Part))],
            Events = [.. events.Select(item => Flat(item.Item, item.Key, item.Part))],
            Functions =
            [
                .. functions.Select(item =>
                    item.Item with
                    {
                        Name = names[item.Key],
                        Body = Formulas.Of(item.Item.Body, item.Part),
                    }
                ),
            ],
            AlgebraicRules =
            [
                .. parts.SelectMany(part => part.Model.AlgebraicRules, (part, rule) => Formulas.Of(rule, part)),
            ],
            Notes = [.. parts.SelectMany(part => part.Model.Notes).Distinct()],
        };
    }

    private static string Joined(string key) => key.Replace(".", Join("", ""), StringComparison.Ordinal);

    private Members MembersOf(string survivor) => new([.. BySurvivor[survivor]], Inherits);

    private (string Survivor, Member Member) ToMember(Quantity quantity, Submodel part)
    {
        string key = nesting.Counted(part.KeyOf(quantity.Name), quantity.Place);
        (string survivor, List<Expression> factors) = replacements.Resolve(key, quantity.Place);
        return (survivor, new(quantity, part, factors));
    }

    private List<(string Key, Submodel Part, T Item)> Survivors<T>(
        Func<Model, IEnumerable<T>> itemsOf,
        Func<T, (string Name, SourcePlace Place)> describe
    )
    {
        List<(string, Submodel, T)> survivors = [];
        foreach ((Submodel part, T item) in parts.SelectMany(part => itemsOf(part.Model), (part, item) => (part, item)))
        {
            (string name, SourcePlace place) = describe(item);
            string key = nesting.Counted(part.KeyOf(name), place);
            if (replacements.IsReplaced(key) || Deleted.Contains(key))
                continue;
            Name(key, place);
            survivors.Add((key, part, item));
        }

        return survivors;
    }

    // Functions have names of their own.
    private string Name(string key, SourcePlace place)
    {
        string name = Joined(replacements.NameOf(key));
        if (!taken.Add(name))
            throw new ModelException(
                place,
                $"with the submodels' names joined to their parts', two things are called '{name}'",
                "Rename one of the two"
            );
        return names[key] = name.TrimEnd('(', ')');
    }

    private void Declare(string key, Members members)
    {
        (Quantity source, Submodel home, _) = members.Survivor;
        string name = Name(key, source.Place);
        string prefix = Joined(home.Prefix);
        quantities[key] = source switch
        {
            _ when replacements.NameOf(key) != key => members.Declared(name, name, null),
            { Reaction: { } reaction } => members.Declared(name, source.Id, prefix + reaction),
            _ => members.Declared(name, Inherits ? name : prefix + source.Id, null),
        };
    }

    private void Define(Quantity flat, Members members)
    {
        if (flat.Kind == QuantityKind.Species && members.Compartment is { } compartment)
            flat.Compartment = Find(compartment, flat.Place, QuantityKind.Compartment);
        Member converted = members.Having(quantity => quantity.ConversionFactor is not null);
        if (converted.Quantity.ConversionFactor is { } factor)
            flat.ConversionFactor = Find(converted.Part.KeyOf(factor.Name), flat.Place);

        members.CheckValue();
        if (members.Ruled is { } ruled)
        {
            flat.Rate = Converted(ruled.Quantity.Rate, ruled, per: ruled.Part.Time);
            flat.Assignment = Converted(ruled.Quantity.Assignment, ruled, per: []);
            flat.IsConstant = false;
            flat.IsBoundary |= Inherits && ruled.Quantity.IsBoundary;
        }

        if (flat.Assignment is not null)
            return;
        if (members.AssignedInitially is { } assigned)
            flat.Initial = Converted(assigned.Quantity.Initial, assigned, per: []);
        else if (members.Survivor.Quantity.Initial is { } value)
            flat.Initial = Formulas.Renamed(value, members.Survivor.Part);
    }

    private Expression? Converted(Expression? formula, Member member, IEnumerable<Expression> per) =>
        formula is null ? null : Formulas.Scaled(Formulas.Of(formula, member.Part), member.Factors, per);

    private Quantity Find(string key, SourcePlace place, QuantityKind? kind = null)
    {
        string survivor = replacements.Resolve(key, place).Survivor;
        if (quantities.GetValueOrDefault(survivor) is { } flat && flat.Kind == (kind ?? flat.Kind))
            return flat;
        throw new ModelException(
            place,
            $"'{key}' is used here, and is deleted or replaced by something of another kind",
            "Replace it by one of its own kind, or delete this too"
        );
    }

    private Reaction Flat(Reaction reaction, string key, Submodel part)
    {
        Participant[] Side(IEnumerable<Participant> side) =>
            [
                .. from participant in side
                where !IsReplaced(participant, part)
                let species = Find(part.KeyOf(participant.Species.Name), reaction.Place, QuantityKind.Species)
                select new Participant(species, Formulas.Of(participant.Stoichiometry, part)),
            ];
        Expression? rate = OverridingRate(key) ?? (reaction.Rate is { } own ? Formulas.Of(own, part) : null);
        return new(names[key], reaction.Place)
        {
            DisplayName = reaction.DisplayName,
            Reactants = Side(reaction.Reactants),
            Products = Side(reaction.Products),
            Rate = rate is null ? null : Formulas.Scaled(rate, part.Extent, part.Time),
            IsReversible = reaction.IsReversible,
            IsFast = reaction.IsFast,
        };
    }

    // A named stoichiometry stands for the participant itself.
    private bool IsReplaced(Participant participant, Submodel part) =>
        participant.Stoichiometry is Reference { Name: var name }
        && part.Model.Index.Quantities.GetValueOrDefault(name)?.Kind == QuantityKind.Stoichiometry
        && replacements.IsReplaced(part.KeyOf(name));

    // What is said of a quantity that a reaction stands for is said of its rate.
    private Expression? OverridingRate(string reaction)
    {
        if (BySurvivor[reaction].FirstOrDefault(member => member.HasRule || member.IsAssignedInitially) is not { } said)
            return null;
        if (!Inherits || said.Quantity.Rate is not null)
            throw new ModelException(
                said.Quantity.Place,
                $"'{said.Key}' has a rule or an assignment, and is the reaction '{reaction}'",
                "Delete the rule or the assignment"
            );
        return Converted(said.Quantity.Assignment ?? said.Quantity.Initial, said, per: []);
    }

    private ModelEvent Flat(ModelEvent change, string key, Submodel part)
    {
        Expression? Value(Expression? formula) => formula is null ? null : Formulas.Of(formula, part);
        var flat = new ModelEvent(names[key], change.Place)
        {
            DisplayName = change.DisplayName,
            Trigger = Value(change.Trigger),
            Delay = Value(change.Delay) is { } delay ? Formulas.Scaled(delay, part.Time, []) : null,
            Priority = Value(change.Priority),
            UsesValuesFromTriggerTime = change.UsesValuesFromTriggerTime,
            IsPersistent = change.IsPersistent,
            InitialValue = change.InitialValue,
        };
        HashSet<Quantity> targets = [];
        foreach ((Quantity own, Expression value) in change.Assignments)
        {
            Quantity target = Find(part.KeyOf(own.Name), change.Place);
            if (target.Assignment is not null || !targets.Add(target))
                throw new ModelException(
                    change.Place,
                    $"with the replacements, '{target.Name}' is set by this event and also by a rule, or twice",
                    "Delete one of the two"
                );
            target.IsConstant = false;
            flat.Assignments.Add((target, Converted(value, ToMember(own, part).Member, per: [])!));
        }

        return flat;
    }
}
