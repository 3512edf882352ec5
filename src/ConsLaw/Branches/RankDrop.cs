using System.Runtime.CompilerServices;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// Covers the points at which a matrix has less than a given rank. Unlike <see cref="ParametricRank"/> it does not
/// ask how much less, so it leaves a case as soon as the rank drops on most of it. Covering too much is never
/// wrong, which lets a rank modulo a prime say when to leave; that a point needs no cover is always proved.
/// </summary>
internal sealed class RankDrop(Cover cover, int symbolCount)
{
    public void Search(List<PolynomialRow> rows, Constraints where, int rank)
    {
        rows = DeadColumns.Prune(rows.ConvertAll(row => row.Reduce(where)), where, out List<int> killed);
        rank -= killed.Count;
        if (rank <= 0)
            return;

        // Where elimination swells, it is cheaper to ask first which parameters are zero, since the others then kill
        // columns.
        Polynomial[] parameters = FactorsThatMayBeZero(rows, where);
        long glance = Effort.Cases.Glance + (Effort.Cases.GlancePerEntry * rows.Sum(static row => (long)row.Count));
        long steps = parameters.Length == 0 ? long.MaxValue : glance;
        if (Budget.TryWithin(steps, () => Elimination(rows, where).Run()) is { } elimination)
        {
            Search(elimination, where, rank);
            return;
        }

        (Constraints? nonZero, List<Constraints> zero) = where.Split(parameters);
        if (nonZero is not null)
            Search(rows, nonZero, rank);
        SearchEach(rows, zero, rank);
    }

    /// <summary>The parameters that divide an entry and are not known to be non-zero.</summary>
    private static Polynomial[] FactorsThatMayBeZero(List<PolynomialRow> rows, Constraints where) =>
        [
            .. rows.SelectMany(static row => row.Values)
                .Distinct()
                .SelectMany(static entry => entry.MonomialContent().Powers.ToArray())
                .Select(static power => power.Symbol)
                .Distinct()
                .Select(static symbol => new Polynomial(1, Monomial.Of(symbol)))
                .Where(parameter => where.OpenFactors(parameter).Count > 0),
        ];

    private static SafeElimination Elimination(List<PolynomialRow> rows, Constraints where) =>
        new(rows, where, new PivotChoice(where).IsSafe);

    private static int Width(List<PolynomialRow> rows) => rows.SelectMany(static row => row.Indices).Distinct().Count();

    private static List<List<PolynomialRow>> Blocks(List<PolynomialRow> rows)
    {
        var linked = new DisjointSets(rows.Max(static row => row.Indices[^1]) + 1);
        rows.ForEach(row => Array.ForEach(row.Indices, column => linked.Merge(row.Indices[0], column)));
        return
        [
            .. rows.GroupBy(row => linked.Find(row.Indices[0]))
                .Select(static block => block.ToList())
                .OrderBy(static block => block.Count),
        ];
    }

    private void Search(SafeElimination elimination, Constraints where, int rank)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new SizeLimitException("its cases are nested too deeply");
        List<PolynomialRow> rows = elimination.Run().Remaining;
        rank -= elimination.Pivots.Count;
        if (rank <= 0)
            return;
        if (Math.Min(rows.Count, Width(rows)) < rank)
        {
            cover.Add(where);
            return;
        }

        foreach ((List<PolynomialRow> block, int share) in ShareOut(rank, rows, where))
        {
            if (share > 0 && !cover.Holds(where))
                Split(block, where, share);
        }
    }

    // However the rank is shared out among the blocks, it drops only where one of them has less than its share.
    private IEnumerable<(List<PolynomialRow>, int)> ShareOut(int rank, List<PolynomialRow> rows, Constraints where)
    {
        List<List<PolynomialRow>> blocks = Blocks(rows);
        List<int> shares = blocks.ConvertAll(Width);
        if (blocks.Count > 1 && shares.Sum() != rank)
            shares = blocks.ConvertAll(block => LikelyRank(block, where) ?? 0);
        return shares.Sum() == rank ? blocks.Zip(shares) : [(rows, rank)];
    }

    private void Split(List<PolynomialRow> rows, Constraints where, int rank)
    {
        (int row, int position) = new PivotChoice(where).Simplest(rows);
        (Constraints? nonZero, List<Constraints> zero) = where.Split(rows[row].Values[position]);

        // The entry is taken out, since its normal form need not show that it vanishes at every real point.
        List<PolynomialRow> without = [.. rows];
        without[row] = PolynomialRow.Of(rows[row].Indices.Zip(rows[row].Values).Where((_, at) => at != position));
        if (rank > 1 && nonZero is not null)
        {
            SafeElimination generic = Elimination(rows, nonZero);
            if (generic.Pivot(row, rows[row].Indices[position]))
                Search(generic, nonZero, rank);
        }

        SearchEach(without, zero, rank);
    }

    // The cases that are exceptions as a whole come first, since they may hold the others.
    private void SearchEach(List<PolynomialRow> rows, List<Constraints> cases, int rank)
    {
        foreach (Constraints special in cases)
        {
            if (!cover.Holds(special) && LikelyRank(rows, special) < rank)
                cover.Add(special);
        }

        foreach (Constraints special in cases)
        {
            if (!cover.Holds(special))
                Search(rows, special, rank);
        }
    }

    // The rank at a random point of the case, modulo a prime; null if no such point is at hand.
    private int? LikelyRank(List<PolynomialRow> rows, Constraints where)
    {
        if (Chart.Of(where) is not { } chart)
            return null;
        return Specialisation.FirstLucky(symbolCount, RowSpaceAt).Rank;

        Echelon<Residue> RowSpaceAt(Specialisation at)
        {
            foreach (Solution solution in chart.Solutions)
                at.Point[solution.Symbol] = ValueOf(solution.Numerator) / ValueOf(solution.Denominator);
            return new(rows.Select(row => SparseVector<Residue>.From(row.Indices.Zip(row.Values.Select(ValueOf)))));

            Residue ValueOf(Polynomial entry) => entry.Evaluate(at.Field, at.Point);
        }
    }
}
