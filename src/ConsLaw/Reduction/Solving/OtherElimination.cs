using ConsLaw.Models;

namespace ConsLaw.Reduction.Solving;

/// <summary>
/// Adds laws that are not polynomials to an elimination, one by one. Such a law is solved in the original variables,
/// and the polynomial laws are then solved around it: for variables that its formula does not hold.
/// </summary>
internal sealed class OtherElimination(VectorField field, SolutionSigns signs, TypicalValues typical, Wishes wishes)
{
    private readonly FormulaSolver solver = new(field, signs, typical);
    private readonly List<FormulaSolution> solved = [];

    /// <param name="totals">The polynomial laws.</param>
    /// <param name="others">The other laws, by the names of their totals.</param>
    public Elimination Solve(IReadOnlyList<Total> totals, IReadOnlyList<(string Name, OtherLaw Law)> others)
    {
        Elimination result = Around([], totals);
        var unused = new OrderedDictionary<OtherLaw, string>();
        foreach ((string name, OtherLaw law) in others)
        {
            if (solver.Obstacle(law) is { } obstacle)
                unused[law] = obstacle;
            else if (Extend(result, totals, name, law) is { } extended)
                result = extended;
            else
                unused[law] =
                    "no variable that is left can be solved for, safely and accurately, along the whole solution";
        }

        result.Others.AddRange(solved);
        result.UnusedOthers = unused;
        result.DependOnSigns.AddRange(solved.Select(solution => solution.Variable));
        return result;
    }

    private Elimination? Extend(Elimination before, IReadOnlyList<Total> totals, string name, OtherLaw law)
    {
        Total[] linear = [.. before.Totals.Where(total => total.Law is { Kind: LawKind.Linear, IsExact: true })];
        IEnumerable<FormulaSolution> options = solver
            .Solutions(name, law, linear)
            .Where(option =>
                !wishes.Keep.Contains(option.Variable) && !solved.Exists(other => other.Variable == option.Variable)
            )
            .Where(option => !Needs(option.Value).Contains(option.Variable))
            .OrderBy(option => (!wishes.Eliminate.Contains(option.Variable), wishes.Watched.Contains(option.Variable)));
        foreach (FormulaSolution option in options)
        {
            Elimination after = Around([.. solved, option], totals);
            bool losesWish = before.Solutions.Any(old =>
                wishes.Eliminate.Contains(old.Variable)
                && old.Variable != option.Variable
                && !after.Solutions.Exists(now => now.Variable == old.Variable)
            );
            if (after.IsBlocked || losesWish || !before.Totals.TrueForAll(after.Totals.Contains))
                continue;
            solved.Add(option);
            return after;
        }

        return null;
    }

    private Elimination Around(IReadOnlyList<FormulaSolution> solutions, IReadOnlyList<Total> totals)
    {
        HashSet<int> keep =
        [
            .. wishes.Keep,
            .. solutions.SelectMany(solution => VariablesIn(solution.Value).Append(solution.Variable)),
        ];
        return Elimination.Of(totals, wishes with { Keep = keep }, field, signs, typical);
    }

    private IEnumerable<int> VariablesIn(Expression formula) =>
        field.Symbols.SymbolsIn(formula).Where(symbol => symbol >= 0 && symbol < field.Dimension);

    // The variables of a formula, and those of the solutions for them.
    private HashSet<int> Needs(Expression formula)
    {
        HashSet<int> needed = [.. VariablesIn(formula)];
        for (int round = 0; round < solved.Count; round++)
            needed.UnionWith([
                .. solved
                    .Where(solution => needed.Contains(solution.Variable))
                    .SelectMany(solution => VariablesIn(solution.Value)),
            ]);
        return needed;
    }
}
