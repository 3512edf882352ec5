using System.Collections;

namespace ConsLaw.Algebra.Polynomials;

internal readonly record struct Term<T>(T Coefficient, Monomial Monomial);

/// <summary>
/// An immutable sparse polynomial; exponents may be negative unless an operation says otherwise.
/// Term i has the non-zero coefficient <c>coefficients[i]</c> and the monomial
/// <c>powers[starts[i] .. starts[i+1]]</c>, and the monomials strictly descend.
/// </summary>
internal sealed class Polynomial<T> : IReadOnlyList<Term<T>>, IEquatable<Polynomial<T>>
    where T : struct, IField<T>
{
    private readonly T[] coefficients;
    private readonly int[] starts;
    private readonly Power[] powers;

    public Polynomial(T coefficient, Monomial monomial = default)
        : this([coefficient], [0, monomial.Powers.Length], monomial.Powers.ToArray(), coefficient.IsZero ? 0 : 1) { }

    private Polynomial(T[] coefficients, int[] starts, Power[] powers, int count) =>
        (this.coefficients, this.starts, this.powers, Count) = (coefficients, starts, powers, count);

    public static Polynomial<T> Zero { get; } = new(default);

    public int Count { get; }

    public bool IsZero => Count == 0;

    public bool IsConstant => starts[Count] == 0;

    /// <summary>The total degree; 0 for the zero polynomial.</summary>
    public int Degree => IsZero ? 0 : this[0].Monomial.Degree;

    /// <summary>Zero for the zero polynomial, and so the value of any constant.</summary>
    public T LeadingCoefficient => IsZero ? default : coefficients[0];

    /// <summary>The powers of all terms, one after the other.</summary>
    public ReadOnlySpan<Power> AllPowers => powers.AsSpan(0, starts[Count]);

    public Term<T> this[int index] =>
        new(coefficients[index], new Monomial(powers, starts[index], starts[index + 1] - starts[index]));

    public static Polynomial<T> operator +(Polynomial<T> left, Polynomial<T> right)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;
        var sum = new Writer(left.Count + right.Count, left.AllPowers.Length + right.AllPowers.Length);
        int i = 0;
        int j = 0;
        while (i < left.Count && j < right.Count)
        {
            (Term<T> a, Term<T> b) = (left[i], right[j]);
            int order = a.Monomial.CompareTo(b.Monomial);
            if (order > 0)
                sum.Append(a.Coefficient, a.Monomial);
            else if (order < 0)
                sum.Append(b.Coefficient, b.Monomial);
            else
                sum.Append(a.Coefficient + b.Coefficient, a.Monomial);
            i += order >= 0 ? 1 : 0;
            j += order <= 0 ? 1 : 0;
        }

        for (; i < left.Count; i++)
            sum.Append(left[i].Coefficient, left[i].Monomial);
        for (; j < right.Count; j++)
            sum.Append(right[j].Coefficient, right[j].Monomial);
        return sum.Finish();
    }

    public static Polynomial<T> operator -(Polynomial<T> left, Polynomial<T> right) => left + -right;

    public static Polynomial<T> operator -(Polynomial<T> value) =>
        value.WithCoefficients(static coefficient => -coefficient);

    public static Polynomial<T> operator *(Polynomial<T> left, T right) =>
        right.IsZero ? Zero : left.WithCoefficients(coefficient => coefficient * right);

    public static Polynomial<T> operator *(Polynomial<T> left, Monomial right)
    {
        if (right.IsOne)
            return left;
        var product = new Writer(left.Count, left.AllPowers.Length + ((long)left.Count * right.Powers.Length));
        foreach ((T coefficient, Monomial monomial) in left)
            product.Append(coefficient, monomial, right);
        return product.Finish();
    }

    public static Polynomial<T> operator *(Polynomial<T> left, Polynomial<T> right)
    {
        if (left.Count < right.Count)
            (left, right) = (right, left);
        if (right.Count <= 1)
            return right.IsZero ? Zero : left * right[0].Monomial * right[0].Coefficient;
        var product = new PolynomialBuilder<T>();
        product.AddProduct(right, left);
        return product.ToPolynomial();
    }

    public static Polynomial<T> FromTerms(IEnumerable<Term<T>> terms)
    {
        var sum = new PolynomialBuilder<T>();
        foreach ((T coefficient, Monomial monomial) in terms)
            sum.Add(coefficient, monomial);
        return sum.ToPolynomial();
    }

    /// <summary>A power with a positive exponent.</summary>
    public Polynomial<T> Pow(int exponent)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(exponent);
        if (IsZero)
            return this;
        if (this is [var (coefficient, monomial)])
            return new(coefficient.TimesPower(coefficient, exponent - 1), monomial.Pow(exponent));

        // For sparse polynomials, multiplying by the base again and again beats squaring (Fateman).
        Polynomial<T> power = this;
        while (--exponent > 0)
            power *= this;
        return power;
    }

    public Polynomial<T> Derivative(int symbol)
    {
        Monomial lower = Monomial.Of(symbol, -1);
        var derivative = new Writer(Count, AllPowers.Length + 1);
        foreach ((T coefficient, Monomial monomial) in this)
        {
            if (monomial[symbol] is not 0 and int exponent)
                derivative.Append(coefficient * exponent, monomial, lower);
        }

        return derivative.Finish();
    }

    /// <summary>The polynomial of the terms whose monomials pass the test.</summary>
    public Polynomial<T> Restrict(Func<Monomial, bool> keep)
    {
        var kept = new Writer(Count, AllPowers.Length);
        foreach ((T coefficient, Monomial monomial) in this)
            kept.Append(keep(monomial) ? coefficient : default, monomial);
        return kept.Finish();
    }

    /// <summary>Applies <paramref name="image"/> to each coefficient.</summary>
    public Polynomial<TImage> Map<TImage>(Func<T, TImage> image)
        where TImage : struct, IField<TImage>
    {
        var mapped = new Polynomial<TImage>.Writer(Count, AllPowers.Length);
        foreach ((T coefficient, Monomial monomial) in this)
            mapped.Append(image(coefficient), monomial);
        return mapped.Finish();
    }

    public Enumerator GetEnumerator() => new(this);

    IEnumerator<Term<T>> IEnumerable<Term<T>>.GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<Term<T>>)this).GetEnumerator();

    public bool Equals(Polynomial<T>? other) =>
        other is not null
        && Count == other.Count
        && Monomial.AsWords(AllPowers).SequenceEqual(Monomial.AsWords(other.AllPowers))
        && starts.AsSpan(0, Count).SequenceEqual(other.starts.AsSpan(0, Count))
        && coefficients.AsSpan(0, Count).SequenceEqual(other.coefficients.AsSpan(0, Count));

    public override bool Equals(object? obj) => Equals(obj as Polynomial<T>);

    public override int GetHashCode()
    {
        int hash = 0;
        foreach ((T coefficient, Monomial monomial) in this)
            hash = (((hash * 31) + coefficient.GetHashCode()) * 31) + monomial.GetHashCode();
        return hash;
    }

    public override string ToString() =>
        IsZero ? "0" : string.Join(" + ", this.Select(term => $"{term.Coefficient}*{term.Monomial}"));

    // The map must send no coefficient to zero, so that the monomials can be shared.
    private Polynomial<T> WithCoefficients(Func<T, T> map)
    {
        Budget.Spend(20 + (Count * 10L));
        var mapped = new T[Count];
        for (int i = 0; i < Count; i++)
            mapped[i] = map(coefficients[i]);
        return new(mapped, starts, powers, Count);
    }

    internal struct Enumerator(Polynomial<T> polynomial)
    {
        private int index = -1;

        public readonly Term<T> Current => polynomial[index];

        public bool MoveNext() => ++index < polynomial.Count;
    }

    /// <summary>
    /// Collects terms that arrive in descending order, within the sizes given. Zero terms are dropped.
    /// </summary>
    internal struct Writer
    {
        private readonly T[] coefficients;
        private readonly int[] starts;
        private readonly Power[] powers = [];
        private int count;

        public Writer(int termCount, long powerCount)
        {
            Budget.Spend(50 + (termCount * 20L));
            Growth.Resize(ref powers, powerCount);
            (coefficients, starts) = (new T[termCount], new int[termCount + 1]);
        }

        public void Append(T coefficient, Monomial monomial, Monomial factor = default)
        {
            if (coefficient.IsZero)
                return;
            starts[count + 1] =
                starts[count] + Monomial.Multiply(monomial.Powers, factor.Powers, powers.AsSpan(starts[count]));
            coefficients[count++] = coefficient;
        }

        public readonly Polynomial<T> Finish()
        {
            if (count == 0)
                return Zero;
            bool isMostlyEmpty = 2 * count < coefficients.Length;
            return isMostlyEmpty
                ? new(coefficients[..count], starts[..(count + 1)], powers[..starts[count]], count)
                : new(coefficients, starts, powers, count);
        }
    }
}
