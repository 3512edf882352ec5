namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// A product of powers of distinct polynomials, kept unexpanded. Each has two terms or more, no negative
/// exponent, no monomial factor, and coprime integer coefficients, the first one positive. They need be
/// neither irreducible nor coprime.
/// </summary>
internal sealed class Denominator : IEquatable<Denominator>
{
    private readonly (Polynomial Base, int Multiplicity)[] factors;
    private readonly int hash;

    private Denominator((Polynomial Base, int Multiplicity)[] factors)
    {
        this.factors = factors;
        foreach ((Polynomial factor, int multiplicity) in factors)
        {
            Budget.Spend(factor.Count * 20L);
            hash += factor.GetHashCode() * multiplicity;
        }
    }

    public static Denominator One { get; } = new([]);

    public IReadOnlyList<(Polynomial Base, int Multiplicity)> Factors => factors;

    public bool IsOne => factors.Length == 0;

    public static Denominator operator *(Denominator left, Denominator right)
    {
        if (left.IsOne || right.IsOne)
            return left.IsOne ? right : left;
        return Merge(left, right, static (a, b) => Monomial.Exponent((long)a + b));
    }

    /// <summary>The quotient by a product of some of the same factors.</summary>
    public static Denominator operator /(Denominator left, Denominator right) =>
        Merge(left, right, static (a, b) => a - b);

    public static Denominator Of(Polynomial factor) => new([(factor, 1)]);

    /// <summary>
    /// The greater multiplicity of each factor: a common multiple, and the least if the factors are coprime.
    /// </summary>
    public static Denominator Lcm(Denominator left, Denominator right) => Merge(left, right, Math.Max);

    public Denominator Pow(int exponent) =>
        new([.. factors.Select(factor => (factor.Base, Monomial.Exponent((long)factor.Multiplicity * exponent)))]);

    public Polynomial Expand() =>
        factors.Aggregate(new Polynomial(1), (product, factor) => product * factor.Base.Pow(factor.Multiplicity));

    public Residue Evaluate(PrimeField field, Residue[] point) =>
        factors.Aggregate(field.One, (product, factor) =>
            product.TimesPower(factor.Base.Evaluate(field, point), factor.Multiplicity)
        );

    public bool Equals(Denominator? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || hash != other.hash || factors.Length != other.factors.Length)
            return false;
        return Array.TrueForAll(factors, factor => other.MultiplicityOf(factor.Base) == factor.Multiplicity);
    }

    public override bool Equals(object? obj) => Equals(obj as Denominator);

    public override int GetHashCode() => hash;

    private static Denominator Merge(Denominator left, Denominator right, Func<int, int, int> combine)
    {
        var merged = new List<(Polynomial, int)>();
        var onlyRight = right.factors.Where(factor => left.MultiplicityOf(factor.Base) == 0);
        foreach ((Polynomial factor, _) in left.factors.Concat(onlyRight))
        {
            int multiplicity = combine(left.MultiplicityOf(factor), right.MultiplicityOf(factor));
            if (multiplicity != 0)
                merged.Add((factor, multiplicity));
        }

        return new([.. merged]);
    }

    private int MultiplicityOf(Polynomial factor)
    {
        foreach ((Polynomial candidate, int multiplicity) in factors)
        {
            if (ReferenceEquals(candidate, factor) || candidate.Equals(factor))
                return multiplicity;
        }

        return 0;
    }
}
