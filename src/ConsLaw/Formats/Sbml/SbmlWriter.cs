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
            NameStoichiometries(reaction);
    }

    public static string Write(Model model) => XmlOutput.Of(xml => new SbmlWriter(model, xml).WriteDocument());

    private static IEnumerable<Participant> Participants(Reaction reaction) =>
        reaction.Reactants.Concat(reaction.Products);

    // The text of an attribute that is exactly the value, if there is one.
    private static string? Decimal(Expression? value) =>
        value switch
        {
            Number number => Decimals.Exact(number.Value),
            Negation { Operand: Number number } => Decimal(new Number(-number.Value)),
            _ => null,
        };

    // The text is null where the value needs an initial assignment, or there is none.
    private static (string Name, string? Text) InitialAttribute(Quantity quantity)
    {
        Expression? value = quantity.Assignment is null ? quantity.Initial : null;
        return quantity.Kind switch
        {
            QuantityKind.Species => InitialAttribute(quantity, value),
            QuantityKind.Compartment => ("size", Decimal(value)),
            _ => ("value", Decimal(value)),
        };
    }

    // A value that converts with the compartment's size is written as it was before the conversion.
    private static (string Name, string? Text) InitialAttribute(Quantity species, Expression? value)
    {
        string? size = species.Compartment is { IsZeroDimensional: false } compartment ? compartment.Name : null;
        if (species.IsConcentration)
        {
            if (value is Product { Operands: [var amount, Reciprocal { Operand: Reference per }] } && per.Name == size)
                return ("initialAmount", Decimal(amount));
            return ("initialConcentration", Decimal(value));
        }

        if (value is Product { Operands: [var concentration, Reference times] } && times.Name == size)
            return ("initialConcentration", Decimal(concentration));
        return ("initialAmount", Decimal(value));
    }

    private static bool IsBeyondVersion1(Expression part) =>
        part is Builtin { Name: "max" or "min" or "rem" or "quotient" or "implies" or "rateOf" };

    private static string Flag(bool value) => value ? "true" : "false";

    private IEnumerable<Quantity> OfKind(QuantityKind kind) =>
        model.Quantities.Where(quantity => quantity.Kind == kind);

    private void NameStoichiometries(Reaction reaction)
    {
        foreach ((int index, (Quantity species, Expression count)) in Participants(reaction).Index())
        {
            if (count is Unspecified || Decimal(count) is not null)
                continue;
            string id = ids.Fresh($"{reaction.Name}_{species.Name}_stoichiometry");
            stoichiometries[(reaction, index)] = (id, count);
        }
    }

    private IEnumerable<Expression> PartsOfFormulas() =>
        ModelCheck.Formulas(model).SelectMany(entry => entry.Formula?.Parts() ?? []);

    private void WriteDocument()
    {
        xml.WriteStartElement("sbml", $"http://www.sbml.org/sbml/level3/version{version}/core");
        Attributes(("level", "3"), ("version", $"{version}"));
        if (version == 1 && PartsOfFormulas().Any(IsBeyondVersion1))
            xml.WriteAttributeString("l3v2extendedmath", "required", ExtendedMath, "true");
        Start("model", ("name", model.Name));
        WriteFunctions();
        WriteQuantities();
        List("listOfInitialAssignments", InitialAssignments(), assignment =>
            StartFormula("initialAssignment", assignment.Value, ("symbol", assignment.Id))
        );
        List("listOfRules", Rules(), rule => StartFormula(rule.Kind, rule.Formula, ("variable", rule.Id)));
        List("listOfReactions", model.Reactions, StartReaction);
        List("listOfEvents", model.Events, StartEvent);
        xml.WriteEndDocument();
    }

    private void WriteFunctions()
    {
        var functions = mathML.Functions.Select(function => (Id: ids[SbmlIds.Key(function)], function)).ToList();
        if (PartsOfFormulas().Any(part => part is Unspecified))
        {
            mathML.OpenFunction = ids.Fresh("unspecified");
            functions.Insert(0, (mathML.OpenFunction, new("", [], new Builtin("notanumber"), default)));
        }

        List("listOfFunctionDefinitions", functions, entry => StartFunction(entry.Id, entry.function));
    }

    private void StartFunction(string id, FunctionDefinition function)
    {
        Start("functionDefinition", ("id", id));
        mathML.WriteLambda(function);
    }

    private void WriteQuantities()
    {
        // Null stands for the default compartment.
        List<Quantity?> compartments = [.. OfKind(QuantityKind.Compartment)];
        if (defaultCompartment is not null)
            compartments.Add(null);
        List("listOfCompartments", compartments, StartCompartment);
        List("listOfSpecies", OfKind(QuantityKind.Species), StartSpecies);

        IEnumerable<Quantity> parameters = model.Quantities.Where(quantity =>
            quantity.Kind is QuantityKind.Parameter or QuantityKind.Stoichiometry
        );
        List("listOfParameters", parameters, parameter => StartQuantity("parameter", parameter));
    }

    private IEnumerable<(string Id, Expression Value)> InitialAssignments()
    {
        foreach (Quantity quantity in model.Quantities)
        {
            if (quantity is { Initial: { } value, Assignment: null } && InitialAttribute(quantity).Text is null)
                yield return (ids[quantity.Name], value);
        }

        foreach ((string id, Expression value) in stoichiometries.Values.Where(named => named.Value is Number))
            yield return (id, value);
    }

    private IEnumerable<(string Kind, string? Id, Expression Formula)> Rules()
    {
        foreach (Quantity quantity in model.Quantities)
        {
            if ((quantity.Assignment ?? quantity.Rate) is { } formula)
                yield return (quantity.Assignment is null ? "rateRule" : "assignmentRule", ids[quantity.Name], formula);
        }

        foreach ((string id, Expression value) in stoichiometries.Values.Where(named => named.Value is not Number))
            yield return ("assignmentRule", id, value);
        foreach (Expression rule in model.AlgebraicRules)
            yield return ("algebraicRule", null, rule);
    }

    // For a species the flag changes the meaning, so it is set only where the model sets it.
    private bool IsConstant(Quantity quantity) =>
        (quantity.Assignment ?? quantity.Rate) is null
        && !roles.IsReset(quantity)
        && (quantity.IsConstant || (quantity.Kind != QuantityKind.Species && roles.Of(quantity) == Role.Parameter));

    // SBML wants the flag on a species that takes part in reactions and is not changed by them. It also stands in
    // for "constant" on one that a rule or an event changes.
    private bool IsBoundary(Quantity species)
    {
        if (species.IsBoundary)
            return true;
        bool losesConstancy = species.IsConstant != IsConstant(species);
        return !Roles.Reacts(species) && (participants.Contains(species) || losesConstancy);
    }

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
            ("boundaryCondition", Flag(IsBoundary(species))),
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
        List("listOfModifiers", Modifiers(reaction), name => Start("modifierSpeciesReference", ("species", ids[name])));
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

    // The species in the rate that are on neither side.
    private IEnumerable<string> Modifiers(Reaction reaction)
    {
        if (reaction.Rate is null)
            return [];
        return mathML
            .NamesIn(reaction.Rate)
            .Where(name => model.Index.Quantities.GetValueOrDefault(name) is { Kind: QuantityKind.Species })
            .Except(Participants(reaction).Select(participant => participant.Species.Name));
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
