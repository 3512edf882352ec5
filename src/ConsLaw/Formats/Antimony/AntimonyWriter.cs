using System.Text;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Writes any model as Antimony. What the language lacks is put in terms that give the same laws.</summary>
internal sealed class AntimonyWriter
{
    private readonly Model model;
    private readonly Dictionary<string, string> names;
    private readonly HashSet<string> taken;
    private readonly FormulaText formulas;
    private readonly StringBuilder text = new();

    // Statements that define the names made up while writing.
    private readonly List<string> auxiliaries = [];
    private readonly HashSet<string> spentStoichiometries = [];
    private readonly Dictionary<Unspecified, string> openValues = [];

    private AntimonyWriter(Model model)
    {
        this.model = model;
        string[] originals =
        [
            .. model
                .Quantities.Select(quantity => quantity.Name)
                .Concat(model.Reactions.Select(reaction => reaction.Name))
                .Concat(model.Functions.SelectMany(function => function.Parameters))
                .Distinct(),
        ];

        // Functions and events have name spaces of their own in a model, but not in Antimony.
        string[] identifiers = Identifiers.For(
            [
                .. originals,
                .. model.Functions.Select(function => function.Name),
                .. model.Events.Select(change => change.Name),
            ],
            AntimonyWords.Reserved,
            mayStartWithUnderscore: true
        );
        string[] keys =
        [
            .. originals,
            .. model.Functions.Select(function => FunctionKey(function.Name)),
            .. model.Events.Select(EventKey),
        ];
        (names, taken) = (keys.Zip(identifiers).ToDictionary(), [.. identifiers]);
        formulas = new(name => names[name], NameOpenValue) { RenameFunction = name => names[FunctionKey(name)] };
    }

    /// <exception cref="ModelException">A function's formula is left open, which Antimony cannot say.</exception>
    public static string Write(Model model) => new AntimonyWriter(model).Write();

    private static string FunctionKey(string name) => $"{name}(";

    private static string EventKey(ModelEvent change) => $"{change.Name}:";

    private static string Quoted(string words) =>
        $"\"{Printable.OneLine(words).Replace('"', '\'').Replace('\\', '/')}\"";

    private string Write()
    {
        foreach (string note in model.Notes)
            text.Append("// ").Append(Printable.OneLine(note).TrimEnd('\\', ' ')).Append('\n');

        // libAntimony wants a function defined before it is used.
        foreach (FunctionDefinition function in Dependencies.CalleesFirst(model))
            WriteFunction(function);
        string title = string.Concat(model.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        text.Append("model *")
            .Append(
                Fresh(
                    Identifiers.For(
                        [title is "" ? "model" : title],
                        AntimonyWords.Reserved,
                        mayStartWithUnderscore: true
                    )[0]
                )
            )
            .Append("()\n");

        IReadOnlyList<Quantity> all = model.Quantities;
        Section(
            "Compartments and species",
            all.Where(quantity => quantity.Kind == QuantityKind.Compartment)
                .Select(compartment => $"compartment {names[compartment.Name]};")
                .Concat(all.Where(quantity => quantity.Kind == QuantityKind.Species).Select(Declaration))
        );
        Section("Reactions", model.Reactions.Select(Statement));
        Section(
            "Equations",
            all.Where(quantity => quantity.Rate is not null)
                .Select(variable => $"{names[variable.Name]}' = {formulas.Write(variable.Rate!)};")
        );
        Section(
            "Rules",
            all.Where(quantity => quantity.Assignment is not null)
                .Select(ruled => $"{names[ruled.Name]} := {formulas.Write(ruled.Assignment!)};")
                .Concat(model.AlgebraicRules.Select(rule => $"0 = {formulas.Write(rule)};"))
        );
        Section("Events", model.Events.Where(change => change.Assignments.Count > 0).Select(Statement));
        Section("Stoichiometries and values that the model leaves open", auxiliaries);
        Section(
            "Values",
            all.Where(quantity =>
                    quantity is { Assignment: null, Initial: { } value } && !value.Parts().OfType<Unspecified>().Any()
                )
                .Select(quantity => $"{names[quantity.Name]} = {formulas.Write(quantity.Initial!)};")
        );
        Section("Constants and variables", Constancy());
        Section(
            "Display names",
            all.Select(quantity =>
                    DisplayName(
                        quantity.Name,
                        quantity.DisplayName ?? (names[quantity.Name] == quantity.Name ? null : quantity.Name)
                    )
                )
                .Concat(model.Reactions.Select(reaction => DisplayName(reaction.Name, reaction.DisplayName)))
                .Concat(
                    model
                        .Events.Where(change => change.Assignments.Count > 0)
                        .Select(change => DisplayName(EventKey(change), change.DisplayName))
                )
                .OfType<string>()
        );
        return text.Append("end\n").ToString();

        string? DisplayName(string key, string? shown) => shown is null ? null : $"{names[key]} is {Quoted(shown)};";
    }

    private void Section(string heading, IEnumerable<string> statements)
    {
        foreach ((int index, string statement) in statements.Index())
            text.Append(index > 0 ? "" : $"{(text[^2] == ')' ? "" : "\n")}  // {heading}\n")
                .Append("  ")
                .Append(statement)
                .Append('\n');
    }

    private void WriteFunction(FunctionDefinition function)
    {
        if (function.Body.Parts().OfType<Unspecified>().FirstOrDefault() is { } open)
            throw new ModelException(
                function.Place,
                $"the function '{function.Name}' holds {open.Description}, which Antimony cannot express",
                "Give it a formula, or convert to SBML"
            );
        text.Append("function ")
            .Append(names[FunctionKey(function.Name)])
            .Append('(')
            .AppendJoin(", ", function.Parameters.Select(parameter => names[parameter]))
            .Append(")\n  ")
            .Append(formulas.Write(function.Body))
            .Append(";\nend\n\n");
    }

    // In a compartment of dimension zero, a species is an amount.
    private string Declaration(Quantity species) =>
        $"{(species.IsConstant ? "const " : "")}{(species.Compartment is not null && !species.IsConcentration ? "substanceOnly " : "")}species {Marked(species)}"
        + (species.Compartment is null ? ";" : $" in {names[species.Compartment.Name]};");

    private string Marked(Quantity species) =>
        species.IsBoundary || species.IsConstant || (species.Rate ?? species.Assignment) is not null
            ? $"${names[species.Name]}"
            : names[species.Name];

    // A fast reaction's formula says where its equilibrium lies, and its flux is unknown, like that of a reaction without a rate.
    private string Statement(Reaction reaction)
    {
        string rate =
            reaction.Rate is null or Unspecified ? ""
            : reaction.IsFast ? $" // Fast: at equilibrium, 0 = {FormulaText.Excerpt(reaction.Rate)}"
            : $" {formulas.Write(reaction.Rate)};";
        string reactants = Side(reaction.Reactants),
            products = Side(reaction.Products);
        return $"{names[reaction.Name]}:{reactants} {(reaction.IsReversible ? "->" : "=>")}{(reactants is "" && products is "" ? $" ${Fresh("nothing")}" : products)};{rate}";

        string Side(IReadOnlyList<Participant> side) =>
            string.Join(" +", side.Select(participant => $" {Coefficient(participant)}{Marked(participant.Species)}"));
    }

    // A stoichiometry is a decimal, or a name that no other one has. A conversion factor becomes part of it.
    private string Coefficient(Participant participant)
    {
        Expression value = participant.Species.ConversionFactor is { } factor
            ? new Product(participant.Stoichiometry, new Reference(factor.Name))
            : participant.Stoichiometry;
        if (
            value is Number { Value.Sign: >= 0 } number
            && FormulaText.Decimal(number.Value) is var digits
            && !digits.Contains('/', StringComparison.Ordinal)
        )
            return number.Value.IsOne ? "" : $"{digits} ";
        if (
            value is Reference reference
            && Stoichiometries.Contains(reference.Name)
            && spentStoichiometries.Add(reference.Name)
        )
            return $"{names[reference.Name]} ";
        string formula = formulas.Write(value),
            name = Fresh($"stoichiometry{auxiliaries.Count + 1}");
        auxiliaries.Add($"{name} := {formula};");
        return $"{name} ";
    }

    private HashSet<string> Stoichiometries =>
        field ??= [
            .. model
                .Quantities.Where(quantity => quantity.Kind is QuantityKind.Stoichiometry)
                .Select(quantity => quantity.Name),
        ];

    private string Statement(ModelEvent change) =>
        $"{names[EventKey(change)]}: at {(change.Delay is null ? "" : $"{formulas.Write(change.Delay)} after ")}({(change.Trigger is null ? "false" : formulas.Write(change.Trigger))})"
        + (change.Priority is null ? "" : $", priority = {formulas.Write(change.Priority)}")
        + (change.InitialValue ? "" : ", t0 = false")
        + (change.IsPersistent ? "" : ", persistent = false")
        + (change.UsesValuesFromTriggerTime ? "" : ", fromTrigger = false")
        + $": {string.Join(", ", change.Assignments.Select(assignment => $"{names[assignment.Target.Name]} = {formulas.Write(assignment.Value)}"))};";

    private IEnumerable<string> Constancy()
    {
        HashSet<Quantity> reset =
        [
            .. model.Events.SelectMany(change => change.Assignments).Select(assignment => assignment.Target),
        ];
        return model
            .Quantities.Where(quantity => quantity.Kind != QuantityKind.Species)
            .GroupBy(quantity =>
                (quantity.Rate ?? quantity.Assignment) is not null
                || reset.Contains(quantity)
                || (!quantity.IsConstant && model.AlgebraicRules.Count > 0)
                    ? "var"
                    : "const"
            )
            .SelectMany(group =>
                group
                    .Chunk(10)
                    .Select(line => $"{group.Key} {string.Join(", ", line.Select(quantity => names[quantity.Name]))};")
            );
    }

    // The name of a reaction without a rate is Antimony's only way to speak of an unknown function of time.
    private string NameOpenValue(Unspecified open)
    {
        if (openValues.TryGetValue(open, out string? name))
            return name;
        name = openValues[open] = Fresh($"unknown{openValues.Count + 1}");
        auxiliaries.Add($"{name}: -> ${Fresh($"{name}_sink")}; // {Printable.OneLine(open.Description)}.");
        return name;
    }

    private string Fresh(string name) => FreshName.Add(name, taken);
}
