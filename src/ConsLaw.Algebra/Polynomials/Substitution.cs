namespace ConsLaw.Algebra.Polynomials;

/// <summary>Values and polynomials in place of symbols.</summary>
internal static class Substitution
{
    /// <exception cref="DivideByZeroException">A symbol with a negative exponent is zero.</exception>
    public static T Evaluate<T>(this Polynomial<T> polynomial, ReadOnlySpan<T> point)
        where T : struct, IField<T>
    {
        Budget.Spend(polynomial.AllPowers.Length * 10L);
        T sum = default;
        foreach (Term<T> term in polynomial)
            sum += term.Monomial.Evaluate(term.Coefficient, point);
        return sum;
    }

    /// <exception cref="DivideByZeroException">The point is a pole, or the prime divides a denominator.</exception>
    public static Residue Evaluate(this Polynomial polynomial, PrimeField field, ReadOnlySpan<Residue> point)
    {
        Budget.Spend(polynomial.AllPowers.Length * 10L);
        Residue sum = default;
        foreach (Term<Rational> term in polynomial)
            sum += term.Monomial.Evaluate(field.Image(term.Coefficient), point);
        return sum;
    }

    /// <summary>The value in any field, into which <paramref name="number"/> takes the coefficients.</summary>
    /// <exception cref="DivideByZeroException">The point is a pole.</exception>
    public static T Evaluate<T>(this FractionSum function, T[] point, Func<Rational, T> number)
        where T : struct, IField<T>
    {
        T sum = default;
        foreach ((Polynomial numerator, Denominator denominator) in function.Fractions)
        {
            T value = numerator.Map(number).Evaluate<T>(point);
            foreach ((Polynomial factor, int multiplicity) in denominator.Factors)
                value = value.TimesPower(factor.Map(number).Evaluate<T>(point), -multiplicity);
            sum += value;
        }

        return sum;
    }

    /// <summary>The value of <paramref name="coefficient"/> · <paramref name="monomial"/>.</summary>
    public static T Evaluate<T>(this Monomial monomial, T coefficient, ReadOnlySpan<T> point)
        where T : struct, IField<T>
    {
        foreach ((int symbol, int exponent) in monomial.Powers)
            coefficient = exponent == 1 ? coefficient * point[symbol] : coefficient.TimesPower(point[symbol], exponent);
        return coefficient;
    }

    /// <summary>Replaces, all at once, each symbol that has a rational function as its image.</summary>
    public static RationalFunction SubstituteFractions(this Polynomial polynomial, Func<int, RationalFunction?> image)
    {
        RationalFunction sum = default;
        foreach ((Monomial replaced, Polynomial coefficient) in polynomial.Collect(symbol => image(symbol) is not null))
        {
            RationalFunction term = RationalFunction.Of(coefficient);
            foreach ((int symbol, int exponent) in replaced.Powers)
                term = term.TimesPower(image(symbol)!.Value, exponent);
            sum += term;
        }

        return sum;
    }

    /// <inheritdoc cref="Substitute{T}"/>
    public static FractionSum Substitute(this FractionSum function, Func<int, Polynomial?> image) =>
        function.Map(polynomial => polynomial.Substitute(image));

    /// <summary>The image under a ring homomorphism, which is given on polynomials.</summary>
    /// <exception cref="DivideByZeroException">A denominator becomes zero.</exception>
    public static FractionSum Map(this FractionSum function, Func<Polynomial, FractionSum> image)
    {
        return FractionSum.Sum(function.Fractions.Select(Mapped));

        FractionSum Mapped(Fraction fraction)
        {
            List<FractionSum> factors = [image(fraction.Numerator)];
            foreach ((Polynomial factor, int multiplicity) in fraction.Denominator.Factors)
                factors.Add(image(factor).Pow(-multiplicity));
            return FractionSum.Product([.. factors]);
        }
    }

    /// <summary>Replaces, all at once, the chosen symbols by sums of fractions.</summary>
    public static FractionSum Compose(
        this Polynomial polynomial,
        Func<int, bool> hasImage,
        Func<int, FractionSum> image
    ) =>
        FractionSum.Sum(
            from part in polynomial.Collect(hasImage)
            let powers = part.Monomial.Powers.ToArray().Select(power => image(power.Symbol).Pow(power.Exponent))
            select FractionSum.Product([part.Coefficient, .. powers])
        );

    /// <summary>
    /// Replaces, all at once, each symbol that has an image. The image of a symbol with a negative
    /// exponent must be a single term.
    /// </summary>
    /// <exception cref="DivideByZeroException">A symbol with a negative exponent becomes zero.</exception>
    public static Polynomial<T> Substitute<T>(this Polynomial<T> polynomial, Func<int, Polynomial<T>?> image)
        where T : struct, IField<T>
    {
        var sum = new PolynomialBuilder<T>();
        var powers = new Dictionary<Power, Polynomial<T>>();
        foreach (Term<T> term in polynomial)
        {
            T coefficient = term.Coefficient;
            Monomial shift = term.Monomial.Where(power => image(power.Symbol) is null);
            Polynomial<T>? product = null;
            foreach (Power power in term.Monomial.Powers)
            {
                switch (image(power.Symbol))
                {
                    case { Count: <= 1 } single:
                        coefficient = coefficient.TimesPower(single.LeadingCoefficient, power.Exponent);
                        shift = single.IsConstant ? shift : shift * single[0].Monomial.Pow(power.Exponent);
                        break;
                    case { } value:
                        if (!powers.TryGetValue(power, out Polynomial<T>? factor))
                            powers[power] = factor = value.Pow(power.Exponent);
                        product = product is null ? factor : product * factor;
                        break;
                }
            }

            if (product is null)
                sum.Add(coefficient, shift);
            else
                sum.AddMultiple(coefficient, shift, product);
        }

        return sum.ToPolynomial();
    }
}
