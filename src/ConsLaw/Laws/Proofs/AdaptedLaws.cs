namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Polynomial laws in coordinates (y, T) over the field K of the parameters. The totals T are the reduced echelon basis
/// of the linear laws, so that they generate the same ring. Each takes the symbol of its first variable, and the other
/// variables y are kept.
/// </summary>
/// <param name="Laws">Each is scaled by an element of K that clears its denominators.</param>
/// <param name="Totals">The symbols that now stand for totals.</param>
/// <param name="Dimension">The number of variables. All later symbols are parameters.</param>
internal sealed record AdaptedLaws(Polynomial[] Laws, IReadOnlySet<int> Totals, int Dimension)
{
    /// <summary>Null unless all are polynomials in the variables, and the first are linear and independent.</summary>
    public static AdaptedLaws? Of(IReadOnlyList<Polynomial> linear, IReadOnlyList<Polynomial> nonlinear, int dimension)
    {
        if (linear.Concat(nonlinear).SelectMany(law => law.DividingSymbols()).Any(symbol => symbol < dimension))
            return null;
        if (linear.Any(law => law.DegreeBelow(dimension) != 1))
            return null;

        var span = new Echelon<RationalFunction>(linear.Select(law => Gradient(law, dimension)));
        if (span.Rank < linear.Count)
            return null;

        Dictionary<int, RationalFunction?> images = span.ReducedBasis().ToDictionary(row => row.Indices[0], Solved);
        Polynomial[] laws = [.. nonlinear.Select(law => law.SubstituteFractions(images.GetValueOrDefault).Numerator)];
        return new(laws, images.Keys.ToHashSet(), dimension);
    }

    public bool IsKept(int symbol) => symbol < Dimension && !Totals.Contains(symbol);

    /// <summary>The kept variables that occur in any of the polynomials, ascending.</summary>
    public int[] KeptIn(IEnumerable<Polynomial> polynomials) =>
        [.. polynomials.SelectMany(polynomial => polynomial.Symbols()).Where(IsKept).Distinct().Order()];

    /// <summary>
    /// The minors of full size of the Jacobian in y, up to their signs. Some of those that are zero are left out.
    /// </summary>
    public IEnumerable<Polynomial> Minors(Polynomial[] polynomials)
    {
        int[] variables = KeptIn(polynomials);
        if (variables.Length < polynomials.Length)
            yield break;

        SparseVector<RationalFunction>[] slopes = Array.ConvertAll(variables, variable =>
            SparseVector<RationalFunction>.From(
                polynomials.Select((polynomial, j) => (j, RationalFunction.Of(polynomial.Derivative(variable))))
            )
        );
        foreach (int[] subset in Factorisation.Subsets(variables.Length, polynomials.Length))
        {
            List<(int Column, SparseVector<RationalFunction> Row)> pivots = ExactElimination.Pivots(
                Array.ConvertAll(subset, i => slopes[i])
            );
            if (pivots.Count < subset.Length)
                continue;
            RationalFunction minor = RationalFunction.One;
            foreach ((int column, SparseVector<RationalFunction> row) in pivots)
                minor *= row[column];
            yield return minor.Numerator;
        }
    }

    private static SparseVector<RationalFunction> Gradient(Polynomial linear, int dimension) =>
        SparseVector<RationalFunction>.From(
            from term in linear.Collect(symbol => symbol < dimension)
            where !term.Monomial.IsOne
            select (term.Monomial.Powers[0].Symbol, RationalFunction.Of(term.Coefficient))
        );

    // The row says T = x + Σ c·y, so x = T − Σ c·y.
    private static RationalFunction? Solved(SparseVector<RationalFunction> row)
    {
        RationalFunction image = Symbol(row.Indices[0]);
        foreach ((int variable, RationalFunction coefficient) in row.Entries.Skip(1))
            image -= coefficient * Symbol(variable);
        return image;

        static RationalFunction Symbol(int symbol) => RationalFunction.Of(new Polynomial(1, Monomial.Of(symbol)));
    }
}
