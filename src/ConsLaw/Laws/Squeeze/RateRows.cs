namespace ConsLaw.Laws.Squeeze;

/// <summary>A term, known by the linear hash of its monomial.</summary>
internal readonly record struct HashedTerm(ulong Hash, uint Value);

/// <summary>A part of one variable's rate, which gives the terms of its product with a monomial.</summary>
internal abstract class RateRows
{
    /// <summary>The number of terms, if this is the polynomial part, and otherwise 0.</summary>
    public virtual int PolynomialTerms => 0;

    /// <summary>For each variable, the parts of its rate: the polynomial one, and one for each pole class.</summary>
    public static RateRows[][] Of(ModularField field, Specialisation at)
    {
        Dictionary<ModularPolynomial, PoleClass> classes = PoleClass.Partition(field, at);

        // Division needs non-negative exponents, so it is done on the field times a monomial.
        Dictionary<PoleClass, Monomial> clearings = classes.Count == 0 ? [] : Clearings(field, classes.Values);
        return [.. field.Rates.Select(PartsOf)];

        RateRows[] PartsOf(ModularFraction[] rate, int variable) =>
            [.. rate.GroupBy(ClassOf).Select(fractions => PartOf(fractions, variable))];

        PoleClass? ClassOf(ModularFraction fraction) =>
            fraction.Poles.Length == 0 ? null : classes[fraction.Poles[0].Pole];

        RateRows PartOf(IGrouping<PoleClass?, ModularFraction> fractions, int variable)
        {
            if (fractions.Key is not { } poles)
                return new Terms(Sum(fractions.Select(fraction => fraction.Numerator)), variable);
            return new PartialFractions(Sum(fractions.Select(poles.NumeratorOf)), variable, poles, clearings[poles]);
        }

        static ModularPolynomial Sum(IEnumerable<ModularPolynomial> terms) =>
            terms.Aggregate((sum, term) => sum + term);
    }

    /// <summary>
    /// The terms of this part times m/x, for the monomial m and the variable x, with the hash of m still
    /// to be added to theirs.
    /// </summary>
    public abstract HashedTerm[] Times(Monomial monomial);

    /// <summary>For each class, the factor in its symbols of the least monomial that clears all numerators.</summary>
    private static Dictionary<PoleClass, Monomial> Clearings(ModularField field, IEnumerable<PoleClass> classes)
    {
        ILookup<int, int> exponents = field
            .Rates.SelectMany(rate => rate)
            .SelectMany(fraction => fraction.Numerator.MonomialDenominator().Powers.ToArray())
            .ToLookup(power => power.Symbol, power => power.Exponent);
        return classes.Distinct().ToDictionary(poles => poles, poles => new Monomial([.. PowersIn(poles)]));

        IEnumerable<Power> PowersIn(PoleClass poles) =>
            poles
                .Symbols.Where(exponents.Contains)
                .Order()
                .Select(symbol => new Power(symbol, exponents[symbol].Max()));
    }

    private static HashedTerm[] Hashed(ModularPolynomial polynomial, ulong offset) =>
        [.. polynomial.Select(term => new HashedTerm(term.Monomial.Hash + offset, term.Coefficient.Value))];

    private sealed class Terms(ModularPolynomial polynomial, int variable) : RateRows
    {
        private readonly HashedTerm[] terms = Hashed(polynomial, Monomial.Of(variable, -1).Hash);

        public override int PolynomialTerms => terms.Length;

        public override HashedTerm[] Times(Monomial monomial) => terms;
    }

    // Only the factor of the monomial in the class's symbols affects the division, so results are kept by it.
    private sealed class PartialFractions(ModularPolynomial numerator, int variable, PoleClass poles, Monomial clearing)
        : RateRows
    {
        private const long StepsPerLookup = 100;

        private readonly Dictionary<Monomial, HashedTerm[]> known = [];
        private readonly ModularPolynomial denominator = poles.Denominator;
        private readonly Func<Power, bool> inClass = power => poles.Symbols.Contains(power.Symbol);

        public override HashedTerm[] Times(Monomial monomial)
        {
            Budget.Spend(StepsPerLookup);
            Monomial key = monomial.Where(inClass);
            if (!known.TryGetValue(key, out HashedTerm[]? terms))
            {
                terms = Divide(key);
                known.Add(key, terms);
            }

            return terms;
        }

        private HashedTerm[] Divide(Monomial key)
        {
            Monomial shift = key * clearing * Monomial.Of(variable, -1);
            ModularPolynomial dividend = numerator * shift;

            // Negative powers that remain are of symbols outside the class, which division passes through.
            Monomial outside = dividend.MonomialDenominator();
            (ModularPolynomial quotient, ModularPolynomial remainder) = (dividend * outside).DivRem(denominator);
            ulong offset = Monomial.Of(variable, -1).Hash - shift.Hash - outside.Hash;
            ulong classTag = Monomial.Of(Monomial.TagSymbol(poles.Number)).Hash;
            return [.. Hashed(quotient, offset), .. Hashed(remainder, offset + classTag)];
        }
    }
}
