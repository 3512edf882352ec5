using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Spots a likely slip: in <c>v = k*x; x' = -v</c>, v keeps its value at time 0, where <c>v := k*x</c> would follow x.</summary>
internal static class FrozenValues
{
    /// <summary>A sentence for each suspect parameter that is in a rate or rule, and whose value depends on something that changes.</summary>
    public static IEnumerable<string> Notes(ModelBuilder model, Func<Quantity, bool> isSuspect)
    {
        ILookup<string, Quantity> dependants = model
            .Quantities.Where(quantity =>
                quantity is { Initial: not (null or Number), Rate: null, Kind: QuantityKind.Parameter }
                || quantity.Assignment is not null
            )
            .SelectMany(
                quantity => Names((quantity.Assignment ?? quantity.Initial)!),
                (quantity, name) => (quantity, name)
            )
            .ToLookup(pair => pair.name, pair => pair.quantity);
        Queue<string> changing = new(
            model
                .Quantities.Where(quantity =>
                    quantity.Rate is not null || quantity is { Kind: QuantityKind.Species, IsBoundary: false }
                )
                .Select(quantity => quantity.Name)
                .Append("time")
        );
        HashSet<Quantity> reached = [];
        while (changing.TryDequeue(out string? name))
        {
            foreach (
                Quantity dependant in dependants[name]
                    .Where(dependant => isSuspect(dependant) && reached.Add(dependant))
            )
                changing.Enqueue(dependant.Name);
        }

        reached.RemoveWhere(quantity => quantity.Assignment is not null);
        if (reached.Count == 0)
            return [];
        HashSet<string> used =
        [
            .. model
                .Quantities.Select(quantity => quantity.Rate ?? quantity.Assignment)
                .Concat(model.Reactions.Select(reaction => reaction.Rate))
                .OfType<Expression>()
                .SelectMany(Names),
        ];
        return model
            .Quantities.Where(quantity => reached.Contains(quantity) && used.Contains(quantity.Name))
            .Select(quantity => (quantity.Name, Value: FormulaText.Excerpt(quantity.Initial!)))
            .Select(slip =>
                $"{slip.Name} is a constant, since {slip.Name} = {slip.Value} gives only its value at time 0. If it is to follow that formula at all times, write {slip.Name} := {slip.Value}."
            );
    }

    private static IEnumerable<string> Names(Expression formula) =>
        formula
            .Parts()
            .Where(node => node is Reference or Builtin { Name: "time" })
            .Select(node => (node as Reference)?.Name ?? "time");
}
