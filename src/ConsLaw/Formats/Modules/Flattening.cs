using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>
/// Makes one model of a hierarchy. The rules and event assignments of a quantity that is replaced pass to its
/// replacement; a reaction, an event or a function that is replaced just goes.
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
    /// Null if a survivor has its own attributes, and a second rule for it is an error. Otherwise the first rule
    /// overrides the others, and this picks the member whose attributes count.
    /// </summary>
    public Func<Member[], Member>? Inheritance { get; init; }

    private FlatFormulas Formulas => field ??= new(replacements, names, reactionHomes, nesting);

    // By survivor, which is the first of its members.
    private ILookup<string, Member> Members =>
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
        foreach (IGrouping<string, Member> members in Members.Where(group => !Deleted.Contains(group.Key)))
            Declare(members.Key, [.. members]);
        foreach ((string key, Quantity quantity) in quantities)
            Define(quantity, [.. Members[key]]);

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

    private static ModelException Clash(Member first, Member second, string both) =>
        new(
            second.Quantity.Place,
            $"'{first.Key}' and '{second.Key}' are the same, and {both}",
            "Delete one of the two"
        );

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

    private void Declare(string key, Member[] members)
    {
        if (reactionHomes.ContainsKey(key))
            return;
        Member model = Inheritance?.Invoke(members) ?? members[0];
        Quantity source = model.Quantity;
        string name = Name(key, members[0].Quantity.Place);
        bool keepsId = replacements.NameOf(key) == model.Key;
        quantities[key] = new(name, members[0].Quantity.Place)
        {
            Id = keepsId ? (source.Reaction is null ? Joined(model.Part.Prefix) : "") + source.Id : name,
            Reaction = keepsId && source.Reaction is { } reaction ? Joined(model.Part.Prefix) + reaction : null,
            Kind = source.Kind,
            DisplayName = members[0].Quantity.DisplayName ?? source.DisplayName,
            IsConstant = source.IsConstant,
            IsBoundary = source.IsBoundary,
            HasOnlySubstanceUnits = source.HasOnlySubstanceUnits,
            IsZeroDimensional = source.IsZeroDimensional,
        };
    }

    private void Define(Quantity flat, Member[] members)
    {
        (Quantity source, Submodel home, _) = Inheritance?.Invoke(members) ?? members[0];
        if (source.Compartment is { } compartment)
            flat.Compartment = Find(compartment, home, flat.Place, QuantityKind.Compartment);
        if (source.ConversionFactor is { } factor)
            flat.ConversionFactor = Find(factor, home, flat.Place);

        if (Chosen(members, member => member.HasRule, "each has a rule") is { } ruled)
        {
            flat.Rate = Converted(ruled.Quantity.Rate, ruled, per: ruled.Part.Time);
            flat.Assignment = Converted(ruled.Quantity.Assignment, ruled, per: []);
            flat.IsConstant = false;
        }

        if (flat.Assignment is not null)
            return;
        if (Chosen(members, member => member.IsAssignedInitially, "each has an initial assignment") is { } assigned)
            flat.Initial = Converted(assigned.Quantity.Initial, assigned, per: []);
        else if (source.Initial is { } value)
            flat.Initial = Formulas.Renamed(value, home);
    }

    private Member? Chosen(Member[] members, Predicate<Member> says, string both) =>
        Array.FindAll(members, says) switch
        {
            [] => null,
            [var first, var second, ..] when Inheritance is null => throw Clash(first, second, both),
            [var first, ..] => first,
        };

    private Expression? Converted(Expression? formula, Member member, IEnumerable<Expression> per) =>
        formula is null ? null : Formulas.Scaled(Formulas.Of(formula, member.Part), member.Factors, per);

    private string SurvivorOf(Quantity quantity, Submodel part) =>
        replacements.Resolve(part.KeyOf(quantity.Name), quantity.Place).Survivor;

    private Quantity Find(Quantity quantity, Submodel part, SourcePlace place, QuantityKind? kind = null)
    {
        if (quantities.GetValueOrDefault(SurvivorOf(quantity, part)) is { } flat && flat.Kind == (kind ?? flat.Kind))
            return flat;
        throw new ModelException(
            place,
            $"'{part.KeyOf(quantity.Name)}' is used here, and is deleted or replaced by something of another kind",
            "Replace it by one of its own kind, or delete this too"
        );
    }

    private Reaction Flat(Reaction reaction, string key, Submodel part)
    {
        Participant[] Side(IEnumerable<Participant> side) =>
            [
                .. from participant in side
                where !Deleted.Contains(SurvivorOf(participant.Species, part))
                let species = Find(participant.Species, part, reaction.Place, QuantityKind.Species)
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

    // What is said of a quantity that a reaction stands for is said of its rate.
    private Expression? OverridingRate(string reaction)
    {
        if (Members[reaction].FirstOrDefault(member => member.HasRule || member.IsAssignedInitially) is not { } said)
            return null;
        if (Inheritance is null || said.Quantity.Rate is not null)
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
            Quantity target = Find(own, part, change.Place);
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
