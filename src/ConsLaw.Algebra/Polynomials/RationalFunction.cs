namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// A quotient of coprime polynomials without negative exponents, whose denominator has coprime integer
/// coefficients, the first one positive. The field is ordered by the sign of the first coefficient, as
/// if every symbol were positive and infinitely large; a function that is positive on the whole positive
/// orthant is positive in this order.
/// </summary>
internal readonly struct RationalFunction : IOrderedField<RationalFunction>
{
    private static readonly Polynomial Unit = new(1);

    private readonly Polynomial? numerator;
    private readonly Polynomial? denominator;

    private RationalFunction(Polynomial numerator, Polynomial denominator)
    {
        Rational content = denominator.Content();
        if (numerator.IsZero)
            return;
        this.numerator = content.IsOne ? numerator : numerator * content.Inverse;
        this.denominator = content.IsOne ? denominator : denominator * content.Inverse;
    }

    public static RationalFunction One => new(Unit, Unit);

    public Polynomial Numerator => numerator ?? Polynomial.Zero;

    public Polynomial Denominator => denominator ?? Unit;

    public bool IsZero => numerator is null;

    public bool IsConstant => Numerator.IsConstant && Denominator.IsConstant;

    public int Sign => Numerator.LeadingCoefficient.Sign;

    public long Size => Numerator.Count + Numerator.AllPowers.Length + Denominator.Count + Denominator.AllPowers.Length;

    public RationalFunction Inverse => IsZero ? throw new DivideByZeroException() : new(Denominator, Numerator);

    public static implicit operator RationalFunction(Rational value) => new(new Polynomial(value), Unit);

    // Henrici's formulas: the only greatest common divisors taken are of the smallest parts that can have one.
    public static RationalFunction operator +(RationalFunction left, RationalFunction right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;
        (Polynomial leftRest, Polynomial rightRest, Polynomial common) = Cancel(left.Denominator, right.Denominator);
        (Polynomial sum, common, _) = Cancel((left.Numerator * rightRest) + (right.Numerator * leftRest), common);
        return new(sum, leftRest * rightRest * common);
    }

    public static RationalFunction operator -(RationalFunction left, RationalFunction right) => left + -right;

    public static RationalFunction operator -(RationalFunction value) => new(-value.Numerator, value.Denominator);

    public static RationalFunction operator *(RationalFunction left, RationalFunction right)
    {
        if (left.IsZero || right.IsZero)
            return default;
        (Polynomial a, Polynomial d, _) = Cancel(left.Numerator, right.Denominator);
        (Polynomial c, Polynomial b, _) = Cancel(right.Numerator, left.Denominator);
        return new(a * c, b * d);
    }

    public static RationalFunction operator *(RationalFunction left, int right) =>
        new(left.Numerator * (Rational)right, left.Denominator);

    public static RationalFunction operator /(RationalFunction left, RationalFunction right) => left * right.Inverse;

    /// <summary>A polynomial, whose exponents may be negative, as a fraction.</summary>
    public static RationalFunction Of(Polynomial polynomial)
    {
        Monomial poles = polynomial.MonomialDenominator();
        return poles.IsOne ? new(polynomial, Unit) : new(polynomial * poles, new Polynomial(1, poles));
    }

    public static RationalFunction Gcd(RationalFunction left, RationalFunction right)
    {
        Polynomial divisor = PolynomialGcd.Of(left.Numerator, right.Numerator);
        divisor *= Rational.Gcd(left.Numerator.Content(), right.Numerator.Content());
        Polynomial multiple = left.Denominator * Cancel(left.Denominator, right.Denominator).Right;
        return new(divisor, multiple);
    }

    /// <summary>
    /// The multiple of a non-zero vector whose entries are polynomials with integer coefficients and no
    /// common factor, by a positive element.
    /// </summary>
    public static Polynomial[] ClearDenominators(IReadOnlyList<RationalFunction> vector)
    {
        Polynomial multiple = Unit;
        foreach (RationalFunction entry in vector)
            multiple *= Cancel(entry.Denominator, multiple).Left;
        Polynomial common = PolynomialGcd.Of(vector.Select(entry => entry.Numerator));
        Polynomial[] cleared =
        [
            .. vector.Select(entry =>
                entry.Numerator.DivideExactly(common) * multiple.DivideExactly(entry.Denominator)
            ),
        ];
        Rational content = cleared.Aggregate(default(Rational), (divisor, entry) =>
            Rational.Gcd(divisor, entry.Content())
        );
        return [.. cleared.Select(entry => entry * content.Inverse)];
    }

    /// <exception cref="DivideByZeroException">The point is a pole, or the prime divides a denominator.</exception>
    public Residue Evaluate(PrimeField field, ReadOnlySpan<Residue> point) =>
        Numerator.Evaluate(field, point) / Denominator.Evaluate(field, point);

    public bool Equals(RationalFunction other) =>
        Numerator.Equals(other.Numerator) && Denominator.Equals(other.Denominator);

    public override bool Equals(object? obj) => obj is RationalFunction other && Equals(other);

    public override int GetHashCode() => (Numerator.GetHashCode() * 31) + Denominator.GetHashCode();

    public override string ToString() =>
        Denominator.IsConstant ? Numerator.ToString() : $"({Numerator})/({Denominator})";

    private static (Polynomial Left, Polynomial Right, Polynomial Divisor) Cancel(Polynomial left, Polynomial right)
    {
        if (left.IsConstant || right.IsConstant)
            return (left, right, Unit);
        Polynomial divisor = PolynomialGcd.Of(left, right);
        return divisor.IsConstant
            ? (left, right, Unit)
            : (left.DivideExactly(divisor), right.DivideExactly(divisor), divisor);
    }
}
