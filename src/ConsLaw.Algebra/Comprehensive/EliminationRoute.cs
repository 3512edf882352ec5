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
            (List<PolynomialRow> chosen, List<Polynomial> lost) = ([], []);
            foreach (
                IGrouping<int, Row<Rational>> group in f4.ReducedBasis()
                    .GroupBy(row => ring.Table.Intern(table.MonomialOf(row.Lead).SplitAt(ring.VariableCount).Below, 0))
            )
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

    // The element whose leading coefficient is the best to split on; null if all vanish.
    private PolynomialRow? Best(IEnumerable<Row<Rational>> group)
    {
        (PolynomialRow? best, long least) = (null, long.MaxValue);
        foreach (PolynomialRow row in group.OrderBy(static row => row.Count).TakeWhile(_ => least > 0).Select(Parts))
        {
            if (
                where.Reduce(Restore(row.Values[0])) is { IsZero: false } lead
                && where.Openness(lead) is long openness
                && openness < least
            )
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

    private Polynomial Abbreviate(Polynomial value) =>
        value.Count == 1
            ? value
            : Factorisation
                .Of(value)
                .Aggregate(new Polynomial(value.Content()), (product, part) =>
                {
                    if (part.Factor.Count == 1 || where.OpenFactors(part.Factor).Count > 0)
                        return product * part.Factor.Pow(part.Multiplicity);
                    if (!sums.Contains(part.Factor))
                        sums.Add(part.Factor);
                    return product * Monomial.Of(where.SymbolCount + sums.IndexOf(part.Factor), part.Multiplicity);
                });

    private Polynomial Restore(Polynomial value) =>
        sums.Count == 0
            ? value
            : value.Substitute(symbol => symbol >= where.SymbolCount ? sums[symbol - where.SymbolCount] : null);
}
