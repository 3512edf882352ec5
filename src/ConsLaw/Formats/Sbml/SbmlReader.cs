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

    private SbmlReader(XmlTree root)
    {
        (model, level) = SbmlDocument.Open(root);
        mathML = new(symbols);
    }

    public static Model Read(XmlTree root, string name) => new SbmlReader(root).Read(name);

    private static IEnumerable<XmlTree> Items(XmlTree? parent, string list) =>
        parent is null
            ? []
            : parent
                .Children.Where(child => child.Name == list && SbmlDocument.IsCore(child))
                .SelectMany(child => child.Children)
                .Where(SbmlDocument.IsCore);

    // Level 1 has other spellings for some attributes.
    private static string Required(XmlTree element, params ReadOnlySpan<string> spellings)
    {
        foreach (string spelling in spellings)
        {
            if (element[spelling] is { } value)
                return value;
        }

        throw new ModelException(
            element.Place,
            $"<{element.Name}> has no '{spellings[0]}' attribute",
            "Add it, or export the model again"
        );
    }

    private static bool? Flag(XmlTree? element, string name) =>
        element?[name] switch
        {
            null => null,
            "true" or "1" or "True" or "TRUE" => true,
            "false" or "0" or "False" or "FALSE" => false,
            var other => throw new ModelException(element.Place, $"'{name}' is '{other}'", "Write true or false"),
        };

    private static string Id(XmlTree element) => Required(element, "id", "name");

    private static string? DisplayName(XmlTree element) =>
        element["name"] is { } name && name != (element["id"] ?? name) ? name.ReplaceLineEndings(" ") : null;

    private Model Read(string name)
    {
        foreach (XmlTree element in Items(model, "listOfCompartments"))
            ReadCompartment(element);
        List<(XmlTree Element, Quantity Species)> species =
        [
            .. Items(model, "listOfSpecies").Select(element => (element, ReadSpecies(element))),
        ];
        foreach (XmlTree element in Items(model, "listOfParameters"))
            Declare(element, QuantityKind.Parameter).Initial = SbmlNumbers.Attribute(element, "value");
        foreach ((XmlTree element, Quantity one) in species)
            one.ConversionFactor = (element["conversionFactor"] ?? model["conversionFactor"]) is { } factor
                ? symbols.Find(factor, element.Place)
                : null;
        List<(XmlTree Element, Reaction Reaction)> reactions =
        [
            .. Items(model, "listOfReactions").Select(element => (element, DeclareReaction(element))),
        ];

        List<FunctionDefinition> functions = ReadFunctions();
        foreach (XmlTree element in Items(model, "listOfInitialAssignments"))
        {
            if (Formula(element) is { } value)
                symbols.Find(Required(element, "symbol"), element.Place).Initial = value;
        }

        List<Expression> algebraicRules = ReadRules();
        foreach ((XmlTree element, Reaction reaction) in reactions)
            reaction.Rate = ReadKineticLaw(element.Child("kineticLaw"), Id(element));
        List<ModelEvent> events = [.. Items(model, "listOfEvents").Select(ReadEvent)];
        foreach ((XmlTree element, Reaction reaction) in reactions)
            (reaction.Reactants, reaction.Products) = (
                ReadSide(element, "listOfReactants"),
                ReadSide(element, "listOfProducts")
            );

        quantities.RemoveAll(quantity => quantity.Kind == QuantityKind.Stoichiometry && !symbols.IsUsed(quantity.Id));
        return new(model["name"]?.ReplaceLineEndings(" ") ?? model["id"] ?? name, model.Place.Source!, quantities)
        {
            Reactions = [.. reactions.Select(pair => pair.Reaction)],
            AlgebraicRules = algebraicRules,
            Events = events,
            Functions = functions,
            Notes = symbols.AssumedTime ? ["'time' is used without being declared, and is taken to be the time."] : [],
        };
    }

    // Only Level 2 makes anything constant by default; in Level 1 a rule may determine any quantity.
    private Quantity Declare(XmlTree element, QuantityKind kind)
    {
        Quantity quantity = symbols.DeclareQuantity(Id(element), element.Place);
        (quantity.Kind, quantity.DisplayName) = (kind, DisplayName(element));
        quantity.IsConstant = Flag(element, "constant") ?? (level == 2 && kind != QuantityKind.Species);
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
        Quantity compartment = species.Compartment = symbols.Find(
            Required(element, "compartment"),
            element.Place,
            QuantityKind.Compartment
        );
        species.IsBoundary = Flag(element, "boundaryCondition") ?? false;
        species.HasOnlySubstanceUnits = Flag(element, "hasOnlySubstanceUnits") ?? false;
        var size = new Reference(compartment.Name) { Place = element.Place };
        if (SbmlNumbers.Attribute(element, "initialAmount") is { } amount)
            species.Initial =
                species.IsConcentration && !IsZero(amount)
                    ? new Product(amount, new Reciprocal(size) { Place = element.Place })
                    : amount;
        else if (SbmlNumbers.Attribute(element, "initialConcentration") is { } concentration)
            species.Initial =
                species.IsConcentration
                || IsZero(concentration)
                || compartment is { IsZeroDimensional: true, Initial: null }
                    ? concentration
                    : new Product(concentration, size);
        return species;

        static bool IsZero(Expression value) => value is Number { Value.IsZero: true };
    }

    private Reaction DeclareReaction(XmlTree element)
    {
        SbmlDocument.CheckParts(element, ["listOfReactants", "listOfProducts", "listOfModifiers", "kineticLaw"]);
        foreach (
            XmlTree reference in level < 3
                ? []
                : Items(element, "listOfReactants")
                    .Concat(Items(element, "listOfProducts"))
                    .Where(reference => reference["id"] is not null)
        )
            (namedStoichiometries[reference] = Declare(reference, QuantityKind.Stoichiometry)).Initial =
                SbmlNumbers.Attribute(reference, "stoichiometry");
        return new(symbols.Declare(Id(element), element.Place), element.Place)
        {
            DisplayName = DisplayName(element),
            IsReversible = Flag(element, "reversible") ?? true,
            IsFast = Flag(element, "fast") ?? false,
        };
    }

    // Null where Level 3 Version 2 leaves the mathematics out.
    private Expression? Formula(XmlTree? holder) =>
        MathMLReader.Unwrap(holder?.Child("math")) is { } formula ? mathML.Read(formula)
        : holder?["formula"] is { } text ? Level1Formula.Read(text, holder.Place, symbols)
        : null;

    private List<FunctionDefinition> ReadFunctions()
    {
        List<(XmlTree Element, XmlTree Lambda, XmlTree Body)> defined = [];
        foreach (XmlTree element in Items(model, "listOfFunctionDefinitions"))
        {
            XmlTree? lambda = MathMLReader.Unwrap(element.Child("math"));
            if (lambda is { Name: not "lambda" })
                throw new ModelException(
                    lambda.Place,
                    $"the function '{Id(element)}' is not a <lambda>",
                    "Wrap its formula in one"
                );

            // A body of NaN is the convention for a function that only an annotation describes.
            XmlTree? body =
                element.Child("drawFromDistribution") is null
                && lambda?.Children is [.., { Name: not ("bvar" or "notanumber") } last]
                    ? last
                    : null;
            symbols.DeclareFunction(Id(element), element.Place, hasBody: body is not null);
            if (body is not null)
                defined.Add((element, lambda!, body));
        }

        // Tools export whole libraries of rate laws, and a fault in one that nothing calls does no harm.
        var called = new Lazy<HashSet<string>>(() =>
            [.. model.Descendants().Where(element => element.Name == "ci").Select(element => element.Text.Trim())]
        );
        return defined.ConvertAll(function =>
        {
            string[] parameters =
            [
                .. function
                    .Lambda.Children.Where(child => child.Name == "bvar")
                    .Select(variable =>
                        variable.Child("ci")?.Text.Trim() is { Length: > 0 } id
                            ? id
                            : throw new ModelException(variable.Place, "<bvar> names no argument", "Put a <ci> in it")
                    ),
            ];

            // Of two arguments with one name the first counts, and the second gets a name that can be written.
            foreach ((int index, string parameter) in parameters.Index())
            {
                if (!symbols.Locals.TryAdd(parameter, place => new Argument(index, parameter) { Place = place }))
                    parameters[index] = $"{parameter} {index + 1}";
            }

            try
            {
                return new FunctionDefinition(
                    Id(function.Element),
                    parameters,
                    mathML.Read(function.Body),
                    function.Element.Place
                );
            }
            catch (ModelException) when (!called.Value.Contains(Id(function.Element)))
            {
                return new FunctionDefinition(
                    Id(function.Element),
                    parameters,
                    new Unspecified("a faulty formula"),
                    function.Element.Place
                );
            }
            finally
            {
                symbols.Locals.Clear();
            }
        });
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
        foreach (XmlTree rule in Items(model, "listOfRules"))
        {
            if (Formula(rule) is not { } formula)
                continue;
            if (rule.Name == "algebraicRule")
            {
                algebraic.Add(formula);
                continue;
            }

            Quantity target = Changed(
                Required(rule, "variable", "species", "specie", "compartment", "name"),
                rule.Place
            );
            if ((target.Rate ?? target.Assignment) is not null)
                throw new ModelException(rule.Place, $"'{target.Id}' has more than one rule", "Remove all but one");
            if (rule.Name == "rateRule" || rule["type"] == "rate")
                target.Rate = formula;
            else
                target.Assignment = formula;
        }

        return algebraic;
    }

    private Expression? ReadKineticLaw(XmlTree? law, string reaction)
    {
        foreach (XmlTree element in Items(law, "listOfLocalParameters").Concat(Items(law, "listOfParameters")))
        {
            string id = Id(element),
                name = symbols.Fresh($"{reaction}_{id}");
            if (!symbols.Locals.TryAdd(id, place => new Reference(name) { Place = place }))
                throw new ModelException(
                    element.Place,
                    $"reaction '{reaction}' has two parameters '{id}'",
                    "Rename or remove one of the two"
                );
            quantities.Add(
                new(name, element.Place)
                {
                    Id = id,
                    Reaction = reaction,
                    DisplayName = DisplayName(element),
                    IsConstant = true,
                    Initial = SbmlNumbers.Attribute(element, "value"),
                }
            );
        }

        Expression? rate = Formula(law);
        symbols.Locals.Clear();
        return rate;
    }

    private List<Participant> ReadSide(XmlTree reaction, string list)
    {
        List<Participant> side = [];
        foreach (XmlTree reference in Items(reaction, list))
        {
            Quantity species = symbols.Find(
                Required(reference, "species", "specie"),
                reference.Place,
                QuantityKind.Species
            );
            side.Add(
                new(
                    species,
                    ReadStoichiometry(reference)
                        ?? new Unspecified($"the missing stoichiometry of {species.Name} in {Id(reaction)}")
                        {
                            Place = reference.Place,
                        }
                )
            );
        }

        return side;
    }

    // Many tools give every reference an id. One that nothing uses or changes is only a label on a number.
    private Expression? ReadStoichiometry(XmlTree reference)
    {
        if (namedStoichiometries.TryGetValue(reference, out Quantity? named))
            return named.Initial is Number number && !symbols.IsUsed(named.Id) && !changed.Contains(named)
                ? number
                : symbols.Refer(named.Id, reference.Place);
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
            UsesValuesFromTriggerTime = Flag(element, "useValuesFromTriggerTime") ?? true,
            IsPersistent = Flag(trigger, "persistent") ?? true,
            InitialValue = Flag(trigger, "initialValue") ?? true,
        };
        HashSet<Quantity> targets = [];
        foreach (XmlTree assignment in Items(element, "listOfEventAssignments"))
        {
            if (Formula(assignment) is not { } value)
                continue;
            Quantity target = Changed(Required(assignment, "variable"), assignment.Place);
            if (target.Assignment is not null || !targets.Add(target))
                throw new ModelException(
                    assignment.Place,
                    $"'{target.Id}' is set by this event, and also {(target.Assignment is null ? "earlier in it" : "by an assignment rule")}",
                    "Remove one of the two"
                );
            read.Assignments.Add((target, value));
        }

        return read;
    }
}
