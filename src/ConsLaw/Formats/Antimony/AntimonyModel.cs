using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>
/// What Antimony's statements have said so far. They may come in any order, so only <see cref="Finish"/> settles
/// their meaning.
/// </summary>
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

    /// <summary>Records <c>const</c> or <c>var</c>. Of these and <c>$</c>, the last one counts.</summary>
    public void SetConstant(Quantity quantity, bool isConstant)
    {
        constancy[quantity] = isConstant;
        if (!isConstant)
            quantity.IsBoundary = false;
    }

    /// <summary>Records a <c>$</c>.</summary>
    public void MarkBoundary(Quantity quantity)
    {
        quantity.IsBoundary = true;
        if (!IsDeclaredConstant(quantity))
            constancy.Remove(quantity);
    }

    /// <summary>Whether <c>const</c>, <c>var</c> or <c>$</c> has been said of it.</summary>
    public bool HasConstancy(Quantity quantity) => quantity.IsBoundary || constancy.ContainsKey(quantity);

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
        FinishEvents();
        HashSet<string> reactionNames = [.. model.Reactions.Select(reaction => reaction.Name)];
        HashSet<Quantity> reset = [.. model.Events.SelectMany(change => change.Assignments).Select(set => set.Target)];
        RefuseLabelsOfQuantities(reactionNames, reset);
        foreach (Quantity quantity in model.Quantities)
            FinishQuantity(quantity, isReset: reset.Contains(quantity));
        if (reset.FirstOrDefault(target => target.Assignment is not null) is { } ruled)
            throw new ModelException(
                ruled.Place,
                $"'{ruled.Name}' has an assignment rule and is also set by an event",
                "Remove one of the two"
            );

        model.Notes.AddRange(FrozenValues.Notes(model, MayBeMeantToChange));
        NoteInitialAmounts();
        return model.ToModel(name, mayBeStatic);

        bool MayBeMeantToChange(Quantity quantity) =>
            !IsDeclaredConstant(quantity) && !reset.Contains(quantity) && !reactionNames.Contains(quantity.Name);
    }

    // With a value of 0, or a size of 1, an amount is also the concentration.
    private static bool HasDisputedInitialValue(Quantity species) =>
        species is { HasOnlySubstanceUnits: true, Assignment: null, Initial: Number { Value.IsZero: false } }
        && species.Compartment is { Initial: not Number { Value.IsOne: true } };

    private bool IsDeclaredConstant(Quantity quantity) => constancy.GetValueOrDefault(quantity);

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
                RefuseEquationOfReactant(species, reaction);
                if ((declaredCompartment ?? namesake?.Compartment) is { } compartment)
                    inherited[species] = compartment;
            }
        }

        foreach ((Quantity species, Quantity compartment) in inherited)
            species.Compartment ??= compartment;
    }

    private void RefuseEquationOfReactant(Quantity species, Reaction reaction)
    {
        if (species.Rate is not null && !species.IsBoundary && !IsDeclaredConstant(species))
            throw new ModelException(
                species.Place,
                $"'{species.Name}' has an equation and is also changed by the reaction on line {reaction.Place.Line}",
                $"Remove the equation, or write ${species.Name} so that reactions leave it alone"
            );
    }

    private void FinishEvents()
    {
        foreach ((string? label, Func<string, ModelEvent> named) in events)
        {
            ModelEvent change = named(label ?? Unused($"_E{model.Events.Count}"));
            change.DisplayName = DisplayNames.GetValueOrDefault(change.Name);
            model.Events.Add(change);
        }
    }

    // Only a reaction's name may stand where a quantity's does, and only for its rate.
    private void RefuseLabelsOfQuantities(HashSet<string> reactionNames, HashSet<Quantity> reset)
    {
        HashSet<Quantity?> factors = [ConversionFactor, .. model.Quantities.Select(each => each.ConversionFactor)];
        foreach ((string label, SourcePlace place) in labels)
        {
            if (model.Find(label) is { } twin && !IsRateOfReaction(twin))
                throw new ModelException(
                    place,
                    $"'{label}' names both this statement and a quantity, on line {twin.Place.Line}",
                    "Rename one of the two"
                );
        }

        bool IsRateOfReaction(Quantity twin) =>
            reactionNames.Contains(twin.Name)
            && twin is { Kind: QuantityKind.Parameter, Rate: null }
            && !reset.Contains(twin)
            && !factors.Contains(twin);
    }

    private void FinishQuantity(Quantity quantity, bool isReset)
    {
        quantity.DisplayName = DisplayNames.GetValueOrDefault(quantity.Name);
        bool isNeverSet = !isReset && quantity is { Rate: null, Assignment: null };
        if (quantity.Kind == QuantityKind.Species)
        {
            FinishSpecies(quantity, isNeverSet);
            return;
        }

        // An algebraic rule may determine whatever is not declared constant, or marked $.
        bool byDefault = quantity.IsBoundary || model.AlgebraicRules.Count == 0;
        quantity.IsConstant = isNeverSet && constancy.GetValueOrDefault(quantity, byDefault);
        (quantity.IsBoundary, quantity.Compartment, quantity.ConversionFactor) = (false, null, null);
    }

    // For a species, const means a boundary condition, which rules and events may still change.
    private void FinishSpecies(Quantity species, bool isNeverSet)
    {
        if (stoichiometries.TryGetValue(species, out SourcePlace place))
            throw new ModelException(
                place,
                $"the species '{species.Name}' stands where a stoichiometry does",
                "Write + between species"
            );
        species.IsBoundary |= IsDeclaredConstant(species) || species.Assignment is not null;
        species.IsConstant = isNeverSet && IsDeclaredConstant(species);
        species.ConversionFactor ??= ConversionFactor;
    }

    private void NoteInitialAmounts()
    {
        string[] names = [.. model.Quantities.Where(HasDisputedInitialValue).Select(species => species.Name)];
        if (names.Length > 0)
            model.Notes.Add(
                "Initial values of substanceOnly species were taken to be amounts, though some versions of "
                    + $"libAntimony take them for concentrations: {NameList.Short(names)}."
            );
    }
}
