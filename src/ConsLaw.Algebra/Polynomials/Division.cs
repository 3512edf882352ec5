using System.Diagnostics.CodeAnalysis;

namespace ConsLaw.Algebra.Polynomials;

/// <summary>Division by one polynomial. No exponent may be negative.</summary>
internal static class Division
{
    private static readonly Comparer<(int, Monomial)> Descending = Comparer<(int, Monomial)>.Create(GreaterFirst);

    /// <summary>
    /// The quotient, and the remainder in which no monomial is a multiple of the divisor's first. One
    /// polynomial is a Gröbner basis, so both are unique, and linear in the dividend.
    /// </summary>
    public static (Polynomial<T> Quotient, Polynomial<T> Remainder) DivRem<T>(
        this Polynomial<T> dividend,
        Polynomial<T> divisor
    )
        where T : struct, IField<T>
    {
        var remainder = new PolynomialBuilder<T>();
        return (Divide(dividend, divisor, remainder)!, remainder.ToPolynomial());
    }

    public static bool TryDivide<T>(
        this Polynomial<T> dividend,
        Polynomial<T> divisor,
        [NotNullWhen(true)] out Polynomial<T>? quotient
    )
        where T : struct, IField<T>
    {
        bool lastTermsAgree = dividend.IsZero || divisor.IsZero || divisor[^1].Monomial.Divides(dividend[^1].Monomial);
        quotient = lastTermsAgree ? Divide(dividend, divisor, remainder: null) : null;
        return quotient is not null;
    }

    /// <summary>The quotient by a known factor.</summary>
    public static Polynomial<T> DivideExactly<T>(this Polynomial<T> dividend, Polynomial<T> divisor)
        where T : struct, IField<T>
    {
        if (divisor is [var (coefficient, monomial)])
            return dividend * monomial.Pow(-1) * coefficient.Reciprocal();
        return dividend.TryDivide(divisor, out Polynomial<T>? quotient)
            ? quotient
            : throw new ArgumentException("The divisor is not a factor.", nameof(divisor));
    }

    private static int GreaterFirst((int Degree, Monomial Monomial) a, (int Degree, Monomial Monomial) b) =>
        a.Degree != b.Degree ? b.Degree.CompareTo(a.Degree) : b.Monomial.CompareLexicographically(a.Monomial);

    // With no builder for the remainder, the result is null as soon as there would be one.
    private static Polynomial<T>? Divide<T>(
        Polynomial<T> dividend,
        Polynomial<T> divisor,
        PolynomialBuilder<T>? remainder
    )
        where T : struct, IField<T>
    {
        if (divisor.IsZero)
            throw new DivideByZeroException();
        (T lead, Monomial leadMonomial) = divisor[0];
        T inverse = lead.Reciprocal();
        Monomial lower = leadMonomial.Pow(-1);
        var monomials = new MonomialTable();
        var pending = new PriorityQueue<int, (int, Monomial)>(Descending);
        var values = new List<T>();
        var quotient = new PolynomialBuilder<T>();
        foreach ((T coefficient, Monomial monomial) in dividend)
            Add(coefficient, monomial, default);
        while (pending.TryDequeue(out int id, out _))
        {
            Monomial monomial = monomials[id];
            if (values[id].IsZero)
                continue;
            if (!leadMonomial.Divides(monomial))
            {
                if (remainder is null)
                    return null;
                remainder.Add(values[id], monomial);
                continue;
            }

            (T scale, Monomial shift) = (values[id] * inverse, monomial * lower);
            quotient.Add(scale, shift);
            for (int i = 1; i < divisor.Count; i++)
                Add(-(scale * divisor[i].Coefficient), shift, divisor[i].Monomial);
        }

        return quotient.ToPolynomial();

        void Add(T coefficient, Monomial left, Monomial right)
        {
            Budget.Spend(100 + (Monomial.StepsBeyondShort(left.Powers.Length + right.Powers.Length) * 6));
            int id = monomials.Intern(left, right, left.Hash + right.Hash);
            if (id == values.Count)
            {
                values.Add(default);
                pending.Enqueue(id, (monomials[id].Degree, monomials[id]));
            }

            values[id] += coefficient;
        }
    }
}
