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
        return [.. functions.Select(function => SparseVector<Rational>.From(EntriesOf(function)))];

        IEnumerable<(int Row, Rational Value)> EntriesOf(FractionSum function)
        {
            foreach ((Polynomial numerator, Denominator denominator) in function.Fractions)
            {
                foreach ((Rational coefficient, Monomial monomial) in numerator)
                    yield return (rows.Of(monomial, denominator), coefficient);
            }
        }
    }

    /// <summary>
    /// The columns over the rational functions of the scalars. The monomials are in the other symbols.
    /// </summary>
    public static SparseVector<RationalFunction>[] Over(Scalars scalars, IEnumerable<FractionSum> functions) =>
        Over(scalars.Contains, functions);

    /// <summary>The same, with any symbols as the scalars.</summary>
    public static SparseVector<RationalFunction>[] Over(Func<int, bool> isScalar, IEnumerable<FractionSum> functions)
    {
        var rows = new Rows();
        return [.. functions.Select(function => SparseVector<RationalFunction>.From(EntriesOf(function)))];

        bool IsInRow(int symbol) => !isScalar(symbol);

        IEnumerable<(int Row, RationalFunction Value)> EntriesOf(FractionSum function)
        {
            foreach ((Polynomial numerator, Denominator denominator) in function.Fractions)
            {
                foreach ((Monomial monomial, Polynomial coefficient) in numerator.Collect(IsInRow))
                    yield return (rows.Of(monomial, denominator), RationalFunction.Of(coefficient));
            }
        }
    }

    // A denominator is told by a factor in a symbol of its own.
    private sealed class Rows
    {
        private const long StepsPerEntry = 60;

        private readonly MonomialTable keys = new();
        private readonly Dictionary<Denominator, Monomial> tags = [];

        public int Of(Monomial monomial, Denominator denominator)
        {
            Budget.Spend(StepsPerEntry);
            Monomial tag = denominator.IsOne ? default : TagOf(denominator);
            return keys.Intern(monomial, tag, monomial.Hash + tag.Hash);
        }

        private Monomial TagOf(Denominator denominator)
        {
            if (!tags.TryGetValue(denominator, out Monomial tag))
            {
                tag = Monomial.Of(Monomial.TagSymbol(tags.Count));
                tags.Add(denominator, tag);
            }

            return tag;
        }
    }
}
