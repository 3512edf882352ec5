using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>What Antimony's statements have said so far. Their order does not matter, so their meaning is settled only by <see cref="Finish"/>.</summary>
internal sealed class AntimonyModel(ModelBuilder model)
{
    private readonly Dictionary<string, SourcePlace> labels = [];
    private readonly HashSet<Quantity> defined = [];
    private readonly Dictionary<Quantity, bool> constancy = [];
    private readonly Dictionary<Quantity, SourcePlace> stoichiometries = [];
    private readonly List<(string? Label, Func<string, Reaction> Named, Quantity? Compartment)> reactions = [];
    private readonly List<(string? Label, Func<string, ModelEvent> Named)> events = [];

    public Dictionary<string, string> DisplayNames { get; } = [];

    /// <summary>The conversion factor of the species that have none of their own.</summary>
    public Quantity? ConversionFactor { get; set; }

    public bool Defines(string name) =>
        labels.ContainsKey(name) || (model.Find(name) is { } quantity && defined.Contains(quantity));

    /// <summary>A quantity that a statement is about, as against one that a formula mentions.</summary>
    public Quantity Define(string name, SourcePlace place, QuantityKind kind = QuantityKind.Parameter)
    {
        Quantity quantity = model.Mention(name, place);
        defined.Add(quantity);
        if (kind == QuantityKind.Parameter || kind == quantity.Kind)
            return quantity;
        if (quantity.Kind != QuantityKind.Parameter)
            throw new ModelException(
                place,
                $"'{name}' is used both as a species and as a compartment",
                "Rename one of the two"
            );
        if (kind == QuantityKind.Species)
            return model.MakeSpecies(quantity);
        quantity.Kind = kind;
        return quantity;
    }

    /// <summary>The <c>n</c> of <c>n A -> B</c>.</summary>
    public Quantity DefineStoichiometry(string name, SourcePlace place)
    {
        Quantity coefficient = Define(name, place);
        stoichiometries.TryAdd(coefficient, place);
        return coefficient;
    }

    public void SetConstant(Quantity quantity, bool isConstant) => constancy[quantity] = isConstant;

    /// <summary>Claims the name of a reaction, an event or another labelled statement.</summary>
    public void Label(string name, SourcePlace place)
    {
        if (!labels.TryAdd(name, place))
            throw new ModelException(
                place,
                $"the name '{name}' is already taken, on line {labels[name].Line}",
                "Rename one of the two"
            );
    }

    // A name for a statement without a label can be chosen only when all other names are known.
    public void AddReaction(string? label, Func<string, Reaction> named, Quantity? compartment) =>
        reactions.Add((label, named, compartment));

    public void AddEvent(string? label, Func<string, ModelEvent> named) => events.Add((label, named));

    public Model Finish(string name, bool mayBeStatic)
    {
        FinishReactions();
        model.Events.AddRange(events.Select((pending, index) => pending.Named(pending.Label ?? Unused($"_E{index}"))));
        foreach (ModelEvent change in model.Events)
            change.DisplayName = DisplayNames.GetValueOrDefault(change.Name);
        HashSet<string> reactionNames = [.. model.Reactions.Select(reaction => reaction.Name)];
        HashSet<Quantity> reset =
        [
            .. model.Events.SelectMany(change => change.Assignments).Select(assignment => assignment.Target),
        ];
        HashSet<Quantity?> factors =
        [
            ConversionFactor,
            .. model.Quantities.Select(quantity => quantity.ConversionFactor),
        ];
        foreach ((string label, SourcePlace place) in labels)
        {
            if (
                model.Find(label) is { } twin
                && (
                    !reactionNames.Contains(label)
                    || twin.Kind != QuantityKind.Parameter
                    || twin.Rate is not null
                    || reset.Contains(twin)
                    || factors.Contains(twin)
                )
            )
                throw new ModelException(
                    place,
                    $"'{label}' names both this statement and a quantity, on line {twin.Place.Line}",
                    "Rename one of the two"
                );
        }

        foreach (Quantity quantity in model.Quantities)
            FinishQuantity(quantity, isReset: reset.Contains(quantity));
        if (reset.FirstOrDefault(target => target.Assignment is not null) is { } ruled)
            throw new ModelException(
                ruled.Place,
                $"'{ruled.Name}' has an assignment rule and is also set by an event",
                "Remove one of the two"
            );
        model.Notes.AddRange(
            FrozenValues.Notes(model, quantity =>
                !constancy.GetValueOrDefault(quantity)
                && !reset.Contains(quantity)
                && !reactionNames.Contains(quantity.Name)
            )
        );
        return model.ToModel(name, mayBeStatic);
    }

    private string Unused(string name)
    {
        while (labels.ContainsKey(name) || model.Find(name) is not null)
            name += "_";
        return name;
    }

    // A species without a compartment is in that of the last reaction that has one.
    private void FinishReactions()
    {
        Dictionary<Quantity, Quantity> inherited = [];
        foreach ((string? label, Func<string, Reaction> named, Quantity? declaredCompartment) in reactions)
        {
            Reaction reaction = named(label ?? Unused($"_J{model.Reactions.Count}"));
            Quantity? namesake = model.Find(reaction.Name);
            reaction.Rate = namesake?.Assignment ?? namesake?.Initial ?? reaction.Rate;
            reaction.DisplayName = DisplayNames.GetValueOrDefault(reaction.Name);
            model.Reactions.Add(reaction);
            foreach ((Quantity species, _) in reaction.Reactants.Concat(reaction.Products))
            {
                if (species.Rate is not null && !species.IsBoundary && !constancy.GetValueOrDefault(species))
                    throw new ModelException(
                        species.Place,
                        $"'{species.Name}' has an equation and is also changed by the reaction on line {reaction.Place.Line}",
                        $"Remove the equation, or write ${species.Name} so that reactions leave it alone"
                    );
                if ((declaredCompartment ?? namesake?.Compartment) is { } compartment)
                    inherited[species] = compartment;
            }
        }

        foreach ((Quantity species, Quantity compartment) in inherited)
            species.Compartment ??= compartment;
    }

    // For a species, const means a boundary condition, which rules and events may still change.
    private void FinishQuantity(Quantity quantity, bool isReset)
    {
        bool isSpecies = quantity.Kind == QuantityKind.Species;
        if (isSpecies && stoichiometries.TryGetValue(quantity, out SourcePlace place))
            throw new ModelException(
                place,
                $"the species '{quantity.Name}' stands where a stoichiometry does",
                "Write + between species"
            );
        bool? declaredConstant = constancy.TryGetValue(quantity, out bool value) ? value : null;
        quantity.DisplayName = DisplayNames.GetValueOrDefault(quantity.Name);
        quantity.IsBoundary =
            isSpecies && (quantity.IsBoundary || declaredConstant == true || quantity.Assignment is not null);
        quantity.IsConstant =
            !isReset
            && quantity is { Rate: null, Assignment: null }
            && (declaredConstant ?? (!isSpecies && model.AlgebraicRules.Count == 0));
        (quantity.Compartment, quantity.ConversionFactor) = isSpecies
            ? (quantity.Compartment, quantity.ConversionFactor ?? ConversionFactor)
            : (null, null);
    }
}
