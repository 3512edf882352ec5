namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// Which rows of a run of F4 did not reduce to zero. A second run that is given the trace skips the others.
/// </summary>
internal sealed class Trace
{
    private readonly Queue<bool> useful = [];

    public bool IsReplaying { get; set; }

    public bool SkipsNext() => IsReplaying && useful.TryDequeue(out bool isUseful) && !isUseful;

    public void Record(bool isUseful)
    {
        if (!IsReplaying)
            useful.Enqueue(isUseful);
    }
}

/// <summary>
/// F4 over Q(k) with only the reductions that were useful at a random point modulo a prime (Traverso).
/// The rows that result lie in the ideal or module whatever the point; that they are a basis is only likely.
/// </summary>
internal static class Replay
{
    /// <summary>Elements of the module that are likely to be a Gröbner basis.</summary>
    public static List<Polynomial<RationalFunction>[]> LikelyBasis(
        IReadOnlyList<Polynomial<RationalFunction>[]> generators,
        int rank,
        MonomialOrder order
    )
    {
        var table = new TermTable(order);
        List<Row<RationalFunction>> rows = Until(generators, rank, table, static _ => false, orToTheEnd: true);
        return rows.ConvertAll(row => row.ToVector(rank, table));
    }

    /// <summary>
    /// Whether it can be proved that the polynomials are a regular sequence or generate 1. Any elements of the ideal
    /// bound its height.
    /// </summary>
    public static bool ShowsRegular(IReadOnlyList<Polynomial<RationalFunction>> polynomials, MonomialOrder order)
    {
        var table = new TermTable(order);
        bool IsEnough(IEnumerable<int> leads) => Height.IsAtLeast(leads.Select(table.MonomialOf), polynomials.Count);
        Polynomial<RationalFunction>[][] generators = [.. polynomials.Select(polynomial => new[] { polynomial })];
        List<Row<RationalFunction>> rows = Until(generators, rank: 1, table, IsEnough, orToTheEnd: false);
        return IsEnough(rows.Select(row => row.Lead));
    }

    // The exact rows at the step where the modular leading terms are enough. If they never are, the last rows or none.
    private static List<Row<RationalFunction>> Until(
        IReadOnlyList<Polynomial<RationalFunction>[]> generators,
        int rank,
        TermTable table,
        Func<IEnumerable<int>, bool> isEnough,
        bool orToTheEnd
    )
    {
        IEnumerable<int> symbols = generators
            .SelectMany(vector => vector)
            .SelectMany(entry => entry)
            .SelectMany(term => term.Coefficient.Numerator.Symbols().Concat(term.Coefficient.Denominator.Symbols()));
        int symbolCount = symbols.Append(-1).Max() + 1;
        Polynomial<Residue>[][] images = Specialisation.FirstLucky(symbolCount, at =>
            generators.Select(vector => Array.ConvertAll(vector, entry => entry.Map(at.Image))).ToArray()
        );
        var trace = new Trace();
        F4<Residue> modular = Start(images);
        (int steps, bool reached) = (0, false);
        for (; !reached && !modular.IsFinished; steps++)
            reached = modular.Step() > 0 && isEnough(modular.MinimalRows.Select(row => row.Lead));
        if (!reached && !orToTheEnd)
            return [];
        trace.IsReplaying = true;
        F4<RationalFunction> exact = Start(generators);
        while (steps-- > 0 && !exact.IsFinished)
            exact.Step();
        return [.. exact.MinimalRows];

        F4<T> Start<T>(IEnumerable<Polynomial<T>[]> input)
            where T : struct, IField<T>
        {
            var f4 = new F4<T>(table, isIdeal: rank == 1, trace);
            foreach (Polynomial<T>[] vector in input)
                f4.AddInput(Row<T>.Of(vector, table));
            return f4;
        }
    }
}
