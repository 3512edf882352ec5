using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>
/// Decides what each equation determines, and gives that quantity its formula. What cannot be solved in turn is left
/// as an algebraic rule.
/// </summary>
internal sealed class Causality
{
    private readonly Dictionary<string, Quantity> candidates;
    private readonly List<Equation> implicitEquations = [];

    /// <param name="equations">Those of all components.</param>
    /// <param name="determinable">The derivatives, and the quantities that have none.</param>
    public Causality(IEnumerable<Equation> equations, IEnumerable<Quantity> determinable)
    {
        candidates = determinable.ToDictionary(quantity => quantity.Name);
        List<Equation> rest =
        [
            .. equations.Where(equation => !(IsOpen(equation.Subject) && TrySolveForSubject(equation))),
        ];
        foreach (Equation equation in SolveInTurn(rest))
        {
            // Files often leave an initial value on a variable that an equation gives.
            if (equation.Names.Any(IsOpen) || !TrySolveForSubject(equation))
                implicitEquations.Add(equation);
        }

        BreakLoops();
    }

    public List<Expression> AlgebraicRules => implicitEquations.ConvertAll(equation => equation.Residual);

    private bool IsOpen(string? name) =>
        name is not null && candidates.GetValueOrDefault(name) is { Initial: null, Assignment: null };

    private bool TrySolveForSubject(Equation equation) => equation.Subject is { } name && TrySolve(equation, name);

    private bool TrySolve(Equation equation, string name)
    {
        if (candidates.GetValueOrDefault(name) is not { Assignment: null } quantity)
            return false;
        quantity.Assignment = equation.SolvedFor(name);
        return quantity.Assignment is not null;
    }

    // An equation with one open name determines it, which may leave others with one. Returns those that are left.
    private List<Equation> SolveInTurn(List<Equation> equations)
    {
        List<HashSet<string>> open = equations.ConvertAll(equation => equation.Names.Where(IsOpen).ToHashSet());
        ILookup<string, int> holders = open.Index()
            .SelectMany(names => names.Item.Select(name => (name, names.Index)))
            .ToLookup(use => use.name, use => use.Index);
        HashSet<int> solved = [];
        Queue<int> pending = new(Enumerable.Range(0, equations.Count));
        while (pending.TryDequeue(out int next))
        {
            if (open[next].Count != 1 || open[next].Single() is var name && !TrySolve(equations[next], name))
                continue;
            solved.Add(next);
            string found = open[next].Single();
            foreach (
                int holder in holders[found].Where(holder => open[holder].Remove(found) && open[holder].Count == 1)
            )
                pending.Enqueue(holder);
        }

        return [.. equations.Where((_, number) => !solved.Contains(number))];
    }

    // A search in depth; a formula that it meets again on its path becomes an equation for an unknown.
    private void BreakLoops()
    {
        HashSet<Quantity> seen = [];
        HashSet<Quantity> onPath = [];
        Stack<(Quantity Quantity, bool IsDone)> pending = new(candidates.Values.Select(quantity => (quantity, false)));
        while (pending.TryPop(out (Quantity Quantity, bool IsDone) step))
        {
            Quantity quantity = step.Quantity;
            if (step.IsDone || quantity.Assignment is not { } formula)
            {
                onPath.Remove(quantity);
            }
            else if (onPath.Contains(quantity))
            {
                implicitEquations.Add(new(new Reference(quantity.Name), formula, quantity.Place));
                (quantity.Assignment, quantity.IsConstant) = (null, false);
            }
            else if (seen.Add(quantity))
            {
                onPath.Add(quantity);
                pending.Push((quantity, true));
                foreach (
                    Reference use in formula.Parts().OfType<Reference>().Where(use => candidates.ContainsKey(use.Name))
                )
                    pending.Push((candidates[use.Name], false));
            }
        }
    }
}
