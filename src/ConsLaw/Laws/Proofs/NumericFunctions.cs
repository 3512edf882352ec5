using System.Numerics;
using System.Runtime.CompilerServices;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Rational functions, such as the rates of a field, and their gradients, in doubles for the search and in intervals
/// for the proof.
/// </summary>
internal sealed class NumericFunctions<T>
    where T : struct, IAdditionOperators<T, T, T>, IMultiplyOperators<T, T, T>, IDivisionOperators<T, T, T>
{
    private const long StepsToCompileTerm = 40;
    private const long StepsToCompilePower = 8;
    private const long StepsPerTerm = 15;
    private const long StepsPerTermWithGradient = 30;

    private readonly Func<Rational, T> number;
    private readonly T?[] constants;
    private readonly T one;
    private readonly Quotient[][] sums;

    // Rates share the factors of their denominators.
    private readonly Dictionary<Polynomial, Summand[]> bases = new(ReferenceEqualityComparer.Instance);

    /// <param name="functions">The functions.</param>
    /// <param name="number">A rational as a <typeparamref name="T"/>.</param>
    /// <param name="constants">
    /// The value of each symbol that has the same at every point. Terms that differ only in those become one, and no
    /// derivative is taken by them.
    /// </param>
    public NumericFunctions(IEnumerable<FractionSum> functions, Func<Rational, T> number, T?[]? constants = null)
    {
        this.number = number;
        this.constants = constants ?? [];
        one = number(1);
        sums = [.. functions.Select(function => function.Fractions.Select(Compile).ToArray())];
    }

    /// <summary>The values of all the functions.</summary>
    public T[] Evaluate(T[] point)
    {
        var values = new T[sums.Length];
        for (int function = 0; function < values.Length; function++)
            values[function] = Evaluate(function, point, []);
        return values;
    }

    /// <summary>
    /// One function's value at a point that gives every symbol. Its derivatives by the first symbols are added
    /// to <paramref name="gradient"/>, as many as that has room for.
    /// </summary>
    public T Evaluate(int function, T[] point, Span<T> gradient) => Evaluate(function, one, point, gradient);

    /// <summary>The same for a multiple of the function.</summary>
    public T Evaluate(int function, T multiple, T[] point, Span<T> gradient)
    {
        T sum = default;
        foreach ((Summand[] numerator, Divisor[] divisors, T[] divisorValues) in sums[function])
        {
            T scale = multiple;
            for (int i = 0; i < divisors.Length; i++)
            {
                divisorValues[i] = Evaluate(divisors[i].Base, one, point, []);
                scale = TimesPower(scale, divisorValues[i], divisors[i].Exponent);
            }

            T value = Evaluate(numerator, scale, point, gradient);
            sum += value;

            // A factor b^e of the value adds value·e/b times the gradient of b.
            for (int i = 0; i < divisors.Length && !gradient.IsEmpty; i++)
                Evaluate(divisors[i].Base, value * divisors[i].Weight / divisorValues[i], point, gradient);
        }

        return sum;
    }

    /// <summary>The symbols of a function that are not constants, some of them more than once.</summary>
    public IEnumerable<int> SymbolsOf(int function) =>
        sums[function]
            .SelectMany(quotient => quotient.Divisors.Select(divisor => divisor.Base).Append(quotient.Numerator))
            .SelectMany(polynomial => polynomial)
            .SelectMany(term => term.Powers, (_, power) => power.Symbol);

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
                    T slope = exponent == 1 ? product : TimesPower(product * weight, point[symbol], exponent - 1);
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

    private Quotient Compile(Fraction fraction)
    {
        var divisors = new Divisor[fraction.Denominator.Factors.Count];
        for (int i = 0; i < divisors.Length; i++)
        {
            (Polynomial factor, int multiplicity) = fraction.Denominator.Factors[i];
            if (!bases.TryGetValue(factor, out Summand[]? compiled))
                compiled = bases[factor] = Compile(factor);
            divisors[i] = new(compiled, -multiplicity, number(-multiplicity));
        }

        return new(Compile(fraction.Numerator), divisors, divisors.Length == 0 ? [] : new T[divisors.Length]);
    }

    private Summand[] Compile(Polynomial polynomial)
    {
        Budget.Spend((StepsToCompileTerm * polynomial.Count) + (StepsToCompilePower * polynomial.AllPowers.Length));
        var monomials = new MonomialTable();
        var summands = new List<Summand>();
        Power[] varying = [];
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            if (varying.Length < monomial.Powers.Length)
                varying = new Power[2 * monomial.Powers.Length];
            T factor = number(coefficient);
            int count = 0;
            foreach (Power power in monomial.Powers)
            {
                if (power.Symbol < constants.Length && constants[power.Symbol] is { } value)
                    factor = TimesPower(factor, value, power.Exponent);
                else
                    varying[count++] = power;
            }

            int index = monomials.Intern(new(varying, 0, count));
            if (index == summands.Count)
                summands.Add(new(factor, Compile(varying.AsSpan(0, count))));
            else
                summands[index] = summands[index] with { Coefficient = summands[index].Coefficient + factor };
        }

        return [.. summands];
    }

    private SymbolPower[] Compile(ReadOnlySpan<Power> powers)
    {
        var compiled = new SymbolPower[powers.Length];
        for (int i = 0; i < powers.Length; i++)
            compiled[i] = new(powers[i].Symbol, powers[i].Exponent, number(powers[i].Exponent));
        return compiled;
    }

    // A weight is the exponent as a T, for derivatives.
    private readonly record struct SymbolPower(int Symbol, int Exponent, T Weight);

    private readonly record struct Divisor(Summand[] Base, int Exponent, T Weight);

    private readonly record struct Summand(T Coefficient, SymbolPower[] Powers);

    // The values are room for those of the divisors, so one thread at a time may evaluate.
    private readonly record struct Quotient(Summand[] Numerator, Divisor[] Divisors, T[] DivisorValues);
}
