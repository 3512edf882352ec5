namespace ConsLaw.Reduction.Solving;

/// <summary>The signs that a value may have.</summary>
[Flags]
internal enum Signs
{
    Negative = 1,
    Zero = 2,
    Positive = 4,
    Any = Negative | Zero | Positive,
}

/// <summary>Arithmetic on sets of signs. Each result holds every sign that can occur.</summary>
internal static class SignArithmetic
{
    public static Signs Of(Rational number) =>
        number.Sign switch
        {
            < 0 => Signs.Negative,
            0 => Signs.Zero,
            > 0 => Signs.Positive,
        };

    /// <summary>Whether the value is surely positive, or surely negative.</summary>
    public static bool IsStrict(this Signs signs) => signs is Signs.Positive or Signs.Negative;

    public static Signs Of(Polynomial polynomial, Func<int, Signs> signsOf)
    {
        Budget.Spend(Effort.Reduce.SignOfPower * polynomial.AllPowers.Length);
        Signs sum = Signs.Zero;
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            Signs term = Of(coefficient);
            foreach ((int symbol, int exponent) in monomial.Powers)
                term = term.Times(signsOf(symbol).Power(exponent));
            sum = sum.Plus(term);
        }

        return sum;
    }

    /// <summary>The signs where the function is defined.</summary>
    public static Signs Of(FractionSum function, Func<int, Signs> signsOf)
    {
        Signs sum = Signs.Zero;
        foreach ((Polynomial numerator, Denominator denominator) in function.Fractions)
        {
            Signs term = Of(numerator, signsOf);
            foreach ((Polynomial factor, int multiplicity) in denominator.Factors)
                term = term.Times(Of(factor, signsOf).Power(-multiplicity));
            sum = sum.Plus(term);
        }

        return sum;
    }

    public static Signs Plus(this Signs left, Signs right)
    {
        Signs nonZero = (left | right) & ~Signs.Zero;
        return nonZero == (Signs.Negative | Signs.Positive) ? Signs.Any : nonZero | (left & right & Signs.Zero);
    }

    public static Signs Times(this Signs left, Signs right)
    {
        Signs product = (left | right) & Signs.Zero;
        if (left.HasFlag(Signs.Positive))
            product |= right;
        if (left.HasFlag(Signs.Negative))
            product |= Opposite(right);
        return product;
    }

    private static Signs Opposite(Signs signs) =>
        (signs & Signs.Zero)
        | (signs.HasFlag(Signs.Positive) ? Signs.Negative : 0)
        | (signs.HasFlag(Signs.Negative) ? Signs.Positive : 0);

    private static Signs Power(this Signs signs, int exponent)
    {
        if (exponent < 0)
            signs = signs == Signs.Zero ? Signs.Any : signs & ~Signs.Zero;
        bool losesSign = exponent % 2 == 0 && signs.HasFlag(Signs.Negative);
        return losesSign ? (signs & Signs.Zero) | Signs.Positive : signs;
    }
}
