namespace ConsLaw.Models;

/// <summary>
/// What every model must satisfy, whatever its format: all names defined, calls well formed, and no definition
/// circular.
/// </summary>
internal static class ModelCheck
{
    /// <exception cref="ModelException">The model does not.</exception>
    public static Model Apply(Model model)
    {
        ModelIndex index = model.Index;
        foreach ((Expression? formula, SourcePlace place) in Formulas(model))
        {
            if (formula is not null)
                Check(formula, place, index);
        }

        // Every definition for all times is also one for time 0, so this finds the circles of both.
        bool UsesReaction(Expression rate) =>
            Dependencies.Uses(rate).Exists(use => index.Reactions.ContainsKey(Dependencies.KeyOf(use)));
        Expression[] defined =
        [
            .. from quantity in model.Quantities
            where (quantity.Assignment ?? quantity.Initial) is not (null or Number)
            select new Reference(quantity.Name),
            .. model.Functions.Select(function => new FunctionCall(function.Name, [])),
            .. model.Reactions.Select(reaction => reaction.Rate).OfType<Expression>().Where(UsesReaction),
        ];
        Dependencies.Walk(new Sum(defined), index.InitialDefinition, [], static (_, _) => { });
        return model;
    }

    /// <summary>The parts of all the model's formulas.</summary>
    public static long WrittenSize(Model model) => Formulas(model).Sum(part => part.Formula?.Size() ?? 0);

    public static IEnumerable<(Expression? Formula, SourcePlace Place)> Formulas(Model model)
    {
        foreach (Quantity quantity in model.Quantities)
        {
            yield return (quantity.Initial, quantity.Place);
            yield return (quantity.Rate, quantity.Place);
            yield return (quantity.Assignment, quantity.Place);
        }

        foreach (Reaction reaction in model.Reactions)
        {
            yield return (reaction.Rate, reaction.Place);
            foreach (Participant participant in reaction.Reactants.Concat(reaction.Products))
                yield return (participant.Stoichiometry, reaction.Place);
        }

        foreach (ModelEvent change in model.Events)
        {
            foreach ((_, Expression value) in change.Assignments)
                yield return (value, change.Place);
            yield return (change.Trigger, change.Place);
            yield return (change.Delay, change.Place);
            yield return (change.Priority, change.Place);
        }

        foreach (Expression rule in model.AlgebraicRules)
            yield return (rule, new(model.Source));
        foreach (FunctionDefinition function in model.Functions)
            yield return (function.Body, function.Place);
    }

    private static void Check(Expression formula, SourcePlace outer, ModelIndex index)
    {
        SourcePlace place = formula.Place.Source is null ? outer : formula.Place;
        switch (formula)
        {
            case Reference { Name: var name }
                when !index.Quantities.ContainsKey(name) && !index.Reactions.ContainsKey(name):
                throw new ModelException(
                    place,
                    $"the symbol '{name}' is undefined",
                    Spelling.Advice(name, index.Quantities.Keys)
                );
            case FunctionCall call:
                FunctionDefinition function = index.Functions.GetValueOrDefault(Dependencies.KeyOf(call))
                    ?? throw new ModelException(
                        place,
                        $"the function '{call.Name}' is undefined",
                        "Define it or, if a product is meant, write * before the bracket"
                    );
                int parameters = function.Parameters.Count;
                CheckArity(call.Name, call.Operands.Count, (parameters, parameters), place);
                break;
            case Builtin builtin when Builtins.Arity(builtin.Name) is { } arity:
                CheckArity(builtin.Name, builtin.Operands.Count, arity, place);
                break;
        }

        IReadOnlyList<Expression> operands = formula.Operands;
        for (int i = 0; i < operands.Count; i++)
            Check(operands[i], place, index);
    }

    private static void CheckArity(string name, int count, (int Least, int Greatest) arity, SourcePlace place)
    {
        if (count < arity.Least || count > arity.Greatest)
        {
            string bound = arity.Least < arity.Greatest ? "at least " : "";
            string wanted = bound + Wording.Count(arity.Least, "argument");
            throw new ModelException(place, $"'{name}' takes {wanted}, and is given {count}", "Correct the call");
        }
    }
}
