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

        IEnumerable<IGrouping<int, int>> holdersBySymbol = poles
            .Keys.SelectMany((pole, index) => pole.Symbols().Select(symbol => (symbol, index)))
            .GroupBy(use => use.symbol, use => use.index);
        foreach (IGrouping<int, int> holders in holdersBySymbol)
        {
            bool areInOneClass = holders.All(index => sets.Find(index) == sets.Find(holders.First()));
            if (areInOneClass)
                continue;
            int symbol = holders.Key;
            MergeCommonFactors(holders.Select(index => (index, OnLine(poles.GetAt(index).Key, symbol, at))), sets);
        }

        // A set is named by its first member, so its class exists by the time that the others come.
        var classes = new Dictionary<ModularPolynomial, PoleClass>();
        for (int index = 0; index < poles.Count; index++)
        {
            (ModularPolynomial pole, int order) = poles.GetAt(index);
            int first = sets.Find(index);
            PoleClass own = first == index ? new PoleClass(index) : classes[poles.GetAt(first).Key];
            own.orders[pole] = order;
            classes[pole] = own;
        }

        return classes;
    }

    /// <summary>The numerator of a fraction of this class over the whole <see cref="Denominator"/>.</summary>
    public ModularPolynomial NumeratorOf(ModularFraction fraction)
    {
        ModularPolynomial numerator = fraction.Numerator;
        foreach ((ModularPolynomial pole, int order) in orders)
        {
            int present = fraction.Poles.FirstOrDefault(own => own.Pole.Equals(pole)).Order;
            if (present < order)
                numerator *= pole.Pow(order - present);
        }

        return numerator;
    }

    // A common factor that holds the symbol survives on a line along it, as long as no degree drops there.
    private static DensePolynomial OnLine(ModularPolynomial pole, int symbol, Specialisation at)
    {
        uint[] coefficients = DensePolynomial.Allocate(pole.DegreeIn(symbol));
        foreach ((Residue coefficient, Monomial monomial) in pole)
        {
            Residue value = monomial.Where(power => power.Symbol != symbol).Evaluate<Residue>(coefficient, at.Point);
            int exponent = monomial[symbol];
            coefficients[exponent] = at.Field.Add(coefficients[exponent], value.Value);
        }

        if (coefficients[^1] == 0)
            throw new DivideByZeroException();
        return new(at.Field, coefficients);
    }

    // One GCD with the product of the earlier poles shows whether any of them needs a GCD of its own.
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
