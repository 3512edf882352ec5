namespace ConsLaw.Algebra.Polynomials;

/// <summary>A numerator, whose exponents may be negative, over a factored denominator.</summary>
internal readonly record struct Fraction(Polynomial Numerator, Denominator Denominator);

/// <summary>
/// A rational function as a sum of fractions with distinct denominators. The rate of a species in fifty
/// saturating reactions has fifty small denominators here, where their product could not be expanded.
/// The form is not canonical: only <see cref="IsIdenticallyZero"/> decides whether the value is zero.
/// </summary>
internal sealed class FractionSum
{
    // Up to so many, to read all terms for each symbol is quicker than to sort them by symbol.
    private const int FewTerms = 64;

    private int[]? symbols;

    private FractionSum(Fraction[] fractions) => Fractions = fractions;

    public static FractionSum Zero { get; } = new([]);

    /// <summary>No numerator is zero.</summary>
    public IReadOnlyList<Fraction> Fractions { get; }

    /// <summary>
    /// The value as a polynomial, with exponents of either sign, or null if it is written with other denominators.
    /// </summary>
    public Polynomial? AsPolynomial =>
        Fractions switch
        {
            [] => Polynomial.Zero,
            [{ Denominator.IsOne: true } only] => only.Numerator,
            _ => null,
        };

    public long TermCount => Fractions.Sum(fraction => (long)fraction.Numerator.Count);

    /// <summary>The terms that are written, those of the denominators included.</summary>
    public long Size
    {
        get
        {
            long size = 0;
            for (int i = 0; i < Fractions.Count; i++)
            {
                (Polynomial numerator, Denominator denominator) = Fractions[i];
                size += numerator.Count;
                if (!denominator.IsOne)
                    size += denominator.Factors.Sum(static factor => (long)factor.Base.Count);
            }

            return size;
        }
    }

    public static implicit operator FractionSum(Polynomial polynomial) => Of(polynomial, Denominator.One);

    public static FractionSum operator +(FractionSum left, FractionSum right) => Sum([left, right]);

    public static FractionSum operator -(FractionSum left, FractionSum right) => left + -right;

    public static FractionSum operator -(FractionSum value) =>
        new([.. value.Fractions.Select(fraction => fraction with { Numerator = -fraction.Numerator })]);

    public static FractionSum operator *(FractionSum left, FractionSum right)
    {
        if (left.Fractions is [var a] && right.Fractions is [var b])
            return Of(a.Numerator * b.Numerator, a.Denominator * b.Denominator);
        var product = new Builder();
        product.AddProduct(left, right);
        return product.ToSum();
    }

    public static FractionSum Of(Polynomial numerator, Denominator denominator) =>
        numerator.IsZero ? Zero : new([new(numerator, denominator)]);

    public static FractionSum Sum(IEnumerable<FractionSum> terms)
    {
        var sum = new Builder();
        foreach (FractionSum term in terms)
            sum.Add(term);
        return sum.ToSum();
    }

    /// <summary>
    /// The product; single terms, which are most factors of most rates, are multiplied without building anything.
    /// </summary>
    public static FractionSum Product(ReadOnlySpan<FractionSum> factors)
    {
        Rational coefficient = 1;
        Monomial monomial = default;
        FractionSum? rest = null;
        foreach (FractionSum factor in factors)
        {
            if (factor.AsPolynomial is not [var term])
            {
                rest = rest is null ? factor : rest * factor;
                continue;
            }

            coefficient *= term.Coefficient;
            monomial = monomial.IsOne ? term.Monomial : monomial * term.Monomial;
        }

        var single = new Polynomial(coefficient, monomial);
        return rest is null ? single : rest * single;
    }

    /// <summary>
    /// One fraction over the least common multiple of the factored denominators; nothing is cancelled.
    /// </summary>
    public Fraction Combine()
    {
        if (Fractions is [var only])
            return only;
        Denominator common = Fractions.Aggregate(Denominator.One, (multiple, fraction) =>
            Denominator.Lcm(multiple, fraction.Denominator)
        );
        var numerator = new PolynomialBuilder<Rational>();
        foreach (Fraction fraction in Fractions)
            numerator.AddProduct(fraction.Numerator, (common / fraction.Denominator).Expand());
        return new(numerator.ToPolynomial(), common);
    }

    /// <summary>A non-zero value at any point settles it; only a sum that may be zero is expanded.</summary>
    public bool IsIdenticallyZero()
    {
        if (Fractions.Count <= 1)
            return Fractions.Count == 0;
        PrimeField field = PrimeField.Sequence().First();
        int[] used = Symbols();
        var point = new Residue[used[^1] + 1];
        var random = new SeededRandom(0);
        foreach (int symbol in used)
            point[symbol] = field.RandomUnit(random);
        try
        {
            if (!Evaluate(field, point).IsZero)
                return false;
        }
        catch (DivideByZeroException)
        {
            // An unlucky point or prime shows nothing.
        }

        return Combine().Numerator.IsZero;
    }

    /// <exception cref="DivideByZeroException">The value is identically zero.</exception>
    public FractionSum Inverse()
    {
        (Polynomial numerator, Denominator denominator) = Combine();
        if (numerator.IsZero)
            throw new DivideByZeroException();
        (Rational content, Monomial monomial) = (numerator.Content(), numerator.MonomialContent());
        Polynomial unit = new(content.Inverse, monomial.Pow(-1));
        return Of(
            denominator.Expand() * unit,
            numerator.Count == 1 ? Denominator.One : Denominator.Of(numerator * unit)
        );
    }

    /// <exception cref="DivideByZeroException">The exponent is negative and the value is identically zero.</exception>
    public FractionSum Pow(int exponent)
    {
        if (exponent == 0)
            return new Polynomial(1);
        if (exponent < 0)
            return Inverse().Pow(-exponent);
        if (exponent == 1)
            return this;
        (Polynomial numerator, Denominator denominator) = Combine();
        return Of(numerator.Pow(exponent), denominator.Pow(exponent));
    }

    public FractionSum Derivative(int symbol)
    {
        var sum = new Builder();
        foreach ((Polynomial numerator, Denominator denominator) in Fractions)
        {
            sum.Add(Of(numerator.Derivative(symbol), denominator));
            foreach ((Polynomial factor, int multiplicity) in denominator.Factors)
            {
                Polynomial slope = factor.Derivative(symbol) * (Rational)(-multiplicity);
                sum.Add(Of(numerator * slope, denominator * Denominator.Of(factor)));
            }
        }

        return sum.ToSum();
    }

    /// <summary>
    /// The derivative by each selected symbol that is written, ascending. Each reads only the terms that hold its
    /// symbol, since the rate of a hub can have as many terms as symbols.
    /// </summary>
    public IEnumerable<(int Symbol, FractionSum Derivative)> Derivatives(Func<int, bool> selected)
    {
        if (TermCount <= FewTerms)
            return Symbols().Where(selected).Select(symbol => (symbol, Derivative(symbol)));
        ILookup<int, Fraction> parts = Fractions
            .SelectMany(fraction => PartsBySymbol(fraction, selected))
            .ToLookup(part => part.Symbol, part => part.Fraction);
        return parts
            .OrderBy(part => part.Key)
            .Select(part => (part.Key, new FractionSum([.. part]).Derivative(part.Key)));
    }

    /// <summary>The symbols that are written, ascending.</summary>
    public int[] Symbols() => [.. symbols ??= ListSymbols()];

    /// <summary>Whether both are written with the same fractions in the same order.</summary>
    public bool IsWrittenAs(FractionSum other) => Fractions.SequenceEqual(other.Fractions);

    /// <exception cref="DivideByZeroException">A denominator vanishes at the point.</exception>
    public Residue Evaluate(PrimeField field, Residue[] point)
    {
        Residue sum = default;
        foreach ((Polynomial numerator, Denominator denominator) in Fractions)
        {
            Residue value = numerator.Evaluate(field, point);
            sum += denominator.IsOne ? value : value / denominator.Evaluate(field, point);
        }

        return sum;
    }

    /// <summary>The exact value, or null if a symbol has none or a denominator vanishes.</summary>
    public Rational? ValueAt(Func<int, Rational?> valueOf)
    {
        Rational? sum = 0;
        foreach ((Polynomial numerator, Denominator denominator) in Fractions)
        {
            Rational? value = At(numerator);
            foreach ((Polynomial factor, int multiplicity) in denominator.Factors)
                value = At(factor) is { IsZero: false } below ? value?.TimesPower(below, -multiplicity) : null;
            sum += value;
        }

        return sum;

        bool IsUndefined(Power power) => valueOf(power.Symbol) is not { } value || (value.IsZero && power.Exponent < 0);

        Rational? At(Polynomial polynomial) =>
            polynomial.Has(IsUndefined)
                ? null
                : polynomial.Substitute(symbol => new Polynomial(valueOf(symbol)!.Value)).LeadingCoefficient;
    }

    /// <summary>The value in lowest terms.</summary>
    public RationalFunction ToRationalFunction()
    {
        (Polynomial numerator, Denominator denominator) = Combine();
        RationalFunction value = RationalFunction.Of(numerator);
        foreach ((Polynomial factor, int multiplicity) in denominator.Factors)
            value = value.TimesPower(RationalFunction.Of(factor), -multiplicity);
        return value;
    }

    /// <summary>For each selected symbol of a fraction, the part of it that depends on that symbol.</summary>
    private static IEnumerable<(int Symbol, Fraction Fraction)> PartsBySymbol(
        Fraction fraction,
        Func<int, bool> selected
    )
    {
        HashSet<int> below =
        [
            .. fraction.Denominator.Factors.SelectMany(factor => factor.Base.Symbols()).Where(selected),
        ];
        var above =
            from term in fraction.Numerator
            from power in term.Monomial.Powers.ToArray()
            where selected(power.Symbol) && !below.Contains(power.Symbol)
            group term by power.Symbol into terms
            select (terms.Key, fraction with { Numerator = Polynomial.FromTerms(terms) });
        return above.Concat(below.Select(symbol => (symbol, fraction)));
    }

    private int[] ListSymbols()
    {
        var all = new HashSet<int>();
        foreach ((Polynomial numerator, Denominator denominator) in Fractions)
        {
            all.UnionWith(numerator.Symbols());
            foreach ((Polynomial factor, _) in denominator.Factors)
                all.UnionWith(factor.Symbols());
        }

        int[] sorted = [.. all];
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>
    /// Sums many terms in time linear in their size. Denominators stay in the order of their first use.
    /// </summary>
    internal sealed class Builder
    {
        private readonly OrderedDictionary<Denominator, PolynomialBuilder<Rational>> numerators = [];

        public void Add(FractionSum value)
        {
            foreach ((Polynomial numerator, Denominator denominator) in value.Fractions)
                Over(denominator).Add(numerator);
        }

        public void AddMultiple(Rational scale, FractionSum value)
        {
            for (int i = 0; i < value.Fractions.Count; i++)
                Over(value.Fractions[i].Denominator).AddMultiple(scale, default, value.Fractions[i].Numerator);
        }

        public void AddProduct(FractionSum left, FractionSum right)
        {
            foreach (Fraction a in left.Fractions)
            {
                foreach (Fraction b in right.Fractions)
                    Over(a.Denominator * b.Denominator).AddProduct(a.Numerator, b.Numerator);
            }
        }

        public FractionSum ToSum() =>
            new([
                .. numerators
                    .Select(pair => new Fraction(pair.Value.ToPolynomial(), pair.Key))
                    .Where(fraction => !fraction.Numerator.IsZero),
            ]);

        private PolynomialBuilder<Rational> Over(Denominator denominator)
        {
            if (!numerators.TryGetValue(denominator, out PolynomialBuilder<Rational>? numerator))
            {
                Budget.Spend(300);
                numerators[denominator] = numerator = new();
            }

            return numerator;
        }
    }
}
