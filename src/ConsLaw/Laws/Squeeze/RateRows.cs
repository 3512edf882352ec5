namespace ConsLaw.Laws.Squeeze;

/// <summary>A term, known by the linear hash of its monomial.</summary>
internal readonly record struct HashedTerm(ulong Hash, uint Value);

/// <summary>A part of one variable's rate, which gives the terms of its product with a monomial.</summary>
internal abstract class RateRows
{
    /// <summary>For each variable, the parts of its rate: the polynomial one, and one for each pole class.</summary>
    public static RateRows[][] Of(ModularField field, Specialisation at)
    {
        Dictionary<ModularPolynomial, PoleClass> classes = PoleClass.Partition(field, at);

        // Division needs non-negative exponents, so it is done on the field times this monomial.
        Monomial clearing =
            classes.Count == 0
                ? default
                : field
                    .Rates.SelectMany(rate => rate)
                    .Select(fraction => fraction.Numerator)
                    .Where(numerator => numerator.Has(static power => power.Exponent < 0))
                    .Aggregate(default(Monomial), (least, numerator) =>
                        Monomial.Gcd(least, numerator.MonomialContent())
                    )
                    .Pow(-1);
        return
        [
            .. field.Rates.Select(
                (rate, variable) =>
                    rate.GroupBy(fraction => fraction.Poles is [var first, ..] ? classes[first.Pole] : null)
                        .Select(
                            RateRows (group) =>
                                group.Key is { } poles
                                    ? new PartialFractions(
                                        Sum(group.Select(poles.NumeratorOf)),
                                        variable,
                                        poles,
                                        clearing
                                    )
                                    : new Terms(Sum(group.Select(fraction => fraction.Numerator)), variable)
                        )
                        .ToArray()
            ),
        ];

        static ModularPolynomial Sum(IEnumerable<ModularPolynomial> terms) =>
            terms.Aggregate((sum, term) => sum + term);
    }

    /// <summary>
    /// The terms of this part times m/x, for the monomial m and the variable x, with the hash of m still
    /// to be added to theirs.
    /// </summary>
    public abstract HashedTerm[] Times(Monomial monomial);

    private static HashedTerm[] Hashed(ModularPolynomial polynomial, ulong offset) =>
        [.. polynomial.Select(term => new HashedTerm(term.Monomial.Hash + offset, term.Coefficient.Value))];

    private sealed class Terms(ModularPolynomial polynomial, int variable) : RateRows
    {
        private readonly HashedTerm[] terms = Hashed(polynomial, Monomial.Of(variable, -1).Hash);

        public override HashedTerm[] Times(Monomial monomial) => terms;
    }

    // Only the factor of the monomial in the class's symbols affects the division, so results are kept by it.
    private sealed class PartialFractions(ModularPolynomial numerator, int variable, PoleClass poles, Monomial clearing)
        : RateRows
    {
        private readonly Dictionary<Monomial, HashedTerm[]> known = [];
        private readonly ModularPolynomial denominator = poles.Denominator;
        private readonly Func<Power, bool> inClass = power => poles.Symbols.Contains(power.Symbol);

        public override HashedTerm[] Times(Monomial monomial)
        {
            Budget.Spend(100);
            Monomial key = monomial.Where(inClass);
            if (!known.TryGetValue(key, out HashedTerm[]? terms))
                known[key] = terms = Divide(key);
            return terms;
        }

        private HashedTerm[] Divide(Monomial key)
        {
            Monomial shift = key * clearing.Where(inClass) * Monomial.Of(variable, -1);
            ModularPolynomial dividend = numerator * shift;

            // Negative powers that remain are of symbols outside the class, which division passes through.
            Monomial outside = dividend.MonomialDenominator();
            (ModularPolynomial quotient, ModularPolynomial remainder) = (dividend * outside).DivRem(denominator);
            ulong offset = Monomial.Of(variable, -1).Hash - shift.Hash - outside.Hash;
            return [.. Hashed(quotient, offset), .. Hashed(remainder, offset + Monomial.Of(-2 - poles.Number).Hash)];
        }
    }
}
