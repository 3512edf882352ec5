using ConsLaw.Algebra.Groebner;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// Kapur, Sun and Wang's step, from a Gröbner basis over Q in an order that eliminates the variables. Where an element
/// in the parameters alone does not vanish, the ideal is the whole ring. Where they all do, one element for each
/// minimal leading term in the variables is a basis, as long as their leading coefficients do not vanish. Any ideal
/// will do that specialises as the given one does, so parameters that cannot vanish are divided out, and a sum that
/// cannot counts as one further parameter.
/// </summary>
internal sealed class EliminationRoute
{
    private readonly ParametricRing ring;
    private readonly Constraints where;
    private readonly TermTable table;
    private readonly F4<Rational> f4;
    private readonly HashSet<int> units;

    // The sums that the symbols after those of the constraints stand for.
    private readonly List<Polynomial> sums = [];

    private EliminationRoute(ParametricRing ring, List<PolynomialRow> generators, Constraints where)
    {
        (this.ring, this.where) = (ring, where);
        List<Polynomial> ideal =
        [
            .. generators.Select(row => ring.Expand(row with { Values = Array.ConvertAll(row.Values, Abbreviate) })),
            .. where.Unsolved,
        ];
        int[] parameters =
        [
            .. ideal
                .SelectMany(static polynomial => polynomial.Symbols())
                .Where(symbol => symbol >= ring.VariableCount)
                .Distinct()
                .Order(),
        ];
        units =
        [
            .. parameters.Where(symbol =>
                symbol >= where.SymbolCount || where.OpenFactors(new(1, Monomial.Of(symbol))).Count == 0
            ),
        ];
        table = new(MonomialOrder.Block(Enumerable.Range(0, ring.VariableCount), parameters));
        f4 = new(table, isIdeal: true) { Divide = WithoutUnits };
        ideal.ForEach(Add);
    }

    public static GenericBasis Run(ParametricRing ring, List<PolynomialRow> generators, Constraints where) =>
        new EliminationRoute(ring, generators, where).Complete();

    private GenericBasis Complete()
    {
        while (true)
        {
            f4.Run();
            var chosen = new List<PolynomialRow>();
            var lost = new List<Polynomial>();
            foreach (IGrouping<int, Row<Rational>> group in f4.ReducedBasis().GroupBy(LeadInVariables))
            {
                Budget.Spend(50 + (chosen.Count * 5L));
                if (chosen.Exists(row => ring.Divides(row.Indices[0], group.Key)))
                    continue;
                if (Best(group) is { } best)
                    chosen.Add(PolynomialRow.Of(best.Indices.Zip(best.Values.Select(Restore))).Reduce(where));
                else if (ring.Table.Degree(group.Key) > 0)
                    lost.AddRange(group.Select(row => Parts(row).Values[0]));
            }

            if (lost.Count == 0)
                return new(chosen, chosen.Select(static row => row.Values[0]));

            // These leading coefficients vanish once the sums are put back. None of a reduced basis lies in the ideal,
            // so it grows.
            lost.ForEach(Add);
        }
    }

    private int LeadInVariables(Row<Rational> row) =>
        ring.Table.Intern(table.MonomialOf(row.Lead).SplitAt(ring.VariableCount).Below, 0);

    // The element whose leading coefficient is the best to split on; null if all vanish.
    private PolynomialRow? Best(IEnumerable<Row<Rational>> group)
    {
        (PolynomialRow? best, long least) = (null, long.MaxValue);
        foreach (PolynomialRow row in group.OrderBy(static row => row.Count).Select(Parts))
        {
            Polynomial lead = where.Reduce(Restore(row.Values[0]));
            if (lead.IsZero)
                continue;
            long openness = where.Openness(lead);
            if (openness == 0)
                return row;
            if (openness < least)
                (best, least) = (row, openness);
        }

        return best;
    }

    private void Add(Polynomial polynomial) => f4.AddInput(Row<Rational>.Of([polynomial], table));

    private PolynomialRow Parts(Row<Rational> row) => ring.Row(row.ToVector(1, table)[0]);

    private Row<Rational>? WithoutUnits(Row<Rational> row)
    {
        Monomial common = table.MonomialOf(row.Lead).Where(power => units.Contains(power.Symbol));
        for (int i = row.Count - 1; i > 0 && !common.IsOne; i--)
            common = Monomial.Gcd(common, table.MonomialOf(row.Terms[i]));
        return common.IsOne ? null : row with { Terms = table.Multiply(row.Terms, table.Key(common).Pow(-1)) };
    }

    /// <summary>The polynomial with a new symbol for each of its factors that is a sum and cannot vanish.</summary>
    private Polynomial Abbreviate(Polynomial value)
    {
        if (value.Count == 1)
            return value;
        List<(Polynomial, int)> factors = Factorisation.Of(value);
        var product = new Polynomial(value.Content());
        foreach ((Polynomial factor, int multiplicity) in factors)
        {
            if (factor.Count == 1 || where.OpenFactors(factor).Count > 0)
                product *= factor.Pow(multiplicity);
            else
                product *= Monomial.Of(SymbolFor(factor), multiplicity);
        }

        return product;
    }

    private int SymbolFor(Polynomial sum)
    {
        if (!sums.Contains(sum))
            sums.Add(sum);
        return where.SymbolCount + sums.IndexOf(sum);
    }

    private Polynomial? SumFor(int symbol) => symbol >= where.SymbolCount ? sums[symbol - where.SymbolCount] : null;

    private Polynomial Restore(Polynomial value) => sums.Count == 0 ? value : value.Substitute(SumFor);
}
