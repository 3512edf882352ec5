namespace ConsLaw.Reduction.Slow;

/// <summary>
/// Names for the long coefficients of the fast equations, which keep their solutions a chain of short formulas. It also
/// gives the values of functions, with those names and the pools, along the original's trajectory.
/// </summary>
internal sealed class NamedCoefficients
{
    // A coefficient with more terms than this gets a name. Shorter ones stay, so that they can still cancel.
    private const int MostTermsInPlace = 3;

    private readonly Workspace workspace;
    private readonly int poolCount;
    private readonly double[][] probes;

    public NamedCoefficients(Workspace workspace, Chart chart)
    {
        this.workspace = workspace;
        poolCount = chart.Pools.Count;
        probes = [.. workspace.Probes];
        foreach (Pool pool in chart.Fast.Count == 0 ? [] : chart.Pools)
            Record(pool.Symbol, pool.Law);
    }

    /// <summary>The coefficients by their symbols, each after those within it.</summary>
    public OrderedDictionary<int, FractionSum> Definitions { get; } = [];

    public static bool MostlyPositive(IEnumerable<double> values) => values.Where(double.IsFinite).Sum(Math.Sign) > 0;

    /// <summary>The values at the workspace's probes.</summary>
    public double[] ValuesOf(FractionSum function) => Workspace.ValuesOf(function, probes);

    /// <summary>The function with a name for each long coefficient of a monomial in the open symbols.</summary>
    public FractionSum Shortened(FractionSum function, Func<int, bool> isOpen)
    {
        bool DividesByOpen(Fraction fraction) =>
            fraction.Denominator.Factors.Any(factor => factor.Base.Has(power => isOpen(power.Symbol)));
        if (function.Fractions.Any(DividesByOpen))
            return function;
        return FractionSum.Sum(
            from fraction in function.Fractions
            from part in fraction.Numerator.Collect(isOpen)
            group FractionSum.Of(part.Coefficient, fraction.Denominator) by part.Monomial into terms
            select NameIfLong(FractionSum.Sum(terms)) * new Polynomial(1, terms.Key)
        );
    }

    /// <summary>The coefficient as a name, which is mostly positive, times a sign and the factor of all its terms.</summary>
    public FractionSum Name(FractionSum coefficient)
    {
        Monomial common = coefficient
            .Fractions.Select(part => part.Numerator.MonomialContent())
            .Aggregate(Monomial.Gcd);
        int sign = MostlyPositive(ValuesOf(-coefficient)) ? -1 : 1;
        FractionSum rest = coefficient * new Polynomial(sign, common.Pow(-1));
        return Workspace.Symbol(SymbolOf(rest)) * new Polynomial(sign, common);
    }

    private FractionSum NameIfLong(FractionSum coefficient) =>
        coefficient.TermCount > MostTermsInPlace
        || coefficient.Fractions.Any(part => !part.Denominator.IsOne && coefficient.TermCount > 1)
            ? Name(coefficient)
            : coefficient;

    private int SymbolOf(FractionSum coefficient)
    {
        foreach ((int known, FractionSum value) in Definitions)
        {
            if (
                value.Fractions.Count == coefficient.Fractions.Count
                && value.Fractions.All(coefficient.Fractions.Contains)
            )
                return known;
        }

        int symbol = workspace.Spare(poolCount + Definitions.Count);
        Record(symbol, coefficient);
        Definitions[symbol] = coefficient;
        return symbol;
    }

    private void Record(int symbol, FractionSum value)
    {
        double[] values = ValuesOf(value);
        for (int i = 0; i < probes.Length; i++)
        {
            // The first growth also makes the probe this object's own.
            if (probes[i].Length <= symbol)
                Array.Resize(ref probes[i], 2 * (symbol + 1));
            probes[i][symbol] = values[i];
        }
    }
}
