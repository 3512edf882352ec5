namespace ConsLaw.Algebra.Groebner;

/// <summary>Computes reduced Gröbner bases. No exponent may be negative.</summary>
internal static class GroebnerBasis
{
    /// <summary>The basis of an ideal.</summary>
    /// <param name="generators">Any polynomials.</param>
    /// <param name="order">It must list every symbol that occurs.</param>
    public static GroebnerBasis<T> Of<T>(IEnumerable<Polynomial<T>> generators, MonomialOrder order)
        where T : struct, IField<T> => Of(generators.Select(generator => new[] { generator }), 1, order);

    /// <summary>The basis of a submodule of the free module of this rank.</summary>
    public static GroebnerBasis<T> Of<T>(IEnumerable<Polynomial<T>[]> generators, int rank, MonomialOrder order)
        where T : struct, IField<T> => GroebnerBasis<T>.Complete(order, rank, [.. generators]);
}

/// <summary>
/// The reduced Gröbner basis of an ideal or module: monic elements, by ascending leading term. It is
/// immutable, but for use on one thread at a time.
/// </summary>
internal sealed class GroebnerBasis<T>
    where T : struct, IField<T>
{
    private readonly int rank;
    private readonly Reducers<T> reducers;
    private readonly List<Row<T>> rows;

    private GroebnerBasis(
        MonomialOrder order,
        int rank,
        IEnumerable<Polynomial<T>[]> settled,
        IEnumerable<Polynomial<T>[]> generators
    )
    {
        var table = new TermTable(order);
        var f4 = new F4<T>(table, isIdeal: rank == 1);
        f4.AddBasis(settled.Select(vector => Row<T>.Of(vector, table)), isSettled: true);
        foreach (Polynomial<T>[] generator in generators)
            f4.AddInput(Row<T>.Of(generator, table));
        f4.Run();
        this.rank = rank;
        IsUnit = f4.IsUnit;
        rows = f4.ReducedBasis();
        reducers = new(table);
        rows.ForEach(reducers.Add);
    }

    public MonomialOrder Order => reducers.Table.Order;

    /// <summary>Whether this is an ideal that holds 1.</summary>
    public bool IsUnit { get; }

    /// <summary>The elements of a module.</summary>
    public IReadOnlyList<Polynomial<T>[]> Vectors =>
        field ??= rows.ConvertAll(row => row.ToVector(rank, reducers.Table));

    /// <summary>The elements of an ideal.</summary>
    public IReadOnlyList<Polynomial<T>> Polynomials => field ??= [.. Vectors.Select(vector => vector[0])];

    /// <summary>
    /// The leading term of each element in <see cref="Order"/>, which is not the order of a polynomial's own terms.
    /// </summary>
    public IReadOnlyList<(Monomial Monomial, int Component)> Leads =>
        field ??= rows.ConvertAll(row => (reducers.Table.MonomialOf(row.Lead), reducers.Table.Component(row.Lead)));

    public bool Contains(Polynomial<T>[] vector) => Remainders([vector])[0].IsZero;

    /// <summary>Many at once share one matrix, which is quicker.</summary>
    public List<Polynomial<T>> NormalForms(IEnumerable<Polynomial<T>> polynomials) =>
        NormalForms(polynomials.Select(polynomial => new[] { polynomial })).ConvertAll(vector => vector[0]);

    public List<Polynomial<T>[]> NormalForms(IEnumerable<Polynomial<T>[]> vectors) =>
        Remainders(vectors).ConvertAll(row => row.ToVector(rank, reducers.Table));

    /// <summary>One run of F4, in the arithmetic of the field itself, from a known basis.</summary>
    internal static GroebnerBasis<T> Direct(
        MonomialOrder order,
        int rank,
        IEnumerable<Polynomial<T>[]> settled,
        IEnumerable<Polynomial<T>[]> generators
    ) => new(order, rank, settled, generators);

    /// <summary>
    /// The direct run is the quickest on most sparse input. The other routes are for degrees and coefficients that
    /// swell on the way.
    /// </summary>
    internal static GroebnerBasis<T> Complete(MonomialOrder order, int rank, Polynomial<T>[][] generators)
    {
        return Portfolio.First<GroebnerBasis<T>>(AlgebraEffort.FirstTurn, [Directly, ByReplay, ByHomogenising]);

        GroebnerBasis<T> Directly() => Direct(order, rank, settled: [], generators);

        GroebnerBasis<T>? ByReplay()
        {
            if (generators is not Polynomial<RationalFunction>[][] parametric)
                return null;
            var likely = (IEnumerable<Polynomial<T>[]>)Replay.LikelyBasis(parametric, rank, order);
            return Direct(order, rank, settled: [], likely.Concat(generators));
        }

        GroebnerBasis<T> ByHomogenising() => Direct(order, rank, Homogenised.Basis(generators, rank, order), []);
    }

    private List<Row<T>> Remainders(IEnumerable<Polynomial<T>[]> vectors)
    {
        var matrix = new MacaulayMatrix<T>(reducers);
        foreach (Polynomial<T>[] vector in vectors)
            matrix.Add(Row<T>.Of(vector, reducers.Table));
        return matrix.Remainders();
    }
}
