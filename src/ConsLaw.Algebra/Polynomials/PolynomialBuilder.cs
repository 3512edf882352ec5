namespace ConsLaw.Algebra.Polynomials;

/// <summary>Sums terms given in any order, in time linear in their number until the final sort.</summary>
internal sealed class PolynomialBuilder<T>
    where T : struct, IField<T>
{
    private const int StepsPerTerm = 60;

    private readonly MonomialTable monomials = new();
    private T[] coefficients = new T[4];

    public void Add(T coefficient, Monomial monomial) => Add(coefficient, monomial, default, monomial.Hash);

    public void Add(Polynomial<T> polynomial)
    {
        foreach ((T coefficient, Monomial monomial) in polynomial)
            Add(coefficient, monomial);
    }

    /// <summary>Adds <paramref name="scale"/> · <paramref name="shift"/> · <paramref name="polynomial"/>.</summary>
    public void AddMultiple(T scale, Monomial shift, Polynomial<T> polynomial)
    {
        ulong hash = shift.Hash;
        foreach ((T coefficient, Monomial monomial) in polynomial)
            Add(scale * coefficient, shift, monomial, hash + monomial.Hash);
    }

    public void AddProduct(Polynomial<T> left, Polynomial<T> right)
    {
        Budget.Foresee((double)left.Count * right.Count * StepsPerTerm);
        foreach ((T coefficient, Monomial monomial) in left)
            AddMultiple(coefficient, monomial, right);
    }

    public Polynomial<T> ToPolynomial()
    {
        var order = new List<int>(monomials.Count);
        int[] degrees = new int[monomials.Count];
        int powers = 0;
        for (int id = 0; id < monomials.Count; id++)
        {
            if (coefficients[id].IsZero)
                continue;
            order.Add(id);
            degrees[id] = monomials[id].Degree;
            powers += monomials[id].Powers.Length;
        }

        int meanLength = powers / Math.Max(order.Count, 1);
        Budget.Spend(order.Count * ((StepsPerTerm * 2) + (Monomial.StepsBeyondShort(meanLength) * 4)));
        order.Sort(
            (a, b) =>
                degrees[a] != degrees[b]
                    ? degrees[b].CompareTo(degrees[a])
                    : monomials[b].CompareLexicographically(monomials[a])
        );
        var terms = new Polynomial<T>.Writer(order.Count, powers);
        foreach (int id in order)
            terms.Append(coefficients[id], monomials[id]);
        return terms.Finish();
    }

    private void Add(T coefficient, Monomial left, Monomial right, ulong hash)
    {
        Budget.Spend(StepsPerTerm + (Monomial.StepsBeyondShort(left.Powers.Length + right.Powers.Length) * 2));
        int id = monomials.Intern(left, right, hash);
        if (id == coefficients.Length)
            Growth.Resize(ref coefficients, 2L * id);
        coefficients[id] += coefficient;
    }
}
