using System.Xml;
using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>
/// Writes a model as SBML Level 3: Version 2, unless it has a fast reaction, which only Version 1 can express.
/// Local parameters and named stoichiometries become parameters of the model, under the names that laws give them.
/// </summary>
internal sealed class SbmlWriter
{
    private const string ExtendedMath = "http://www.sbml.org/sbml/level3/version1/l3v2extendedmath/version1";

    private readonly Model model;
    private readonly XmlWriter xml;
    private readonly SbmlIds ids;
    private readonly MathMLWriter mathML;
    private readonly int version;
    private readonly Roles roles;
    private readonly HashSet<Quantity> participants;
    private readonly string? defaultCompartment;

    // The ids of the stoichiometries that no attribute can hold, by reaction and position among its participants.
    private readonly OrderedDictionary<(Reaction, int), (string Id, Expression Value)> stoichiometries = [];

    private SbmlWriter(Model model, XmlWriter xml)
    {
        (this.model, this.xml, ids, roles) = (model, xml, new(model), new(model));
        mathML = new(xml, ids, model);
        version = model.Reactions.Any(reaction => reaction.IsFast) ? 1 : 2;
        participants = [.. model.Reactions.SelectMany(Participants).Select(participant => participant.Species)];
        defaultCompartment = OfKind(QuantityKind.Species).Any(species => species.Compartment is null)
            ? ids.Fresh("default_compartment")
            : null;
        foreach (Reaction reaction in model.Reactions)
        {
            foreach ((int index, (Quantity species, Expression count)) in Participants(reaction).Index())
            {
                if (count is not Unspecified && Decimal(count) is null)
                    stoichiometries[(reaction, index)] = (
                        ids.Fresh($"{reaction.Name}_{species.Name}_stoichiometry"),
                        count
                    );
            }
        }
    }

    public static string Write(Model model) => XmlOutput.Of(xml => new SbmlWriter(model, xml).WriteDocument());

    private static IEnumerable<Participant> Participants(Reaction reaction) =>
        reaction.Reactants.Concat(reaction.Products);

    // The text of an attribute that is exactly the value, if there is one.
    private static string? Decimal(Expression? value) =>
        value switch
        {
            Number number
                when FormulaText.Decimal(number.Value) is var text && !text.Contains('/', StringComparison.Ordinal) =>
                text,
            Negation { Operand: Number number } => Decimal(new Number(-number.Value)),
            _ => null,
        };

    private static (string Name, string? Text) InitialAttribute(Quantity quantity) =>
        (quantity.Kind, quantity.Assignment is null ? quantity.Initial : null) switch
        {
            (QuantityKind.Species, Product { Operands: [var amount, Reciprocal { Operand: Reference size }] })
                when quantity.IsConcentration && size.Name == quantity.Compartment.Name => (
                "initialAmount",
                Decimal(amount)
            ),
            (QuantityKind.Species, Product { Operands: [var concentration, Reference size] })
                when !quantity.IsConcentration
                    && quantity.Compartment is { IsZeroDimensional: false } compartment
                    && size.Name == compartment.Name => ("initialConcentration", Decimal(concentration)),
            (QuantityKind.Species, var value) => (
                quantity.IsConcentration ? "initialConcentration" : "initialAmount",
                Decimal(value)
            ),
            (var kind, var value) => (kind == QuantityKind.Compartment ? "size" : "value", Decimal(value)),
        };

    private static string Flag(bool value) => value ? "true" : "false";

    private IEnumerable<Quantity> OfKind(QuantityKind kind) =>
        model.Quantities.Where(quantity => quantity.Kind == kind);

    private void WriteDocument()
    {
        Expression[] special =
        [
            .. ModelCheck
                .Formulas(model)
                .Select(entry => entry.Formula)
                .OfType<Expression>()
                .SelectMany(formula => formula.Parts())
                .Where(part => part is Unspecified or Builtin),
        ];
        mathML.OpenFunction = special.Any(part => part is Unspecified) ? ids.Fresh("unspecified") : null;
        xml.WriteStartElement("sbml", $"http://www.sbml.org/sbml/level3/version{version}/core");
        Attributes(("level", "3"), ("version", $"{version}"));
        if (
            version == 1
            && special.Any(part =>
                part is Builtin { Name: "max" or "min" or "rem" or "quotient" or "implies" or "rateOf" }
            )
        )
            xml.WriteAttributeString("l3v2extendedmath", "required", ExtendedMath, "true");
        Start("model", ("name", model.Name));

        IEnumerable<FunctionDefinition> open = mathML.OpenFunction is null
            ? []
            : [new("", [], new Builtin("notanumber"), default)];
        List("listOfFunctionDefinitions", open.Concat(mathML.Functions), function =>
        {
            Start("functionDefinition", ("id", function.Name == "" ? mathML.OpenFunction : ids[SbmlIds.Key(function)]));
            mathML.WriteLambda(function);
        });
        List(
            "listOfCompartments",
            OfKind(QuantityKind.Compartment).Concat<Quantity?>(defaultCompartment is null ? [] : [null]),
            StartCompartment
        );
        List("listOfSpecies", OfKind(QuantityKind.Species), StartSpecies);
        List(
            "listOfParameters",
            model.Quantities.Where(quantity => quantity.Kind is QuantityKind.Parameter or QuantityKind.Stoichiometry),
            parameter => StartQuantity("parameter", parameter)
        );
        List("listOfInitialAssignments", InitialAssignments(), assignment =>
            StartFormula("initialAssignment", assignment.Value, ("symbol", assignment.Id))
        );
        List("listOfRules", Rules(), rule => StartFormula(rule.Kind, rule.Formula, ("variable", rule.Id)));
        List("listOfReactions", model.Reactions, StartReaction);
        List("listOfEvents", model.Events, StartEvent);
        xml.WriteEndDocument();
    }

    private IEnumerable<(string Id, Expression Value)> InitialAssignments() =>
        model
            .Quantities.Where(quantity =>
                quantity is { Initial: not null, Assignment: null } && InitialAttribute(quantity).Text is null
            )
            .Select(quantity => (ids[quantity.Name], quantity.Initial!))
            .Concat(stoichiometries.Values.Where(stoichiometry => stoichiometry.Value is Number));

    private IEnumerable<(string Kind, string? Id, Expression Formula)> Rules()
    {
        foreach (Quantity quantity in model.Quantities)
        {
            if ((quantity.Assignment ?? quantity.Rate) is { } formula)
                yield return (quantity.Assignment is null ? "rateRule" : "assignmentRule", ids[quantity.Name], formula);
        }

        foreach (
            (string id, Expression value) in stoichiometries.Values.Where(stoichiometry =>
                stoichiometry.Value is not Number
            )
        )
            yield return ("assignmentRule", id, value);
        foreach (Expression rule in model.AlgebraicRules)
            yield return ("algebraicRule", null, rule);
    }

    // For a species the flag changes the meaning, so it is set only where the model sets it.
    private bool IsConstant(Quantity quantity) =>
        (quantity.Assignment ?? quantity.Rate) is null
        && !roles.IsReset(quantity)
        && (quantity.IsConstant || (quantity.Kind != QuantityKind.Species && roles.Of(quantity) == Role.Parameter));

    private void StartQuantity(string element, Quantity quantity) =>
        Start(
            element,
            ("id", ids[quantity.Name]),
            Name(quantity.Name, quantity.Name, quantity.DisplayName),
            InitialAttribute(quantity),
            ("constant", Flag(IsConstant(quantity)))
        );

    private void StartCompartment(Quantity? compartment)
    {
        if (compartment is null)
            Start("compartment", ("id", defaultCompartment), ("size", "1"), ("constant", "true"));
        else
            StartQuantity("compartment", compartment);
        Attributes(("spatialDimensions", compartment is { IsZeroDimensional: true } ? "0" : "3"));
    }

    private void StartSpecies(Quantity species)
    {
        StartQuantity("species", species);
        Attributes(
            ("compartment", species.Compartment is { } compartment ? ids[compartment.Name] : defaultCompartment),
            ("hasOnlySubstanceUnits", Flag(!species.IsConcentration)),
            (
                "boundaryCondition",
                Flag(
                    species.IsBoundary
                        || (
                            !Roles.Reacts(species)
                            && (participants.Contains(species) || species.IsConstant != IsConstant(species))
                        )
                )
            ),
            ("conversionFactor", species.ConversionFactor is { } factor ? ids[factor.Name] : null)
        );
    }

    private void StartReaction(Reaction reaction)
    {
        Start(
            "reaction",
            ("id", ids[reaction.Name]),
            Name(reaction.Name, reaction.Name, reaction.DisplayName),
            ("reversible", Flag(reaction.IsReversible)),
            ("fast", version == 1 ? Flag(reaction.IsFast) : null)
        );
        int position = 0;
        List("listOfReactants", reaction.Reactants, StartReference);
        List("listOfProducts", reaction.Products, StartReference);
        IEnumerable<string> modifiers = (reaction.Rate is null ? [] : mathML.NamesIn(reaction.Rate))
            .Where(name => model.Index.Quantities.GetValueOrDefault(name) is { Kind: QuantityKind.Species })
            .Except(Participants(reaction).Select(participant => participant.Species.Name));
        List("listOfModifiers", modifiers, name => Start("modifierSpeciesReference", ("species", ids[name])));
        Formula("kineticLaw", reaction.Rate);

        void StartReference(Participant participant)
        {
            (string? id, Expression? value) = stoichiometries.GetValueOrDefault((reaction, position++));
            Start(
                "speciesReference",
                ("id", id),
                ("species", ids[participant.Species.Name]),
                ("stoichiometry", Decimal(participant.Stoichiometry)),
                ("constant", Flag(value is null or Number))
            );
        }
    }

    private void StartEvent(ModelEvent change)
    {
        Start(
            "event",
            ("id", ids[SbmlIds.Key(change)]),
            Name(SbmlIds.Key(change), change.Name, change.DisplayName),
            ("useValuesFromTriggerTime", Flag(change.UsesValuesFromTriggerTime))
        );
        Formula(
            "trigger",
            change.Trigger ?? new Builtin("false"),
            ("initialValue", Flag(change.InitialValue)),
            ("persistent", Flag(change.IsPersistent))
        );
        Formula("priority", change.Priority);
        Formula("delay", change.Delay);
        List("listOfEventAssignments", change.Assignments, assignment =>
            StartFormula("eventAssignment", assignment.Value, ("variable", ids[assignment.Target.Name]))
        );
    }

    // A name that could not be the id is kept for display.
    private (string, string?) Name(string key, string name, string? displayName) =>
        ("name", displayName ?? (ids[key] == name ? null : name));

    // Version 1 forbids empty lists.
    private void List<T>(string element, IEnumerable<T> items, Action<T> start)
    {
        T[] all = [.. items];
        if (all.Length == 0)
            return;
        Start(element);
        foreach (T item in all)
        {
            start(item);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private void Formula(
        string element,
        Expression? formula,
        params ReadOnlySpan<(string Name, string? Value)> attributes
    )
    {
        if (formula is null)
            return;
        StartFormula(element, formula, attributes);
        xml.WriteEndElement();
    }

    private void StartFormula(
        string element,
        Expression formula,
        params ReadOnlySpan<(string Name, string? Value)> attributes
    )
    {
        Start(element, attributes);
        mathML.WriteMath(formula);
    }

    private void Start(string element, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.WriteStartElement(element);
        Attributes(attributes);
    }

    private void Attributes(params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        foreach ((string name, string? value) in attributes)
        {
            if (value is not null)
                xml.WriteAttributeString(name, DecoratedXml.Writable(value));
        }
    }
}
