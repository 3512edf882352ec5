namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// A fraction of polynomials as a number times powers, of either sign, of the factors in a <see cref="FactorTable"/>.
/// Products, quotients and common divisors need no arithmetic on polynomials. The default value is zero.
/// </summary>
internal readonly record struct Factored(Rational Number, Monomial Powers)
{
    public bool IsZero => Number.IsZero;

    /// <summary>The value as a term whose symbols are the factors.</summary>
    public Term<Rational> AsTerm => new(Number, Powers);

    public static Factored operator *(Factored left, Factored right) =>
        new(left.Number * right.Number, left.Powers * right.Powers);

    public static Factored operator /(Factored left, Factored right) =>
        new(left.Number / right.Number, left.Powers / right.Powers);

    public static Factored operator -(Factored value) => value with { Number = -value.Number };

    /// <summary>
    /// The divisor that leaves coprime polynomials of some non-zero values, the first with a positive number.
    /// </summary>
    public static Factored Content(IReadOnlyList<Factored> values)
    {
        (Rational number, Monomial powers) = values[0];
        foreach (Factored value in values)
        {
            Budget.Spend(100 + (value.Powers.Powers.Length * 10L));
            number = Rational.Gcd(number, value.Number);
            powers = Monomial.Gcd(powers, value.Powers);
        }

        return new(number * values[0].Number.Sign, powers);
    }
}
