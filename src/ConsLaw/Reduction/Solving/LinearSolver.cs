using ConsLaw.Algebra.Real;
using ConsLaw.Models;

namespace ConsLaw.Reduction.Solving;

/// <summary>Solves the linear laws together, over Q(k), for the variables of a <see cref="PivotChoice"/>.</summary>
internal sealed class LinearSolver(
    VectorField field,
    Wishes wishes,
    SolutionSigns signs,
    TypicalValues typical,
    Elimination result
)
{
    // The columns of a row are the variables, then the term that is free of them, then the totals by their symbols.
    private readonly int constantColumn = field.Dimension;

    public void Solve(IReadOnlyList<Total> totals)
    {
        int[] preferred = ByPreference(totals);
        var choice = new PivotChoice(field, wishes, typical, Positions(preferred));
        Dictionary<Total, string?> obstacles = [];
        foreach (Total total in totals.OrderBy(total => (!total.Law.IsExact, total.Law.IsParametric)))
            obstacles[total] = HasJumpingCoefficient(total.Law) ?? choice.Choose(total.Law.Value);

        HashSet<int> pivots = [.. choice.Pivots];
        int[] order = [.. preferred.OrderBy(variable => !pivots.Contains(variable))];
        int[] columns = Positions(order);
        result.Totals.AddRange(totals.Where(total => obstacles[total] is null));
        var span = new Echelon<RationalFunction>(result.Totals.Select(total => Row(total, columns)));
        result.Solutions.AddRange(span.ReducedBasis().Select(row => Solution(row, order)));
        IEnumerable<Polynomial> divisors = result.Solutions.Select(solution => solution.Value.Denominator);
        result.Divisors.AddRange(divisors.Where(divisor => !SignRules.IsDefinite(divisor)).Distinct());

        // A law may fail at the model's values because it fails at all values.
        foreach (Total total in totals.Where(total => obstacles[total] is not null))
        {
            int first = span.Reduce(Row(total, columns)).Indices[0];
            bool holdsFreeVariable = first < field.Dimension - wishes.Keep.Count;
            result.IsBlocked |= !holdsFreeVariable && first < field.Dimension;
            result.Unused.Add((total, holdsFreeVariable ? obstacles[total]! : Elimination.Redundant));
        }
    }

    private static int[] Positions(int[] order)
    {
        int[] positions = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
            positions[order[i]] = i;
        return positions;
    }

    // After the user's wishes: a species that is in one law only and starts large, which is the free form of a moiety.
    private int[] ByPreference(IReadOnlyList<Total> totals)
    {
        Dictionary<int, int> uses = new(
            totals.SelectMany(total => total.Law.Value.Symbols()).CountBy(symbol => symbol)
        );
        return
        [
            .. Enumerable
                .Range(0, field.Dimension)
                .OrderBy(wishes.Keep.Contains)
                .ThenByDescending(wishes.Eliminate.Contains)
                .ThenBy(wishes.Watched.Contains)
                .ThenBy(variable => field.Symbols[variable].Quantity.Rate is not null)
                .ThenBy(variable => uses.GetValueOrDefault(variable) > 1)
                .ThenByDescending(variable => field.Symbols[variable].Value ?? 0),
        ];
    }

    // A divisor that is not 0 at the start could become so.
    private string? HasJumpingCoefficient(Law law) =>
        law.Value.Has(power => power.Symbol >= field.Dimension && signs.Jumps(power.Symbol))
            ? "an event changes one of its coefficients"
            : null;

    // The row of law − total.
    private SparseVector<RationalFunction> Row(Total total, int[] columns)
    {
        int Column(Monomial monomial) => monomial.IsOne ? constantColumn : columns[monomial.Powers[0].Symbol];
        IEnumerable<(int, RationalFunction)> entries = total
            .Law.Value.Collect(symbol => symbol < field.Dimension)
            .Select(term => (Column(term.Monomial), RationalFunction.Of(term.Coefficient)));
        return SparseVector<RationalFunction>.From(
            entries.Append((constantColumn + 1 + total.Symbol, -RationalFunction.One))
        );
    }

    private EliminatedVariable Solution(SparseVector<RationalFunction> row, int[] order)
    {
        Monomial Heading(int column)
        {
            if (column == constantColumn)
                return default;
            return Monomial.Of(column < constantColumn ? order[column] : column - constantColumn - 1);
        }

        RationalFunction value = default;
        foreach ((int column, RationalFunction entry) in row.Entries.Skip(1))
            value -= entry * RationalFunction.Of(new Polynomial(1, Heading(column)));
        return new(order[row.Indices[0]], value);
    }
}
