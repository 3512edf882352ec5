namespace ConsLaw.Algebra.Real;

/// <summary>
/// The rank of a matrix of polynomials at every point, by elimination that splits cases where no pivot is safe.
/// </summary>
internal static class ParametricRank
{
    // A larger minor is too long to expand and factor.
    private const int LargestOrderOfMinor = 12;

    /// <summary>
    /// Adds disjoint cases that cover the constraints, each with the rank at all of its points. If a limit ends
    /// the work, those added by then are still true. <see cref="CaseMerging"/> shortens the list.
    /// </summary>
    /// <param name="matrix">Rows with ascending columns.</param>
    /// <param name="where">The points to cover.</param>
    /// <param name="cases">Takes the cases, the most general first.</param>
    /// <param name="byMinors">
    /// Whether to split on largest minors, which gives fewer cases. Their equations may hide squares, though, and then
    /// what vanishes on a case need not reduce to zero.
    /// </param>
    public static void AddCases(
        IEnumerable<PolynomialRow> matrix,
        Constraints where,
        List<(Constraints Where, int Rank)> cases,
        bool byMinors = true
    ) => Explore(new(matrix, where), where, 0, cases, byMinors);

    /// <summary>
    /// The entry to split on: one with the simplest factors that may vanish, and then the least fill-in. There must be
    /// a row.
    /// </summary>
    public static (int Row, int Position) SimplestEntry(IReadOnlyList<PolynomialRow> rows, Constraints where)
    {
        Dictionary<int, int> heights = rows.SelectMany(static row => row.Indices)
            .CountBy(static column => column)
            .ToDictionary();
        Dictionary<Polynomial, long> costs = rows.SelectMany(static row => row.Values)
            .Distinct()
            .ToDictionary(static entry => entry, where.Openness);
        return rows.SelectMany(static (row, i) => Enumerable.Range(0, row.Count).Select(at => (Row: i, Position: at)))
            .MinBy(entry => CostOf(rows[entry.Row], entry.Position));

        (long Openness, long FillIn) CostOf(PolynomialRow row, int position) =>
            (costs[row.Values[position]], (row.Count - 1L) * (heights[row.Indices[position]] - 1));
    }

    private static void Explore(
        SafeElimination elimination,
        Constraints where,
        int rank,
        List<(Constraints Where, int Rank)> cases,
        bool byMinors
    )
    {
        if (!System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new SizeLimitException("its cases are nested too deeply");
        List<PolynomialRow> rows = elimination.Run().Remaining;
        rank += elimination.Pivots.Count;
        if (rows.Count == 0)
        {
            cases.Add((where, rank));
            return;
        }

        int start = cases.Count;
        Constraints? nonZero;
        List<Constraints> zero;
        if (
            byMinors
            && Budget.TryWithin(AlgebraEffort.LargestMinor, () => LargestMinor(rows, where)) is var (minor, order)
        )
        {
            // The factors of a largest minor have fewer needless conditions than the pivots that lead to it.
            (nonZero, zero) = where.Split(minor);
            if (nonZero is not null)
                cases.Add((nonZero, rank + order));
        }
        else
        {
            (int row, int position) = SimplestEntry(rows, where);
            (nonZero, zero) = where.Split(rows[row].Values[position]);
            if (nonZero is not null)
            {
                var generic = new SafeElimination(rows, nonZero);
                if (generic.Pivot(row, rows[row].Indices[position]))
                    Explore(generic, nonZero, rank, cases, byMinors);
            }

            // The entry is taken out, since its normal form need not show that it vanishes at every real point.
            rows[row] = PolynomialRow.Of(rows[row].Indices.Zip(rows[row].Values).Where((_, at) => at != position));
        }

        foreach (Constraints special in zero)
            Explore(new(rows, special), special, rank, cases, byMinors);

        // A split that made no difference is undone.
        if (cases.Skip(start).Select(static found => found.Rank).Distinct().ToArray() is [int only])
        {
            cases.RemoveRange(start, cases.Count - start);
            cases.Add((where, only));
        }
    }

    // Bareiss's elimination, whose pivots are minors. Null for a large matrix, or if the minor vanishes on the
    // constraints.
    private static Minor? LargestMinor(List<PolynomialRow> rows, Constraints where)
    {
        int[] columns = [.. rows.SelectMany(static row => row.Indices).Distinct()];
        if (Math.Min(rows.Count, columns.Length) is 1 or > LargestOrderOfMinor)
            return null;
        Budget.Spend(rows.Count * 20L * columns.Length);
        List<Polynomial[]> rest = rows.ConvertAll(row =>
            Array.ConvertAll(columns, column =>
                Array.BinarySearch(row.Indices, column) is >= 0 and int at ? row.Values[at] : Polynomial.Zero
            )
        );
        var minor = new Minor(new(1), 0);
        while (SimplestOf(rest) is { } pivot)
        {
            Polynomial[] top = rest.Find(row => row.Contains(pivot))!;
            int column = Array.IndexOf(top, pivot);
            Polynomial[] Eliminated(Polynomial[] row) =>
                [.. row.Select((entry, j) => ((entry * pivot) - (row[column] * top[j])).DivideExactly(minor.Value))];
            rest = [.. rest.Where(row => row != top).Select(Eliminated)];
            minor = new(pivot, minor.Order + 1);
        }

        return where.Reduce(minor.Value).IsZero ? null : minor;
    }

    private static Polynomial? SimplestOf(List<Polynomial[]> matrix) =>
        matrix.SelectMany(static row => row).Where(static entry => !entry.IsZero).Min(Factorisation.SimplestFirst);

    private sealed record Minor(Polynomial Value, int Order);
}
