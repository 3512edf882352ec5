namespace ConsLaw.Laws;

/// <summary>
/// Functions as columns of coefficients, with a row for each monomial over each denominator. A relation
/// among the columns is one among the functions; the converse holds if there is only one denominator.
/// </summary>
internal static class CoefficientMatrix
{
    /// <summary>The columns over Q: the transpose of the paper's stoichiometric matrix.</summary>
    public static SparseVector<Rational>[] OverRationals(IEnumerable<FractionSum> functions)
    {
        var rows = new Rows();
        return
        [
            .. functions.Select(function =>
                SparseVector<Rational>.From(
                    function.Fractions.SelectMany(fraction =>
                        fraction.Numerator.Select(term =>
                            (rows.Of(term.Monomial, fraction.Denominator), term.Coefficient)
                        )
                    )
                )
            ),
        ];
    }

    public static SparseVector<RationalFunction>[] Over(Scalars scalars, IEnumerable<FractionSum> functions)
    {
        var rows = new Rows();
        return
        [
            .. functions.Select(function =>
                SparseVector<RationalFunction>.From(
                    function.Fractions.SelectMany(fraction =>
                        fraction
                            .Numerator.Collect(symbol => !scalars.Contains(symbol))
                            .Select(part =>
                                (rows.Of(part.Monomial, fraction.Denominator), RationalFunction.Of(part.Coefficient))
                            )
                    )
                )
            ),
        ];
    }

    // A denominator is told by a factor in a symbol of its own, below all real ones.
    private sealed class Rows
    {
        private readonly MonomialTable keys = new();
        private readonly Dictionary<Denominator, Monomial> tags = [];

        public int Of(Monomial monomial, Denominator denominator)
        {
            Budget.Spend(60);
            Monomial tag = default;
            if (!denominator.IsOne && !tags.TryGetValue(denominator, out tag))
                tags[denominator] = tag = Monomial.Of(-2 - tags.Count);
            return keys.Intern(monomial, tag, monomial.Hash + tag.Hash);
        }
    }
}
