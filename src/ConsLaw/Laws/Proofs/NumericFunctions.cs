using System.Numerics;

namespace ConsLaw.Laws.Proofs;

/// <summary>Rational functions, such as the rates of a field, and their gradients, in doubles for the search and in intervals for the proof.</summary>
/// <param name="functions">The functions.</param>
/// <param name="number">A rational as a <typeparamref name="T"/>.</param>
internal sealed class NumericFunctions<T>(IEnumerable<FractionSum> functions, Func<Rational, T> number)
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
{
    private readonly T one = number(1);
    private readonly Quotient[][] sums =
    [
        .. functions.Select(rate =>
            rate.Fractions.Select(fraction => new Quotient(
                    Compile(fraction.Numerator, number),
                    [
                        .. fraction.Denominator.Factors.Select(factor =>
                            (Compile(factor.Base, number), -factor.Multiplicity, number(-factor.Multiplicity))
                        ),
                    ]
                ))
                .ToArray()
        ),
    ];

    /// <summary>The values of all the functions.</summary>
    public T[] Evaluate(T[] point) =>
        [.. Enumerable.Range(0, sums.Length).Select(function => Evaluate(function, point, []))];

    /// <summary>
    /// One function's value at a point that gives every symbol. Its derivatives by the first symbols are added
    /// to <paramref name="gradient"/>, as many as that has room for.
    /// </summary>
    public T Evaluate(int function, T[] point, Span<T> gradient)
    {
        T sum = default;
        foreach ((Summand[] numerator, (Summand[] Base, int Exponent, T Weight)[] divisors) in sums[function])
        {
            T scale = one;
            foreach ((Summand[] divisor, int exponent, _) in divisors)
                scale = TimesPower(scale, Evaluate(divisor, one, point, []), exponent);
            T value = Evaluate(numerator, scale, point, gradient);
            for (int i = 0; i < divisors.Length && !gradient.IsEmpty; i++)
                Evaluate(
                    divisors[i].Base,
                    value * divisors[i].Weight / Evaluate(divisors[i].Base, one, point, []),
                    point,
                    gradient
                );
            sum += value;
        }

        return sum;
    }

    private static Summand[] Compile(Polynomial polynomial, Func<Rational, T> number) =>
        [
            .. polynomial.Select(term => new Summand(
                number(term.Coefficient),
                [
                    .. term
                        .Monomial.Powers.ToArray()
                        .Select(power => (power.Symbol, power.Exponent, number(power.Exponent))),
                ]
            )),
        ];

    // The value and gradient of scale · polynomial.
    private static T Evaluate(Summand[] polynomial, T scale, T[] point, Span<T> gradient)
    {
        Budget.Spend(polynomial.Length * (gradient.IsEmpty ? 25L : 60L));
        T sum = default;
        foreach ((T coefficient, (int Symbol, int Exponent, T Weight)[] powers) in polynomial)
        {
            T product = scale * coefficient;
            for (int i = powers.Length - 1; i >= 0; i--)
            {
                if (powers[i].Symbol < gradient.Length)
                {
                    T slope = TimesPower(product * powers[i].Weight, point[powers[i].Symbol], powers[i].Exponent - 1);
                    for (int j = 0; j < i; j++)
                        slope = TimesPower(slope, point[powers[j].Symbol], powers[j].Exponent);
                    gradient[powers[i].Symbol] += slope;
                }

                product = TimesPower(product, point[powers[i].Symbol], powers[i].Exponent);
            }

            sum += product;
        }

        return sum;
    }

    private static T TimesPower(T factor, T value, int exponent) =>
        exponent switch
        {
            0 => factor,
            1 => factor * value,
            -1 => factor / value,
            _ => TimesPower(TimesPower(factor, value * value, exponent / 2), value, exponent % 2),
        };

    private readonly record struct Summand(T Coefficient, (int Symbol, int Exponent, T Weight)[] Powers);

    private readonly record struct Quotient(Summand[] Numerator, (Summand[] Base, int Exponent, T Weight)[] Divisors);
}
