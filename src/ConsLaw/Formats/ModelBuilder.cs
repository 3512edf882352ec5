using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>
/// Collects the parts of a text model, in which a name may be used before it is declared, or without.
/// </summary>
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

    public OrderedDictionary<string, FunctionDefinition> Functions { get; set; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>
    /// A stem for numbered names that clash with no word of the text, so that they can be given out while it is read.
    /// </summary>
    public static string UnusedPrefix(string text, string prefix)
    {
        while (HasNumberedWord(text, prefix))
            prefix += "_";
        return prefix;
    }

    public Quantity? Find(string name) => quantities.GetValueOrDefault(name);

    public Quantity Mention(string name, SourcePlace place, string? id = null)
    {
        if (!quantities.TryGetValue(name, out Quantity? quantity))
            quantities.Add(name, quantity = new(name, place) { Id = id ?? name });
        return quantity;
    }

    /// <summary>Takes out quantities that turned out to be needless.</summary>
    public void Forget(IEnumerable<Quantity> needless)
    {
        Quantity[] kept = [.. Quantities.Except(needless)];
        quantities.Clear();
        foreach (Quantity quantity in kept)
            quantities.Add(quantity.Name, quantity);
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

    /// <summary>The same for large networks: one node, placed at the first use, serves all uses of a name.</summary>
    public Expression ReferShared(string name, SourcePlace place)
    {
        if (!sharedReferences.TryGetValue(name, out Reference? shared))
            sharedReferences[name] = shared = new(Mention(name, place).Name) { Place = place };
        return shared;
    }

    /// <summary>The product of a coefficient and of each reactant to the power of its stoichiometry.</summary>
    public Expression MassAction(Expression coefficient, ReadOnlySpan<Participant> reactants, SourcePlace place)
    {
        bool showsCoefficient = reactants.IsEmpty || coefficient is not Number { Value.IsOne: true };
        var factors = new Expression[reactants.Length + (showsCoefficient ? 1 : 0)];
        int next = 0;
        if (showsCoefficient)
            factors[next++] = coefficient;
        foreach ((Quantity species, Expression order) in reactants)
        {
            Expression name = ReferShared(species.Name, place);
            bool isFirstOrder = order is Number { Value.IsOne: true };
            factors[next++] = isFirstOrder ? name : new Exponentiation(name, order) { Place = place };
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

    /// <summary>
    /// The model: its species and variables in the order in which they became such, then the rest in that of their
    /// first use.
    /// </summary>
    /// <param name="name">The model's name.</param>
    /// <param name="mayBeStatic">Whether the text is certainly a model, even if nothing in it changes.</param>
    public Model ToModel(string name, bool mayBeStatic = false)
    {
        bool hasDynamics = variables.Count + Reactions.Count + AlgebraicRules.Count + Events.Count > 0;
        if (!mayBeStatic && !hasDynamics && Quantities.All(quantity => quantity.Assignment is null))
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

    // Whether a word of the text is the stem and a number. One right after # is a comment that labels a rule.
    private static bool HasNumberedWord(string text, string stem)
    {
        int from = 0;
        while (text.IndexOf(stem, from, StringComparison.Ordinal) is >= 0 and int start)
        {
            from = start + 1;
            ReadOnlySpan<char> before = text.AsSpan(0, start);
            if (before is not [.., var last] || char.IsAsciiLetter(last) || last is '#' or '_')
                continue;
            ReadOnlySpan<char> rest = text.AsSpan(start + stem.Length);
            ReadOnlySpan<char> after = rest.TrimStart("0123456789");
            bool endsWord = after.IsEmpty || Openings.WordLength(after[..1]) == 0;
            if (after.Length < rest.Length && endsWord)
                return true;
        }

        return false;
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
