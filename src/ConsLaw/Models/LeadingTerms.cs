namespace ConsLaw.Models;

/// <summary>The terms of lowest order of a rate, among those that do not vanish once the values are put in.</summary>
/// <param name="symbolic">The field, with the parameters as symbols.</param>
/// <param name="magnitudes">The order of each symbol.</param>
/// <param name="values">The same symbols, of which the fixed ones take their values.</param>
internal sealed class LeadingTerms(VectorField symbolic, Magnitudes magnitudes, SymbolTable values)
{
    // The numbers in front of one flux share an order, so that stoichiometry survives.
    private readonly Dictionary<(Monomial, Denominator), int> ordersOfNumbers = (
        from rate in symbolic.Rates
        from fraction in rate.Fractions
        from term in fraction.Numerator
        group term.Coefficient.Abs by (term.Monomial, fraction.Denominator)
    ).ToDictionary(numbers => numbers.Key, numbers => magnitudes.Of(numbers.Min()));

    /// <summary>A function with the values put in.</summary>
    /// <exception cref="DivideByZeroException">They are a pole.</exception>
    public FractionSum Valued(FractionSum function) => function.Substitute(ValueOf);

    /// <summary>The leading part with the values put in, and its order; that is null for a rate of zero.</summary>
    /// <exception cref="DivideByZeroException">The values are a pole.</exception>
    public (FractionSum Part, long? Order) Of(FractionSum rate)
    {
        if (Valued(rate).IsIdenticallyZero())
            return (FractionSum.Zero, null);

        Leader[] leaders = [.. rate.Fractions.Select(Of).OfType<Leader>()];
        long order = leaders.Min(leader => leader.Order);
        FractionSum sum = FractionSum.Sum(leaders.Where(leader => leader.Order == order).Select(leader => leader.Part));
        if (!sum.IsIdenticallyZero())
            return (sum, order);

        // The leading parts of several fractions cancel. That of a single fraction cannot.
        (Polynomial numerator, Denominator denominator) = rate.Combine();
        return Of(FractionSum.Of(numerator, denominator));
    }

    private Polynomial? ValueOf(int symbol) =>
        symbol < values.Count && values[symbol] is { IsFixed: true, Value: { } value } ? new Polynomial(value) : null;

    private Leader? Of(Fraction fraction)
    {
        int OrderOfFlux(Term<Rational> term) =>
            ordersOfNumbers.GetValueOrDefault((term.Monomial, fraction.Denominator));
        if (Lowest(fraction.Numerator, OrderOfFlux) is not var (part, order))
            return null;

        foreach ((Polynomial factor, int multiplicity) in fraction.Denominator.Factors)
        {
            Leader below = Lowest(factor, term => magnitudes.Of(term.Coefficient)) ?? throw new DivideByZeroException();
            part *= below.Part.Pow(-multiplicity);
            order -= multiplicity * below.Order;
        }

        return new(part, order);
    }

    private Leader? Lowest(Polynomial polynomial, Func<Term<Rational>, int> orderOfNumber) =>
        polynomial
            .GroupBy(term => magnitudes.Of(term.Monomial) + orderOfNumber(term))
            .OrderBy(terms => terms.Key)
            .Select(terms => new Leader(Valued(Polynomial.FromTerms(terms)), terms.Key))
            .FirstOrDefault(leader => leader.Part.Fractions.Count > 0);

    private sealed record Leader(FractionSum Part, long Order);
}
