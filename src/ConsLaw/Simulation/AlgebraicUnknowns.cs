using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>
/// Decides what the algebraic rules determine, by matching each with a quantity of its own. Where there is a choice,
/// those without a value go first, and those that an event sets go last. The others stay parameters.
/// </summary>
internal sealed class AlgebraicUnknowns
{
    private readonly Model model;
    private readonly Roles roles;
    private readonly ILookup<Quantity, int> rulesWith;
    private readonly Quantity?[] matches;

    private AlgebraicUnknowns(Model model, Roles roles)
    {
        (this.model, this.roles) = (model, roles);
        matches = new Quantity?[model.AlgebraicRules.Count];
        rulesWith = model
            .AlgebraicRules.SelectMany((rule, number) => model.Index.QuantitiesIn(rule).Select(used => (used, number)))
            .ToLookup(use => use.used, use => use.number);
    }

    /// <summary>The unknown of each rule.</summary>
    /// <exception cref="ModelException">A rule has none, or the model leaves open which it is.</exception>
    public static Quantity[] Of(Model model, Roles roles) =>
        model.AlgebraicRules.Count == 0 ? [] : new AlgebraicUnknowns(model, roles).Match();

    public static SourcePlace PlaceOf(Expression rule, Model model) =>
        rule.Place.Source is null ? new(model.Source) : rule.Place;

    private Quantity[] Match()
    {
        foreach (Quantity candidate in model.Quantities.Where(Roles.Algebraic(model).Contains).OrderBy(Reluctance))
        {
            // If no rule is left for it, it could still replace the match of any rule that the search reached.
            SortedSet<int> reached = [];
            if (TryMatch(candidate, reached))
                continue;
            foreach (int rule in reached.Where(rule => Reluctance(matches[rule]!) == Reluctance(candidate)))
            {
                string trouble =
                    $"leaves open whether '{matches[rule]!.Name}' or '{candidate.Name}' is to be solved for";
                throw Refusal(rule, trouble, "Declare constant whatever it must not determine");
            }
        }

        if (Array.IndexOf(matches, null) is >= 0 and int idle)
            throw Refusal(idle, "has no quantity left to determine", "Remove it, or the equation of one of its names");
        return matches!;
    }

    private int Reluctance(Quantity quantity) =>
        quantity switch
        {
            _ when roles.IsReset(quantity) => 2,
            { Initial: not null } => 1,
            _ => 0,
        };

    // Searches breadth first for a free rule, and passes each rule on the way to the quantity that reached it.
    private bool TryMatch(Quantity candidate, SortedSet<int> reached)
    {
        const int Start = -1;
        Dictionary<int, int> cameFrom = [];
        Queue<int> pending = new([Start]);
        Quantity MatchOf(int rule) => rule == Start ? candidate : matches[rule]!;
        while (pending.TryDequeue(out int from))
        {
            foreach (int rule in rulesWith[MatchOf(from)].Where(reached.Add))
            {
                Budget.Spend(Effort.Formulas.Part);
                cameFrom[rule] = from;
                pending.Enqueue(rule);
                if (matches[rule] is not null)
                    continue;
                for (int passed = rule; passed != Start; passed = cameFrom[passed])
                    matches[passed] = MatchOf(cameFrom[passed]);
                return true;
            }
        }

        return false;
    }

    private ModelException Refusal(int number, string trouble, string remedy)
    {
        Expression rule = model.AlgebraicRules[number];
        return new(PlaceOf(rule, model), $"the algebraic rule 0 = {FormulaText.Excerpt(rule)} {trouble}", remedy);
    }
}
