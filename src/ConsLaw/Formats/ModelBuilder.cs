using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Collects the parts of a text model, in which a name may be used before it is declared, or without.</summary>
internal sealed class ModelBuilder(string source)
{
    private readonly OrderedDictionary<string, Quantity> quantities = [];
    private readonly Dictionary<string, Reference> sharedReferences = [];
    private readonly HashSet<Quantity> declared = [];

    // Species and quantities with equations, in the order in which they became such, perhaps twice.
    private readonly List<Quantity> variables = [];

    /// <summary>The stoichiometry of a species that is written without one.</summary>
    public static Number One { get; } = new(1);

    public IEnumerable<Quantity> Quantities => quantities.Values;

    public IEnumerable<Quantity> Undeclared => Quantities.Where(quantity => !declared.Contains(quantity));

    public List<Reaction> Reactions { get; } = [];

    public List<Expression> AlgebraicRules { get; } = [];

    public List<ModelEvent> Events { get; } = [];

    public OrderedDictionary<string, FunctionDefinition> Functions { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>A stem for numbered names that clash with no word of the text, so that they can be given out while it is read.</summary>
    public static string UnusedPrefix(string text, string prefix)
    {
        for (int start = 0; (start = text.IndexOf(prefix, start, StringComparison.Ordinal)) >= 0; start++)
        {
            ReadOnlySpan<char> rest = text.AsSpan(start + prefix.Length);
            if (
                start > 0
                && !char.IsAsciiLetter(text[start - 1])
                && text[start - 1] is not ('#' or '_')
                && rest.TrimStart("0123456789") is var after
                && after.Length < rest.Length
                && Openings.WordLength(after[..Math.Min(after.Length, 1)]) == 0
            )
                (prefix, start) = (prefix + "_", 0);
        }

        return prefix;
    }

    public Quantity? Find(string name) => quantities.GetValueOrDefault(name);

    public Quantity Mention(string name, SourcePlace place, string? id = null)
    {
        if (!quantities.TryGetValue(name, out Quantity? quantity))
            quantities.Add(name, quantity = new(name, place) { Id = id ?? name });
        return quantity;
    }

    /// <summary>For formats in which each name is declared once.</summary>
    public Quantity Declare(string name, SourcePlace place, string? id = null)
    {
        Quantity quantity = Mention(name, place, id);
        if (!declared.Add(quantity))
            throw new ModelException(
                place,
                $"'{quantity.Id}' is already declared, on line {quantity.Place.Line}",
                "Remove or rename one of the two"
            );
        quantity.Place = place;
        return quantity;
    }

    public void RequireDeclarations()
    {
        if (Undeclared.FirstOrDefault() is { } unknown)
            throw new ModelException(
                unknown.Place,
                $"'{unknown.Name}' is not declared",
                Spelling.Advice(unknown.Name, declared.Select(quantity => quantity.Name))
            );
    }

    /// <summary>The name, with as many underscores after it as make it that of no quantity.</summary>
    public string Unused(string name)
    {
        while (quantities.ContainsKey(name))
            name += "_";
        return name;
    }

    /// <summary>What a name in a formula stands for; a <see cref="FormulaParser"/> takes this.</summary>
    public Expression Refer(string name, SourcePlace place) =>
        new Reference(Mention(name, place).Name) { Place = place };

    /// <summary>The same for large generated networks: one node, placed at the first use, serves all uses of a name.</summary>
    public Expression ReferShared(string name, SourcePlace place) =>
        sharedReferences.TryGetValue(name, out Reference? known)
            ? known
            : sharedReferences[name] = new(Mention(name, place).Name) { Place = place };

    /// <summary>The product of a coefficient and of each reactant to the power of its stoichiometry.</summary>
    public Expression MassAction(Expression coefficient, ReadOnlySpan<Participant> reactants, SourcePlace place)
    {
        int first = coefficient is Number { Value.IsOne: true } && !reactants.IsEmpty ? 0 : 1;
        var factors = new Expression[first + reactants.Length];
        factors[0] = coefficient;
        foreach ((Quantity species, Expression order) in reactants)
        {
            Expression name = ReferShared(species.Name, place);
            factors[first++] = order is Number { Value.IsOne: true }
                ? name
                : new Exponentiation(name, order) { Place = place };
        }

        return factors is [var only] ? only : new Product(factors) { Place = place };
    }

    public Quantity MakeSpecies(Quantity quantity)
    {
        if (quantity.Kind != QuantityKind.Species)
            variables.Add(quantity);
        quantity.Kind = QuantityKind.Species;
        return quantity;
    }

    public void AddEquation(string name, SourcePlace place, Func<Expression> readRate)
    {
        Quantity variable = Unruled(name, place);
        variables.Add(variable);
        variable.Rate = readRate();
    }

    public void AddAssignment(string name, SourcePlace place, Func<Expression> readValue)
    {
        Quantity quantity = Unruled(name, place);
        (quantity.Initial, quantity.Assignment) = (null, readValue());
    }

    /// <summary>The model: its species and variables in the order in which they became such, then the rest in that of their first use.</summary>
    /// <param name="name">The model's name.</param>
    /// <param name="mayBeStatic">Whether the text is certainly a model, even if nothing in it changes.</param>
    public Model ToModel(string name, bool mayBeStatic = false)
    {
        if (
            !mayBeStatic
            && variables.Count + Reactions.Count + AlgebraicRules.Count + Events.Count == 0
            && Quantities.All(quantity => quantity.Assignment is null)
        )
            throw new ModelException(
                new(source),
                "there is no differential equation or reaction",
                ModelReader.EquationAdvice
            );

        // A reaction's name in a formula was taken for a quantity's when it was read.
        HashSet<Quantity> listed = [.. Reactions.Select(reaction => Find(reaction.Name)).OfType<Quantity>()];
        return new(name, source, [.. variables.Concat(Quantities).Where(listed.Add)])
        {
            Reactions = Reactions,
            AlgebraicRules = AlgebraicRules,
            Events = Events,
            Functions = [.. Functions.Values],
            Notes = Notes,
        };
    }

    private Quantity Unruled(string name, SourcePlace place)
    {
        Quantity quantity = Mention(name, place);
        if (quantity.Rate is not null)
            throw new ModelException(
                place,
                $"'{name}' already has an equation, on line {quantity.Place.Line}",
                "Remove one of the two, or add up their right-hand sides"
            );
        if (quantity.Assignment is not null)
            throw new ModelException(
                place,
                $"'{name}' already has an assignment rule, on line {quantity.Place.Line}",
                "Remove one of the two"
            );
        quantity.Place = place;
        return quantity;
    }
}
