namespace ConsLaw.Laws.Squeeze;

/// <summary>
/// One of a set of pairwise coprime denominators, over which all fractions of a field can be written.
/// If a polynomial plus Σ R_c/D_c is zero, each D_c divides R_c; so when each R_c is a remainder of division
/// by D_c, the polynomial and every R_c are zero. That turns an identity of rational functions into sparse
/// linear equations with no common denominator.
/// </summary>
internal sealed class PoleClass
{
    private readonly OrderedDictionary<ModularPolynomial, int> orders = [];

    private PoleClass(int number) => Number = number;

    /// <summary>From 0, distinct among the classes of a field.</summary>
    public int Number { get; }

    public ModularPolynomial Denominator =>
        field ??= orders.Select(pole => pole.Key.Pow(pole.Value)).Aggregate((product, power) => product * power);

    public HashSet<int> Symbols => field ??= [.. orders.Keys.SelectMany(pole => pole.Symbols())];

    /// <summary>The class of every pole. Poles share one if they share a fraction, or may share a factor.</summary>
    /// <exception cref="DivideByZeroException">The specialisation is unlucky.</exception>
    public static Dictionary<ModularPolynomial, PoleClass> Partition(ModularField field, Specialisation at)
    {
        ModularFraction[] fractions =
        [
            .. field.Rates.SelectMany(rate => rate).Where(fraction => fraction.Poles.Length > 0),
        ];
        var poles = new OrderedDictionary<ModularPolynomial, int>();
        foreach ((ModularPolynomial pole, int order) in fractions.SelectMany(fraction => fraction.Poles))
            poles[pole] = Math.Max(order, poles.GetValueOrDefault(pole));
        var sets = new DisjointSets(poles.Count);
        foreach (ModularFraction fraction in fractions)
        {
            foreach ((ModularPolynomial pole, _) in fraction.Poles.Skip(1))
                sets.Merge(poles.IndexOf(fraction.Poles[0].Pole), poles.IndexOf(pole));
        }

        foreach (
            IGrouping<int, int> holders in poles
                .Keys.SelectMany((pole, index) => pole.Symbols().Select(symbol => (symbol, index)))
                .GroupBy(use => use.symbol, use => use.index)
        )
        {
            if (holders.Any(index => sets.Find(index) != sets.Find(holders.First())))
                MergeCommonFactors(
                    holders.Select(index => (index, OnLine(poles.GetAt(index).Key, holders.Key, at))),
                    sets
                );
        }

        var classes = new Dictionary<ModularPolynomial, PoleClass>();
        foreach ((int index, (ModularPolynomial pole, int order)) in poles.Index())
        {
            int first = sets.Find(index);
            (classes[pole] = first == index ? new PoleClass(index) : classes[poles.GetAt(first).Key]).orders[pole] =
                order;
        }

        return classes;
    }

    /// <summary>The numerator of a fraction of this class over the whole <see cref="Denominator"/>.</summary>
    public ModularPolynomial NumeratorOf(ModularFraction fraction) =>
        orders.Aggregate(fraction.Numerator, (numerator, pole) =>
            pole.Value - fraction.Poles.FirstOrDefault(own => own.Pole.Equals(pole.Key)).Order is > 0 and int missing
                ? numerator * pole.Key.Pow(missing)
                : numerator
        );

    // A common factor that holds the symbol survives on a line along it, as long as no degree drops there.
    private static DensePolynomial OnLine(ModularPolynomial pole, int symbol, Specialisation at)
    {
        uint[] coefficients = DensePolynomial.Allocate(pole.DegreeIn(symbol));
        foreach ((Residue coefficient, Monomial monomial) in pole)
            coefficients[monomial[symbol]] = at.Field.Add(
                coefficients[monomial[symbol]],
                monomial.Where(power => power.Symbol != symbol).Evaluate<Residue>(coefficient, at.Point).Value
            );
        return coefficients[^1] == 0 ? throw new DivideByZeroException() : new(at.Field, coefficients);
    }

    private static void MergeCommonFactors(IEnumerable<(int Index, DensePolynomial Image)> poles, DisjointSets sets)
    {
        var earlier = new List<(int Index, DensePolynomial Image)>();
        DensePolynomial? product = null;
        foreach ((int index, DensePolynomial image) in poles)
        {
            if (product is { } all && DensePolynomial.Gcd(all, image).Degree > 0)
            {
                foreach ((int other, _) in earlier.Where(other => DensePolynomial.Gcd(other.Image, image).Degree > 0))
                    sets.Merge(index, other);
            }

            earlier.Add((index, image));
            product = product is { } others ? others * image : image;
        }
    }
}
