using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Rational functions, such as the rates of a field, and their gradients, in doubles for the search and in intervals
/// for the proof.
/// </summary>
/// <param name="functions">The functions.</param>
/// <param name="number">A rational as a <typeparamref name="T"/>.</param>
internal sealed class NumericFunctions<T>(IEnumerable<FractionSum> functions, Func<Rational, T> number)
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
{
    private const long StepsPerTerm = 25;
    private const long StepsPerTermWithGradient = 60;

    private readonly T one = number(1);
    private readonly Quotient[][] sums = [.. functions.Select(function => Compile(function, number))];

    /// <summary>The values of all the functions.</summary>
    public T[] Evaluate(T[] point) =>
        [.. Enumerable.Range(0, sums.Length).Select(function => Evaluate(function, point, []))];

    /// <summary>
    /// One function's value at a point that gives every symbol. Its derivatives by the first symbols are added
    /// to <paramref name="gradient"/>, as many as that has room for.
    /// </summary>
    public T Evaluate(int function, T[] point, Span<T> gradient) => Evaluate(function, one, point, gradient);

    /// <summary>The same for a multiple of the function.</summary>
    public T Evaluate(int function, T multiple, T[] point, Span<T> gradient)
    {
        T sum = default;
        foreach ((Summand[] numerator, Divisor[] divisors) in sums[function])
        {
            T scale = multiple;
            foreach (Divisor divisor in divisors)
                scale = TimesPower(scale, Evaluate(divisor.Base, one, point, []), divisor.Exponent);
            T value = Evaluate(numerator, scale, point, gradient);
            sum += value;
            if (gradient.IsEmpty)
                continue;

            // A factor b^e of the value adds value·e/b times the gradient of b.
            foreach (Divisor divisor in divisors)
            {
                T weight = value * divisor.Weight / Evaluate(divisor.Base, one, point, []);
                Evaluate(divisor.Base, weight, point, gradient);
            }
        }

        return sum;
    }

    private static Quotient[] Compile(FractionSum function, Func<Rational, T> number) =>
        [.. function.Fractions.Select(fraction => Compile(fraction, number))];

    private static Quotient Compile(Fraction fraction, Func<Rational, T> number)
    {
        Summand[] numerator = Compile(fraction.Numerator, number);
        var divisors = new List<Divisor>();
        foreach ((Polynomial factor, int multiplicity) in fraction.Denominator.Factors)
            divisors.Add(new(Compile(factor, number), -multiplicity, number(-multiplicity)));
        return new(numerator, [.. divisors]);
    }

    private static Summand[] Compile(Polynomial polynomial, Func<Rational, T> number) =>
        [.. polynomial.Select(term => Compile(term, number))];

    private static Summand Compile(Term<Rational> term, Func<Rational, T> number)
    {
        ReadOnlySpan<Power> powers = term.Monomial.Powers;
        var compiled = new SymbolPower[powers.Length];
        for (int i = 0; i < powers.Length; i++)
            compiled[i] = new(powers[i].Symbol, powers[i].Exponent, number(powers[i].Exponent));
        return new(number(term.Coefficient), compiled);
    }

    // The value and gradient of scale · polynomial.
    private static T Evaluate(Summand[] polynomial, T scale, T[] point, Span<T> gradient)
    {
        Budget.Spend(polynomial.Length * (gradient.IsEmpty ? StepsPerTerm : StepsPerTermWithGradient));
        T sum = default;
        foreach ((T coefficient, SymbolPower[] powers) in polynomial)
        {
            // The product holds the powers after the i-th. No derivative divides by a symbol, which may be zero.
            T product = scale * coefficient;
            for (int i = powers.Length - 1; i >= 0; i--)
            {
                (int symbol, int exponent, T weight) = powers[i];
                if (symbol < gradient.Length)
                {
                    T slope = TimesPower(product * weight, point[symbol], exponent - 1);
                    for (int j = 0; j < i; j++)
                        slope = TimesPower(slope, point[powers[j].Symbol], powers[j].Exponent);
                    gradient[symbol] += slope;
                }

                product = TimesPower(product, point[symbol], exponent);
            }

            sum += product;
        }

        return sum;
    }

    // Nearly every exponent is 1 or 0, and a call would cost more than the product.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T TimesPower(T factor, T value, int exponent)
    {
        if (exponent == 1)
            return factor * value;
        return exponent == 0 ? factor : TimesOtherPower(factor, value, exponent);
    }

    private static T TimesOtherPower(T factor, T value, int exponent) =>
        exponent == -1
            ? factor / value
            : TimesPower(TimesPower(factor, value * value, exponent / 2), value, exponent % 2);

    // A weight is the exponent as a T, for derivatives.
    private readonly record struct SymbolPower(int Symbol, int Exponent, T Weight);

    private readonly record struct Divisor(Summand[] Base, int Exponent, T Weight);

    private readonly record struct Summand(T Coefficient, SymbolPower[] Powers);

    private readonly record struct Quotient(Summand[] Numerator, Divisor[] Divisors);
}
