using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Reads SBML Levels 1 to 3. Units and constraints do not affect the equations, and are passed over.</summary>
internal sealed class SbmlReader
{
    private readonly XmlTree model;
    private readonly int level;
    private readonly SbmlSymbols symbols = new();
    private readonly MathMLReader mathML;
    private readonly List<Quantity> quantities = [];
    private readonly Dictionary<XmlTree, Quantity> namedStoichiometries = [];
    private readonly HashSet<Quantity> changed = [];

    // Null unless the model is part of a hierarchy.
    private readonly HashSet<SourcePlace>? linked;
    private bool hasFluxBounds;

    private SbmlReader(XmlTree model, int level, HashSet<SourcePlace>? linked)
    {
        (this.model, this.level, this.linked) = (model, level, linked);
        mathML = new(symbols);
    }

    public static Model Read(XmlTree root, string name)
    {
        XmlTree model = SbmlDocument.MainModel(root);
        return new SbmlReader(model, SbmlDocument.Check(root, model), null).Read(name);
    }

    /// <summary>Reads one model of a hierarchy, in which the elements at some places are linked to other models.</summary>
    public static Model ReadPart(XmlTree model, int level, string name, HashSet<SourcePlace> linked) =>
        new SbmlReader(model, level, linked).Read(name);

    // The element gives an amount or a concentration, and the name may mean the other.
    private static Expression? InitialValue(XmlTree element, Quantity species, Quantity compartment)
    {
        var size = new Reference(compartment.Name) { Place = element.Place };
        if (SbmlNumbers.Attribute(element, "initialAmount") is { } amount)
        {
            var perSize = new Reciprocal(size) { Place = element.Place };
            return species.IsConcentration && !IsZero(amount) ? new Product(amount, perSize) : amount;
        }

        if (SbmlNumbers.Attribute(element, "initialConcentration") is not { } concentration)
            return null;
        bool hasNoSize = compartment is { IsZeroDimensional: true, Initial: null };
        bool isAsGiven = species.IsConcentration || IsZero(concentration) || hasNoSize;
        return isAsGiven ? concentration : new Product(concentration, size);
    }

    private static bool IsZero(Expression value) => value is Number { Value.IsZero: true };

    // All ids are declared before any formula is read. Stoichiometries come last, as they depend on what is used.
    private Model Read(string name)
    {
        ReadQuantities();
        List<(XmlTree Element, Reaction Reaction)> declared =
        [
            .. model.Items("listOfReactions").Select(element => (element, DeclareReaction(element))),
        ];

        List<FunctionDefinition> functions = new SbmlFunctions(model, symbols, mathML).Read();
        ReadInitialAssignments();
        List<Expression> algebraicRules = ReadRules();
        foreach ((XmlTree element, Reaction reaction) in declared)
            reaction.Rate = ReadKineticLaw(element);
        List<ModelEvent> events = [.. model.Items("listOfEvents").Select(ReadEvent)];

        foreach ((XmlTree element, Reaction reaction) in declared)
        {
            reaction.Reactants = ReadSide(element, "listOfReactants");
            reaction.Products = ReadSide(element, "listOfProducts");
        }

        quantities.RemoveAll(quantity =>
            quantity.Kind == QuantityKind.Stoichiometry && !symbols.IsUsed(quantity.Id) && !IsLinked(quantity)
        );
        List<Reaction> reactions = declared.ConvertAll(pair => pair.Reaction);
        List<string> notes = Notes();
        bool hasNoRates = reactions.Count > 0 && reactions.TrueForAll(reaction => reaction.Rate is null);
        if (hasNoRates && linked is null && FluxBalance.UseAmounts(quantities, IsInFormula) is { } amounts)
            notes.Add(amounts);

        return new(model["name"]?.ReplaceLineEndings(" ") ?? model["id"] ?? name, model.Place.Source!, quantities)
        {
            Reactions = reactions,
            AlgebraicRules = algebraicRules,
            Events = events,
            Functions = functions,
            Notes = notes,
        };
    }

    private List<string> Notes()
    {
        List<string> notes = [];
        if (symbols.AssumedTime)
            notes.Add("'time' is used without being declared, and is taken to be the time.");
        if (hasFluxBounds)
            notes.Add(FluxBalance.BoundsNote);
        return notes;
    }

    private bool IsLinked(Quantity quantity) => linked?.Contains(quantity.Place) == true;

    private bool IsInFormula(Quantity quantity) => symbols.IsUsed(quantity.Id) || changed.Contains(quantity);

    private void ReadQuantities()
    {
        foreach (XmlTree element in model.Items("listOfCompartments"))
            ReadCompartment(element);
        List<(XmlTree Element, Quantity Species)> allSpecies =
        [
            .. model.Items("listOfSpecies").Select(element => (element, ReadSpecies(element))),
        ];
        foreach (XmlTree element in model.Items("listOfParameters"))
            Declare(element, QuantityKind.Parameter).Initial = SbmlNumbers.Attribute(element, "value");
        foreach ((XmlTree element, Quantity species) in allSpecies)
        {
            if ((element["conversionFactor"] ?? model["conversionFactor"]) is { } factor)
                species.ConversionFactor = symbols.Find(factor, element.Place);
        }
    }

    // Only Level 2 makes anything constant by default; in Level 1 a rule may determine any quantity.
    private Quantity Declare(XmlTree element, QuantityKind kind)
    {
        Quantity quantity = symbols.DeclareQuantity(element.Id(), element.Place);
        (quantity.Kind, quantity.DisplayName) = (kind, element.DisplayName());
        quantity.IsConstant = element.Flag("constant") ?? (level == 2 && kind != QuantityKind.Species);
        quantities.Add(quantity);
        return quantity;
    }

    private void ReadCompartment(XmlTree element)
    {
        Quantity compartment = Declare(element, QuantityKind.Compartment);
        compartment.IsZeroDimensional =
            SbmlNumbers.Attribute(element, "spatialDimensions") is Number { Value.IsZero: true };
        compartment.Initial = SbmlNumbers.Attribute(element, "size")
            ?? SbmlNumbers.Attribute(element, "volume")
            ?? (level == 1 ? new Number(1) : null);
    }

    private Quantity ReadSpecies(XmlTree element)
    {
        Quantity species = Declare(element, QuantityKind.Species);
        species.Compartment = symbols.Find(element.Required("compartment"), element.Place, QuantityKind.Compartment);
        species.IsBoundary = element.Flag("boundaryCondition") ?? false;
        species.HasOnlySubstanceUnits = element.Flag("hasOnlySubstanceUnits") ?? false;
        species.Initial = InitialValue(element, species, species.Compartment);
        return species;
    }

    private Reaction DeclareReaction(XmlTree element)
    {
        SbmlDocument.CheckParts(element, ["listOfReactants", "listOfProducts", "listOfModifiers", "kineticLaw"]);
        if (level == 3)
            DeclareStoichiometries(element);
        return new(symbols.Declare(element.Id(), element.Place), element.Place)
        {
            DisplayName = element.DisplayName(),
            IsReversible = element.Flag("reversible") ?? true,
            IsFast = element.Flag("fast") ?? false,
            IsGrowth = element["sboTerm"] == Reaction.GrowthTerm,
        };
    }

    private void DeclareStoichiometries(XmlTree reaction)
    {
        foreach (XmlTree reference in reaction.Items("listOfReactants").Concat(reaction.Items("listOfProducts")))
        {
            if (reference["id"] is null)
                continue;
            Quantity named = Declare(reference, QuantityKind.Stoichiometry);
            named.Initial = SbmlNumbers.Attribute(reference, "stoichiometry");
            namedStoichiometries[reference] = named;
        }
    }

    // Null where Level 3 Version 2 leaves the mathematics out.
    private Expression? Formula(XmlTree? holder)
    {
        if (MathMLReader.Unwrap(holder?.Child("math")) is { } formula)
            return mathML.Read(formula);
        return holder?["formula"] is { } text ? Level1Formula.Read(text, holder.Place, symbols) : null;
    }

    private void ReadInitialAssignments()
    {
        foreach (XmlTree element in model.Items("listOfInitialAssignments"))
        {
            if (Formula(element) is { } value)
                symbols.Find(element.Required("symbol"), element.Place).Initial = value;
        }
    }

    // Files often leave "constant" at its default on what they go on to change.
    private Quantity Changed(string id, SourcePlace place)
    {
        Quantity target = symbols.Find(id, place);
        target.IsConstant = false;
        changed.Add(target);
        return target;
    }

    private List<Expression> ReadRules()
    {
        List<Expression> algebraic = [];
        foreach (XmlTree rule in model.Items("listOfRules"))
        {
            if (Formula(rule) is not { } formula)
                continue;
            if (rule.Name == "algebraicRule")
            {
                algebraic.Add(formula);
                continue;
            }

            string variable = rule.Required("variable", "species", "specie", "compartment", "name");
            Quantity target = Changed(variable, rule.Place);
            if ((target.Rate ?? target.Assignment) is not null)
                throw new ModelException(rule.Place, $"'{target.Id}' has more than one rule", "Remove all but one");
            if (rule.Name == "rateRule" || rule["type"] == "rate")
                target.Rate = formula;
            else
                target.Assignment = formula;
        }

        return algebraic;
    }

    private Expression? ReadKineticLaw(XmlTree reaction)
    {
        if (reaction.Child("kineticLaw") is not { } law)
            return null;
        if (FluxBalance.HoldsOnlyBounds(law))
        {
            hasFluxBounds = true;
            return null;
        }

        foreach (XmlTree parameter in SbmlElement.LocalParameters(law))
            DeclareLocalParameter(parameter, reaction.Id());
        Expression? rate = Formula(law);
        symbols.Locals.Clear();
        return rate;
    }

    private void DeclareLocalParameter(XmlTree element, string reaction)
    {
        string id = element.Id();
        string name = symbols.Fresh($"{reaction}_{id}");
        if (!symbols.Locals.TryAdd(id, place => new Reference(name) { Place = place }))
            throw new ModelException(
                element.Place,
                $"reaction '{reaction}' has two parameters '{id}'",
                "Rename or remove one of the two"
            );
        var parameter = new Quantity(name, element.Place)
        {
            Id = id,
            Reaction = reaction,
            DisplayName = element.DisplayName(),
            IsConstant = true,
            Initial = SbmlNumbers.Attribute(element, "value"),
        };
        quantities.Add(parameter);
    }

    private List<Participant> ReadSide(XmlTree reaction, string list) =>
        [.. reaction.Items(list).Select(reference => ReadParticipant(reference, reaction))];

    private Participant ReadParticipant(XmlTree reference, XmlTree reaction)
    {
        Quantity species = symbols.Find(reference.Required("species", "specie"), reference.Place, QuantityKind.Species);
        if (ReadStoichiometry(reference) is { } stoichiometry)
            return new(species, stoichiometry);
        string missing = $"the missing stoichiometry of {species.Name} in {reaction.Id()}";
        return new(species, new Unspecified(missing) { Place = reference.Place });
    }

    // Many tools give every reference an id. One that nothing uses or changes is only a label on a number.
    private Expression? ReadStoichiometry(XmlTree reference)
    {
        if (namedStoichiometries.TryGetValue(reference, out Quantity? named))
        {
            bool isLabel = named.Initial is Number && !IsInFormula(named) && !IsLinked(named);
            return isLabel ? named.Initial : symbols.Refer(named.Id, reference.Place);
        }

        if (reference.Child("stoichiometryMath") is { } formula)
            return Formula(formula);
        Expression? value =
            reference["stoichiometry"] is null && level < 3
                ? new Number(1)
                : SbmlNumbers.Attribute(reference, "stoichiometry");
        return (value, SbmlNumbers.Attribute(reference, "denominator")) switch
        {
            (_, null) => value,
            (Number above, Number { Value.IsZero: false } below) => new Number(above.Value / below.Value),
            _ => throw new ModelException(
                reference.Place,
                "the stoichiometry is not a fraction",
                "Give a denominator other than 0"
            ),
        };
    }

    private ModelEvent ReadEvent(XmlTree element, int index)
    {
        XmlTree? trigger = element.Child("trigger");
        var read = new ModelEvent(symbols.Fresh(element["id"] ?? $"event{index + 1}"), element.Place)
        {
            DisplayName = element["name"] == element["id"] ? null : element["name"],
            Trigger = Formula(trigger),
            Delay = Formula(element.Child("delay")),
            Priority = Formula(element.Child("priority")),
            UsesValuesFromTriggerTime = element.Flag("useValuesFromTriggerTime") ?? true,
            IsPersistent = trigger?.Flag("persistent") ?? true,
            InitialValue = trigger?.Flag("initialValue") ?? true,
        };
        HashSet<Quantity> targets = [];
        foreach (XmlTree assignment in element.Items("listOfEventAssignments"))
        {
            if (Formula(assignment) is not { } value)
                continue;
            Quantity target = Changed(assignment.Required("variable"), assignment.Place);
            if (target.Assignment is not null || !targets.Add(target))
            {
                string elsewhere = target.Assignment is null ? "earlier in it" : "by an assignment rule";
                throw new ModelException(
                    assignment.Place,
                    $"'{target.Id}' is set by this event, and also {elsewhere}",
                    "Remove one of the two"
                );
            }

            read.Assignments.Add((target, value));
        }

        return read;
    }
}
