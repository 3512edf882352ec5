namespace ConsLaw.Models;

/// <summary>How a fast field came from a model's field.</summary>
/// <param name="Full">The model's field.</param>
/// <param name="Dominant">The terms of lowest order of each rate.</param>
/// <param name="Orders">The order of each variable's relative rate, f_i/x_i; null if it is constant.</param>
/// <param name="Cut">Variables of a higher order are frozen in the fast field.</param>
internal sealed record TimeScales(VectorField Full, FractionSum[] Dominant, long?[] Orders, long Cut)
{
    /// <summary>The truncated system of Desoeuvres et al., with the slower variables frozen.</summary>
    /// <exception cref="ModelException">The model or the options are at fault.</exception>
    public static VectorField FastField(Model model, AnalysisOptions options, Truncation truncation)
    {
        // Values go in after the truncation, which needs the symbols; but an exponent needs its value at once.
        VectorField valued = new FieldBuilder(model, options, name => name == truncation.Small).Build(),
            symbolic = new FieldBuilder(model, options, static _ => true).Build();
        if (symbolic.Unknowns.Count > valued.Unknowns.Count)
            symbolic = new FieldBuilder(model, options, name =>
                name == truncation.Small || truncation.Orders.ContainsKey(name)
            ).Build();
        var magnitudes = new Magnitudes(symbolic, truncation);
        SymbolTable symbols = valued.Symbols;
        FractionSum Valued(FractionSum rate)
        {
            try
            {
                return rate.Substitute(symbol =>
                    symbol < symbols.Count && symbols[symbol] is { IsFixed: true, Value: { } value }
                        ? new Polynomial(value)
                        : null
                );
            }
            catch (DivideByZeroException)
            {
                throw new ModelException(
                    new(model.Source),
                    "with these values the truncated system divides by zero",
                    "Change the orders, or the values that are zero"
                );
            }
        }

        // The numbers in front of one flux share an order, so that stoichiometry survives.
        Dictionary<(Monomial, Denominator), int> constants = symbolic
            .Rates.SelectMany(rate => rate.Fractions)
            .SelectMany(
                fraction => fraction.Numerator,
                (fraction, term) => (Flux: (term.Monomial, fraction.Denominator), term.Coefficient.Abs)
            )
            .GroupBy(use => use.Flux, use => use.Abs)
            .ToDictionary(uses => uses.Key, uses => magnitudes.Of(uses.Min()));
        (FractionSum Part, long? Order)[] leading =
        [
            .. symbolic.Rates.Select(rate =>
                Valued(rate).IsIdenticallyZero() ? (FractionSum.Zero, null) : Leading(rate, magnitudes, constants)
            ),
        ];
        long?[] orders = [.. leading.Select((part, variable) => part.Order - magnitudes.Of(Monomial.Of(variable)))];
        long cut = truncation.Cut ?? orders.Min() ?? 0;
        if (cut < orders.Min())
            throw new ModelException(
                new($"--cut {cut}"),
                "no variable is that fast",
                $"The time scales have the orders {string.Join(", ", orders.OfType<long>().Distinct().Order())}"
            );

        FractionSum[] dominant = [.. leading.Select(part => Valued(part.Part))];
        return new(symbols, [.. dominant.Select((rate, variable) => orders[variable] <= cut ? rate : FractionSum.Zero)])
        {
            Unknowns = symbolic.Unknowns,
            Assumptions =
            [
                .. valued.Assumptions,
                .. symbolic.Unknowns.Count > 0
                    ? ["The unknown functions are taken to have order 0."]
                    : Array.Empty<string>(),
            ],
            Events = valued.Events,
            TimeScales = new(
                new(symbols, [.. symbolic.Rates.Select(Valued)])
                {
                    Unknowns = symbolic.Unknowns,
                    Assumptions = valued.Assumptions,
                    Events = valued.Events,
                },
                dominant,
                orders,
                cut
            ),
        };
    }

    // Of a rate that is not zero. Where the dominant parts of several fractions cancel, they are combined first.
    private static (FractionSum Part, long? Order) Leading(
        FractionSum rate,
        Magnitudes magnitudes,
        Dictionary<(Monomial, Denominator), int> constants
    )
    {
        (FractionSum Part, long Order)[] parts =
        [
            .. rate.Fractions.Select(fraction =>
                fraction.Denominator.Factors.Aggregate(
                    Lowest(fraction.Numerator, term =>
                        constants.GetValueOrDefault((term.Monomial, fraction.Denominator))
                    ),
                    (product, factor) =>
                        Lowest(factor.Base, term => magnitudes.Of(term.Coefficient)) is var below
                            ? (
                                product.Part * below.Part.Pow(-factor.Multiplicity),
                                product.Order - (factor.Multiplicity * below.Order)
                            )
                            : product
                )
            ),
        ];
        long order = parts.Min(part => part.Order);
        FractionSum sum = FractionSum.Sum(parts.Where(part => part.Order == order).Select(part => part.Part));
        return sum.IsIdenticallyZero() && rate.Combine() is var (numerator, denominator)
            ? Leading(FractionSum.Of(numerator, denominator), magnitudes, constants)
            : (sum, order);

        (FractionSum Part, long Order) Lowest(Polynomial polynomial, Func<Term<Rational>, int> orderOfNumber)
        {
            IGrouping<long, Term<Rational>> lowest = polynomial
                .GroupBy(term => magnitudes.Of(term.Monomial) + orderOfNumber(term))
                .MinBy(terms => terms.Key)!;
            return (Polynomial.FromTerms(lowest), lowest.Key);
        }
    }
}
