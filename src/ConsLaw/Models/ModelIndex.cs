namespace ConsLaw.Models;

/// <summary>A model's parts by name, and what defines each name.</summary>
internal sealed class ModelIndex
{
    public ModelIndex(Model model)
    {
        foreach (Quantity quantity in model.Quantities)
        {
            if (!Quantities.TryAdd(quantity.Name, quantity))
                throw Twice(quantity.Name, quantity.Place);
        }

        foreach (Reaction reaction in model.Reactions)
        {
            if (Quantities.ContainsKey(reaction.Name) || !Reactions.TryAdd(reaction.Name, reaction))
                throw Twice(reaction.Name, reaction.Place);
        }

        foreach (FunctionDefinition function in model.Functions)
        {
            if (!Functions.TryAdd($"{function.Name}()", function))
                throw Twice(function.Name, function.Place);
        }
    }

    public Dictionary<string, Quantity> Quantities { get; } = [];

    public Dictionary<string, Reaction> Reactions { get; } = [];

    /// <summary>By <see cref="Dependencies.KeyOf"/>.</summary>
    public Dictionary<string, FunctionDefinition> Functions { get; } = [];

    /// <summary>The names that formulas can use: those of the quantities and reactions.</summary>
    public IEnumerable<string> Names => Quantities.Keys.Concat(Reactions.Keys);

    /// <summary>The formula that a key stands for at all times, if there is one.</summary>
    public Expression? Definition(string key)
    {
        if (Quantities.TryGetValue(key, out Quantity? quantity))
            return quantity.Assignment;
        return Reactions.TryGetValue(key, out Reaction? reaction)
            ? reaction.Rate
            : Functions.GetValueOrDefault(key)?.Body;
    }

    /// <summary>The formula that a key stands for at time 0, if there is one.</summary>
    public Expression? InitialDefinition(string key) => Definition(key) ?? Quantities.GetValueOrDefault(key)?.Initial;

    /// <summary>The quantities that a formula uses, directly or through definitions.</summary>
    public HashSet<Quantity> QuantitiesIn(Expression formula) => QuantitiesIn(formula, Definition);

    /// <summary>The same through other definitions.</summary>
    public HashSet<Quantity> QuantitiesIn(Expression formula, Func<string, Expression?> definitionOf)
    {
        List<Expression> uses = Dependencies.Uses(formula, withHistory: true);
        Dependencies.Walk(formula, definitionOf, [], (_, definition) =>
            uses.AddRange(Dependencies.Uses(definition, withHistory: true))
        );
        return [.. uses.Select(use => Quantities.GetValueOrDefault(Dependencies.KeyOf(use))).OfType<Quantity>()];
    }

    private static ModelException Twice(string name, SourcePlace place) =>
        new(place, $"the name '{name}' is defined twice", "Rename one of the two");
}
