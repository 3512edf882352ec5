namespace ConsLaw.Algebra.Groebner;

/// <summary>
/// A Gröbner basis by way of homogeneous input, where degrees never fall and so stay low in an elimination
/// order. The new symbol only breaks ties, so setting it to 1 in a Gröbner basis leaves a Gröbner basis.
/// </summary>
internal static class Homogenised
{
    /// <summary>A basis that need not be minimal.</summary>
    public static List<Polynomial<T>[]> Basis<T>(
        IReadOnlyList<Polynomial<T>[]> generators,
        int rank,
        MonomialOrder order
    )
        where T : struct, IField<T>
    {
        // From a basis in a degree order, homogenising brings no components at infinity.
        int[] symbols = [.. order.Blocks.SelectMany(block => block)];
        if (order.Blocks.Count > 1)
            generators = GroebnerBasis.Of(generators, rank, order with { Blocks = [symbols] }).Vectors;
        int extra = symbols.Append(-1).Max() + 1;
        MonomialOrder extended = order with
        {
            Blocks = [.. order.Blocks, [extra]],
            Weights = order.Weights is { } weights ? [.. weights.Take(extra), 1] : null,
        };
        List<Polynomial<T>[]> homogeneous = [.. generators.Select(Homogenise)];
        IEnumerable<Polynomial<T>[]> basis = homogeneous is List<Polynomial[]> rational
            ? (IEnumerable<Polynomial<T>[]>)ModularBasis.Of(rational, rank, extended)
            : GroebnerBasis<T>.Direct(extended, rank, [], homogeneous).Vectors;
        return [.. basis.Select(vector => MapMonomials(vector, monomial => monomial.SplitAt(extra).Below))];

        Polynomial<T>[] Homogenise(Polynomial<T>[] vector)
        {
            int degree = vector.SelectMany(entry => entry).Select(term => order.Degree(term.Monomial)).Append(0).Max();
            return MapMonomials(vector, monomial => monomial * Monomial.Of(extra, degree - order.Degree(monomial)));
        }
    }

    private static Polynomial<T>[] MapMonomials<T>(Polynomial<T>[] vector, Func<Monomial, Monomial> image)
        where T : struct, IField<T> =>
        Array.ConvertAll(vector, entry =>
            Polynomial<T>.FromTerms(entry.Select(term => term with { Monomial = image(term.Monomial) }))
        );
}
