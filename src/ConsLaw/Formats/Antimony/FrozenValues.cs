using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>
/// Spots a likely slip: in <c>v = k*x; x' = -v</c>, v keeps its value at time 0, where <c>v := k*x</c> would follow x.
/// </summary>
internal static class FrozenValues
{
    private const string Time = "time";

    /// <summary>
    /// A sentence for each suspect that is in a rate or rule, and whose value depends on what changes.
    /// </summary>
    public static IEnumerable<string> Notes(ModelBuilder model, Func<Quantity, bool> isSuspect)
    {
        HashSet<Quantity> frozen = DependantsOfChange(model, isSuspect);
        frozen.RemoveWhere(quantity => quantity.Assignment is not null);
        if (frozen.Count == 0)
            return [];
        HashSet<string> used = NamesInRatesAndRules(model);
        return model
            .Quantities.Where(quantity => frozen.Contains(quantity) && used.Contains(quantity.Name))
            .Select(Note);
    }

    // The suspects whose value or rule holds the time, a variable, or another of them.
    private static HashSet<Quantity> DependantsOfChange(ModelBuilder model, Func<Quantity, bool> isSuspect)
    {
        ILookup<string, Quantity> dependants = (
            from quantity in model.Quantities
            where quantity.Assignment is not null || HasFormulaAsValue(quantity)
            from name in Names((quantity.Assignment ?? quantity.Initial)!)
            select (name, quantity)
        ).ToLookup(use => use.name, use => use.quantity);

        Queue<string> changing = new([.. model.Quantities.Where(IsVariable).Select(variable => variable.Name), Time]);
        HashSet<Quantity> reached = [];
        while (changing.TryDequeue(out string? name))
        {
            foreach (Quantity dependant in dependants[name])
            {
                if (isSuspect(dependant) && reached.Add(dependant))
                    changing.Enqueue(dependant.Name);
            }
        }

        return reached;
    }

    private static bool HasFormulaAsValue(Quantity quantity) =>
        quantity is { Initial: not (null or Number), Rate: null, Kind: QuantityKind.Parameter };

    private static bool IsVariable(Quantity quantity) =>
        quantity is { Rate: not null } or { Kind: QuantityKind.Species, IsBoundary: false };

    private static HashSet<string> NamesInRatesAndRules(ModelBuilder model)
    {
        IEnumerable<Expression?> rules = model.Quantities.Select(quantity => quantity.Rate ?? quantity.Assignment);
        IEnumerable<Expression?> rates = model.Reactions.Select(reaction => reaction.Rate);
        return [.. rules.Concat(rates).OfType<Expression>().SelectMany(Names)];
    }

    private static string Note(Quantity frozen)
    {
        (string name, string value) = (frozen.Name, FormulaText.Excerpt(frozen.Initial!));
        return $"{name} is a constant, since {name} = {value} gives only its value at time 0. "
            + $"If it is to follow that formula at all times, write {name} := {value}.";
    }

    private static IEnumerable<string> Names(Expression formula) =>
        formula
            .Parts()
            .Where(node => node is Reference or Builtin { Name: Time })
            .Select(node => (node as Reference)?.Name ?? Time);
}
