using System.Text;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Writes any model as Antimony. What the language lacks is put in terms that give the same laws.</summary>
internal sealed class AntimonyWriter
{
    private const int NamesPerLine = 10;

    private readonly Model model;
    private readonly AntimonyNames names;
    private readonly FormulaText formulas;
    private readonly StringBuilder text = new();

    // Statements that define the names made up while writing.
    private readonly List<string> auxiliaries = [];
    private readonly Dictionary<Unspecified, string> openValues = [];

    // The model's named stoichiometries that no reaction has used yet.
    private readonly HashSet<string> freeStoichiometries;
    private bool hasSection;

    private AntimonyWriter(Model model)
    {
        (this.model, names) = (model, new(model));
        formulas = new(name => names[name], NameOpenValue) { RenameFunction = names.OfFunction };
        freeStoichiometries = [.. OfKind(QuantityKind.Stoichiometry).Select(quantity => quantity.Name)];
    }

    private IEnumerable<ModelEvent> EventsWithEffect => model.Events.Where(change => change.Assignments.Count > 0);

    /// <exception cref="ModelException">A function's formula is left open, which Antimony cannot say.</exception>
    public static string Write(Model model) => new AntimonyWriter(model).Write();

    private static string Quoted(string words) =>
        $"\"{Printable.OneLine(words).Replace('"', '\'').Replace('\\', '/')}\"";

    private static bool HasRule(Quantity quantity) => (quantity.Rate ?? quantity.Assignment) is not null;

    private static bool IsTruthValue(Expression formula) =>
        (formula as Builtin)?.Name switch
        {
            "eq" or "neq" or "lt" or "leq" or "gt" or "geq" => true,
            "and" or "or" or "xor" or "not" or "implies" or "true" or "false" => true,
            _ => false,
        };

    private string Write()
    {
        // A backslash at the end would carry a comment over to the next line.
        foreach (string note in model.Notes)
            Line($"// {Printable.OneLine(note).TrimEnd('\\', ' ')}");

        // libAntimony wants a function defined before it is used.
        foreach (FunctionDefinition function in Dependencies.CalleesFirst(model))
            WriteFunction(function);

        Line($"model *{names.FreshTitle(model.Name)}()");
        Section("Compartments and species", Declarations());
        Section("Reactions", model.Reactions.Select(Statement));
        Section("Equations", Equations());
        Section("Rules", Rules());
        Section("Events", EventsWithEffect.Select(Statement));
        Section("Stoichiometries and values that the model leaves open", auxiliaries);
        Section("Values", Values());
        Section("Constants and variables", Constancy());
        Section("Display names", DisplayNames());
        Line("end");
        return text.ToString();
    }

    private void Line(string line = "") => text.Append(line).Append('\n');

    private void Section(string heading, IEnumerable<string> statements)
    {
        string[] lines = [.. statements];
        if (lines.Length == 0)
            return;
        if (hasSection)
            Line();
        hasSection = true;
        Line($"  // {heading}");
        foreach (string statement in lines)
            Line($"  {statement}");
    }

    // libAntimony takes -o for the arrow of an interaction, even at the start of -omega.
    private string Formula(Expression formula) =>
        formulas.Write(formula).Replace("-o", "- o", StringComparison.Ordinal);

    private IEnumerable<Quantity> OfKind(QuantityKind kind) =>
        model.Quantities.Where(quantity => quantity.Kind == kind);

    private void WriteFunction(FunctionDefinition function)
    {
        if (function.Body.Parts().OfType<Unspecified>().FirstOrDefault() is { } open)
            throw new ModelException(
                function.Place,
                $"the function '{function.Name}' holds {open.Description}, which Antimony cannot express",
                "Give it a formula, or convert to SBML"
            );
        string parameters = string.Join(", ", function.Parameters.Select(parameter => names[parameter]));
        Line($"function {names.OfFunction(function.Name)}({parameters})");
        Line($"  {Formula(function.Body)};");
        Line("end");
        Line();
    }

    private IEnumerable<string> Declarations() =>
        OfKind(QuantityKind.Compartment)
            .Select(compartment => $"compartment {names[compartment.Name]};")
            .Concat(OfKind(QuantityKind.Species).Select(Declaration));

    private string Declaration(Quantity species)
    {
        string constancy = species.IsConstant ? "const " : "";
        if (species.Compartment is not { } compartment)
            return $"{constancy}species {Marked(species)};";

        // In a compartment of dimension zero, too, a species is an amount.
        string measure = species.IsConcentration ? "" : "substanceOnly ";
        return $"{constancy}{measure}species {Marked(species)} in {names[compartment.Name]};";
    }

    private string Marked(Quantity species) =>
        species.IsBoundary || species.IsConstant || HasRule(species) ? $"${names[species.Name]}" : names[species.Name];

    private string Statement(Reaction reaction)
    {
        string rate = Rate(reaction);
        (string reactants, string products) = (Side(reaction.Reactants), Side(reaction.Products));
        if (reactants is "" && products is "")
            products = $" ${names.Fresh("nothing")}";
        string arrow = reaction.IsReversible ? "->" : "=>";
        return $"{names[reaction.Name]}:{reactants} {arrow}{products};{rate}";
    }

    // A fast reaction's formula says where its equilibrium lies. Its flux is unknown, as if it had no rate.
    private string Rate(Reaction reaction) =>
        reaction.Rate switch
        {
            null or Unspecified => "",
            var rate when reaction.IsFast => $" // Fast: at equilibrium, 0 = {FormulaText.Excerpt(rate)}",
            var rate => $" {Formula(rate)};",
        };

    private string Side(IReadOnlyList<Participant> side) =>
        string.Join(" +", side.Select(participant => $" {Coefficient(participant)}{Marked(participant.Species)}"));

    // A stoichiometry is a decimal, or a name that no other one has. A conversion factor becomes part of it.
    private string Coefficient(Participant participant)
    {
        Expression value = participant.Species.ConversionFactor is { } factor
            ? new Product(participant.Stoichiometry, new Reference(factor.Name))
            : participant.Stoichiometry;
        if (value is Number { Value.Sign: >= 0 } number && Decimals.Exact(number.Value) is { } digits)
            return number.Value.IsOne ? "" : $"{digits} ";
        if (value is Reference reference && freeStoichiometries.Remove(reference.Name))
            return $"{names[reference.Name]} ";

        string formula = Formula(value);
        string name = names.Fresh($"stoichiometry{auxiliaries.Count + 1}");
        auxiliaries.Add($"{name} := {formula};");
        return $"{name} ";
    }

    private IEnumerable<string> Equations() =>
        from variable in model.Quantities
        where variable.Rate is not null
        select $"{names[variable.Name]}' = {Formula(variable.Rate!)};";

    private IEnumerable<string> Rules()
    {
        foreach (Quantity quantity in model.Quantities)
        {
            if (quantity.Assignment is { } formula)
                yield return $"{names[quantity.Name]} := {Formula(formula)};";
        }

        foreach (Expression rule in model.AlgebraicRules)
            yield return $"0 = {Formula(rule)};";
    }

    private string Statement(ModelEvent change)
    {
        string delay = change.Delay is null ? "" : $"{Formula(change.Delay)} after ";
        List<string> conditions = [$"{delay}({Formula(Trigger(change))})"];
        if (change.Priority is not null)
            conditions.Add($"priority = {Formula(change.Priority)}");
        if (!change.InitialValue)
            conditions.Add("t0 = false");
        if (!change.IsPersistent)
            conditions.Add("persistent = false");
        if (!change.UsesValuesFromTriggerTime)
            conditions.Add("fromTrigger = false");
        IEnumerable<string> effects = change.Assignments.Select(set =>
            $"{names[set.Target.Name]} = {Formula(set.Value)}"
        );
        return $"{names.OfEvent(change)}: at {string.Join(", ", conditions)}: {string.Join(", ", effects)};";
    }

    // libAntimony refuses a number as a trigger, where SBML takes all but 0 for true.
    private static Expression Trigger(ModelEvent change) =>
        change.Trigger switch
        {
            null => new Builtin("false"),
            var trigger when IsTruthValue(trigger) => trigger,
            var number => new Builtin("neq", number, new Number(0)),
        };

    private IEnumerable<string> Values()
    {
        foreach (Quantity quantity in model.Quantities)
        {
            if (quantity is { Assignment: null, Initial: { } value } && !value.Parts().OfType<Unspecified>().Any())
                yield return $"{names[quantity.Name]} = {Value(quantity, value)};";
        }
    }

    // libAntimony takes -43/c and -43*c for an amount and a concentration in c, and loses the sign.
    private string Value(Quantity quantity, Expression value)
    {
        string formula = Formula(value);
        if (quantity.Compartment is not { } compartment || formula is not ['-', >= '0' and <= '9', ..])
            return formula;
        string size = names[compartment.Name];
        bool isScaled = value is Product && formula.EndsWith(size, StringComparison.Ordinal);
        bool isSingleTerm = !formula.Contains(' ', StringComparison.Ordinal);
        return isScaled && isSingleTerm ? $"-({formula[1..]})" : formula;
    }

    private IEnumerable<string> Constancy()
    {
        HashSet<Quantity> reset = [.. model.Events.SelectMany(change => change.Assignments).Select(set => set.Target)];
        return from quantity in model.Quantities
            where quantity.Kind != QuantityKind.Species
            group names[quantity.Name] by CanChange(quantity) ? "var" : "const" into alike
            from line in alike.Chunk(NamesPerLine)
            select $"{alike.Key} {string.Join(", ", line)};";

        bool CanChange(Quantity quantity) =>
            HasRule(quantity) || reset.Contains(quantity) || (!quantity.IsConstant && model.AlgebraicRules.Count > 0);
    }

    private IEnumerable<string> DisplayNames()
    {
        (string Name, string? Shown)[] all =
        [
            .. model.Quantities.Select(quantity => (names[quantity.Name], DisplayName(quantity))),
            .. model.Reactions.Select(reaction => (names[reaction.Name], reaction.DisplayName)),
            .. EventsWithEffect.Select(change => (names.OfEvent(change), change.DisplayName)),
        ];
        return all.Where(part => part.Shown is not null).Select(part => $"{part.Name} is {Quoted(part.Shown!)};");
    }

    // A name that had to change is kept for display.
    private string? DisplayName(Quantity quantity) =>
        quantity.DisplayName ?? (names[quantity.Name] == quantity.Name ? null : quantity.Name);

    // The name of a reaction without a rate is Antimony's only way to speak of an unknown function of time.
    private string NameOpenValue(Unspecified open)
    {
        if (openValues.TryGetValue(open, out string? name))
            return name;
        name = names.Fresh($"unknown{openValues.Count + 1}");
        openValues.Add(open, name);
        auxiliaries.Add($"{name}: -> ${names.Fresh($"{name}_sink")}; // {Printable.OneLine(open.Description)}.");
        return name;
    }
}
