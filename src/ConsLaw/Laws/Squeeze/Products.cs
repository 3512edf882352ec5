namespace ConsLaw.Laws.Squeeze;

/// <summary>Products of generators, which are laws too.</summary>
internal static class Products
{
    /// <summary>
    /// Every product of one or more factors whose degrees sum to at most <paramref name="degree"/>, with that sum.
    /// </summary>
    public static List<(Polynomial<T> Value, int Degree)> UpTo<T>(
        int degree,
        IEnumerable<(Polynomial<T> Value, int Degree)> factors
    )
        where T : struct, IField<T>
    {
        var products = new List<(Polynomial<T> Value, int Degree)>();
        foreach ((Polynomial<T> Value, int Degree) factor in factors.Where(factor => factor.Degree <= degree))
        {
            // The list grows during the pass, which brings in the factor's higher powers.
            products.Add(factor);
            for (int i = 0; i < products.Count; i++)
            {
                Budget.Spend(1);
                if (products[i].Degree + factor.Degree <= degree)
                    products.Add((products[i].Value * factor.Value, products[i].Degree + factor.Degree));
            }
        }

        return products;
    }

    /// <summary>The dimension of the span of the polynomials.</summary>
    public static int Rank(IReadOnlyCollection<ModularPolynomial> polynomials, PrimeField field)
    {
        var monomials = new MonomialTable();
        var matrix = new ModularMatrix(field);
        foreach (ModularPolynomial polynomial in polynomials)
        {
            foreach ((Residue coefficient, Monomial monomial) in polynomial)
                matrix.Add(monomials.Intern(monomial), coefficient.Value);
            matrix.EndColumn();
        }

        return polynomials.Count - new ModularKernel(matrix).Nullity;
    }
}
