namespace ConsLaw.Models;

/// <summary>Orders definitions by what they use, without recursion, since chains of them can be long.</summary>
internal static class Dependencies
{
    /// <summary>
    /// The names and calls in a formula. What <c>delay</c> or <c>rateOf</c> names directly is left out unless
    /// asked for, since it is not a use of the present value.
    /// </summary>
    public static List<Expression> Uses(Expression formula, bool withHistory = false)
    {
        var uses = new List<Expression>();
        Visit(formula);
        return uses;

        void Visit(Expression node)
        {
            if (node is Reference or FunctionCall)
                uses.Add(node);
            IReadOnlyList<Expression> operands = node.Operands;
            for (int i = !withHistory && IsHistory(node) ? 1 : 0; i < operands.Count; i++)
                Visit(operands[i]);
        }
    }

    public static bool IsHistory(Expression node) =>
        node is Builtin { Name: "delay" or "rateOf", Operands: [Reference, ..] };

    /// <summary>A quantity's or reaction's name, or a function's followed by brackets.</summary>
    public static string KeyOf(Expression use) => use is FunctionCall call ? $"{call.Name}()" : ((Reference)use).Name;

    /// <summary>
    /// Calls <paramref name="visit"/> on each definition that the formula needs and that is not yet in
    /// <paramref name="done"/>, after all that the definition needs itself.
    /// </summary>
    /// <exception cref="ModelException">The definitions go round in a circle.</exception>
    public static void Walk(
        Expression formula,
        Func<string, Expression?> definitionOf,
        HashSet<string> done,
        Action<string, Expression> visit
    )
    {
        List<Expression> uses = Uses(formula);
        if (!uses.Exists(use => definitionOf(KeyOf(use)) is not null))
            return;
        var path = new List<(string Key, Expression Definition, List<Expression> Pending)> { ("", formula, uses) };
        var open = new HashSet<string>();
        while (path is [.., var (current, definition, pending)])
        {
            if (pending is not [.., var use])
            {
                path.RemoveAt(path.Count - 1);
                if (open.Remove(current) && done.Add(current))
                    visit(current, definition);
                continue;
            }

            pending.RemoveAt(pending.Count - 1);
            string key = KeyOf(use);
            if (done.Contains(key) || definitionOf(key) is not { } next)
                continue;
            if (!open.Add(key))
                throw Circle(
                    [.. path.Select(step => step.Key).SkipWhile(step => step != key), key],
                    use.Place.Source is null ? next.Place : use.Place
                );
            path.Add((key, next, Uses(next)));
        }
    }

    /// <summary>A model's functions, each after those that it calls.</summary>
    public static List<FunctionDefinition> CalleesFirst(Model model)
    {
        List<FunctionDefinition> ordered = [];
        Walk(
            new Sum([.. model.Functions.Reverse().Select(function => new FunctionCall(function.Name, []))]),
            key => model.Index.Functions.GetValueOrDefault(key)?.Body,
            [],
            (key, _) => ordered.Add(model.Index.Functions[key])
        );
        return ordered;
    }

    private static ModelException Circle(string[] keys, SourcePlace place)
    {
        const int MostShown = 12;
        string[] shown = keys.Length > MostShown ? [.. keys[..(MostShown - 2)], "…", keys[^1]] : keys;
        return new(
            place,
            $"the definitions are circular: {string.Join(" → ", shown)}",
            "Define one of them without the others"
        );
    }
}
