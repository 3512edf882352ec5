using ConsLaw.Algebra.Groebner;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// Buchberger's algorithm over the fractions of the parameters, with factored coefficients. An element stays in the
/// specialised ideal wherever its debt does not vanish. Where the final leading coefficients do not vanish either, all
/// reductions to zero specialise, and the basis with them.
/// </summary>
internal sealed class BuchbergerRoute
{
    private readonly ParametricRing ring;
    private readonly Constraints where;
    private readonly bool isIrreducible;
    private readonly FactorTable factors;
    private readonly FactoredSums sums;
    private readonly FactoredReducers reducers;

    // All that the pairs refer to, minimal or not.
    private readonly List<FactoredRow> elements = [];
    private CriticalPairs pairs;

    private BuchbergerRoute(ParametricRing ring, Constraints where)
    {
        (this.ring, this.where) = (ring, where);
        Specialisation? point = ModularPoint.On(where);
        isIrreducible = point is not null;
        factors = new(where, point ?? ModularPoint.Anywhere(where));
        sums = new(factors, where);
        reducers = new(ring, factors, sums);
        pairs = new(ring.Table, isIdeal: true);
    }

    public static GenericBasis Run(ParametricRing ring, List<PolynomialRow> generators, Constraints where) =>
        new BuchbergerRoute(ring, where).Complete(generators, isGuided: true);

    /// <summary>Reduces every pair exactly. That is slower, but lets it choose the remainders with the least debt.</summary>
    public static GenericBasis RunUnguided(ParametricRing ring, List<PolynomialRow> generators, Constraints where) =>
        new BuchbergerRoute(ring, where).Complete(generators, isGuided: false);

    private GenericBasis Complete(List<PolynomialRow> generators, bool isGuided)
    {
        List<FactoredRow> inputs = generators.ConvertAll(InFactors);
        bool isProved = isGuided && isIrreducible && TryGuided([.. inputs]);
        if (!isProved)
            Exactly(inputs);

        // Where the coefficients may have zero divisors, every divisor of a reduction must be non-zero.
        List<FactoredRow> relied = isIrreducible ? reducers.Rows : elements;
        List<int> conditions = OpenFactors(relied.Select(static row => row.Needs));
        reducers.ReduceTails();
        int unavoidable = OpenFactors(reducers.Rows.Select(static row => row.Values[0].Powers)).Count;
        return Written(conditions.ConvertAll(factor => factors[factor])) with
        {
            IsReduced = where.Unsolved.Count == 0,
            HasFewestConditions = conditions.Count == unavoidable,
        };
    }

    private FactoredRow InFactors(PolynomialRow row)
    {
        IEnumerable<Factored> values = row.Values.Select(value => factors.Irreducibly(factors.Of(value)));
        return reducers.Primitive([.. row.Indices.Zip(values)], debt: default);
    }

    /// <summary>
    /// Reduces only the pairs that a guide advises, and says whether the result is proved to be a basis. If not, all
    /// pairs of the elements that it found are still to be reduced.
    /// </summary>
    private bool TryGuided(List<FactoredRow> pending)
    {
        var guide = new ModularGuide(ring);
        var generators = new List<FactoredRow>();
        bool isLucky = true;
        while (isLucky && !reducers.HoldsConstant)
        {
            int known = elements.Count;
            int least = pending.Aggregate(Math.Min(pairs.LeastSugar, guide.LeastDegree), LowerDegree);
            if (least == int.MaxValue)
                break;
            if (Take(pending, least) is [_, ..] batch)
            {
                InsertAll(batch, sugar: 0);
                generators.AddRange(elements.Skip(known));
            }
            else if (pairs.LeastSugar == least)
            {
                guide.Add(pairs.Take(least));
            }
            else
            {
                InsertAll([QuickestRemainder(guide)], sugar: 0);
            }

            isLucky = elements.Skip(known).All(row => TryFollow(guide, row));
        }

        // The inputs that were not inserted have been reduced to zero exactly, so the others generate the ideal.
        List<int> leads = reducers.Rows.ConvertAll(static row => row.Lead);
        List<Row<Residue>> images = generators.ConvertAll(row => ModularGuide.Image(row, factors));
        if (reducers.HoldsConstant || (isLucky && CompleteIntersection.Confirms(leads, images, ring.Table)))
            return true;

        reducers.ReduceTails();
        elements.Clear();
        pairs = new(ring.Table, isIdeal: true);
        reducers.Rows.ForEach(row => Insert(row, sugar: 0));
        return false;
    }

    // Pairs with like remainders can differ a hundredfold in cost. A turn loses little, since sums are remembered.
    private FactoredRow QuickestRemainder(ModularGuide guide)
    {
        return Portfolio.First(AlgebraEffort.FirstTurn, guide.Best().Select(Attempt));

        Func<FactoredRow?> Attempt(CriticalPair pair) =>
            () =>
            {
                FactoredRow remainder = Remainder(pair);
                guide.Remove(pair);
                return remainder;
            };
    }

    private bool TryFollow(ModularGuide guide, FactoredRow row)
    {
        if (factors.Image(row.Values[0]).IsZero)
            return false;
        guide.Add(ModularGuide.Image(row, factors), row.Weight);
        return true;
    }

    private void Exactly(List<FactoredRow> pending)
    {
        while ((pending.Count > 0 || pairs.LeastSugar < int.MaxValue) && !reducers.HoldsConstant)
        {
            int sugar = pending.Aggregate(pairs.LeastSugar, LowerDegree);
            InsertAll([.. Take(pending, sugar), .. pairs.Take(sugar).Select(Remainder)], sugar);
        }
    }

    private List<FactoredRow> Take(List<FactoredRow> pending, int degree)
    {
        List<FactoredRow> taken = pending.FindAll(row => Degree(row) == degree);
        pending.RemoveAll(row => Degree(row) == degree);
        return taken;
    }

    private FactoredRow Remainder(CriticalPair pair) =>
        reducers.Remainder(elements[pair.First], elements[pair.Second], pair.Lcm);

    // One at a time, each after reducing all the others again: the lowest, and then the one with the fewest conditions.
    private void InsertAll(List<FactoredRow> batch, int sugar)
    {
        while (true)
        {
            batch = [.. batch.Select(reducers.Remainder).Where(static row => !row.IsZero)];
            if (batch.MinBy(Cost) is not { } next)
                return;
            batch.RemoveAll(row => ReferenceEquals(row, next));
            Insert(next, sugar);
        }
    }

    private (int, int, long, long) Cost(FactoredRow row) =>
        (Degree(row), OpenFactors([row.Needs]).Count, factors.Weight(row.Values[0]), row.Weight);

    private void Insert(FactoredRow row, int sugar)
    {
        elements.Add(row);
        pairs.Add(row.Lead, sugar);
        reducers.Add(row);
    }

    private int Degree(FactoredRow row) => ring.Table.Degree(row.Lead);

    private int LowerDegree(int least, FactoredRow row) => Math.Min(least, Degree(row));

    private List<int> OpenFactors(IEnumerable<Monomial> products) =>
        [.. products.SelectMany(SymbolsOf).Distinct().Where(factors.MayVanish)];

    private static IEnumerable<int> SymbolsOf(Monomial product) =>
        product.Powers.ToArray().Select(static power => power.Symbol);

    /// <summary>The basis multiplied out or, if that is too long, with a symbol for each sum.</summary>
    private GenericBasis Written(List<Polynomial> conditions)
    {
        if (Budget.TryWithin(AlgebraEffort.ExpandBasis, () => RowsWith(sums.Expand)) is { } expanded)
            return new(expanded, conditions);

        int[] used =
        [
            .. reducers
                .Rows.SelectMany(static row => row.Values)
                .SelectMany(value => SymbolsOf(value.Powers.SplitAt(factors.FirstSum).Others))
                .Distinct()
                .Order(),
        ];
        return new(RowsWith(value => new Polynomial(value.Number, value.Powers).Renumber(SymbolOf)), conditions)
        {
            Sums = Array.ConvertAll(used, factor => factors[factor]),
        };

        int SymbolOf(int factor) =>
            factor < factors.FirstSum ? factor : factors.FirstSum + Array.BinarySearch(used, factor);

        List<PolynomialRow> RowsWith(Converter<Factored, Polynomial> write) =>
            reducers.Rows.ConvertAll(row => new PolynomialRow(row.Terms, Array.ConvertAll(row.Values, write)));
    }
}
