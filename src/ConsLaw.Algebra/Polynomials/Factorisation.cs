namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Factors in Q[symbols]: the cheap cases, then <see cref="UnivariateFactors"/> or <see cref="MultivariateFactors"/>.
/// No exponent may be negative.
/// </summary>
internal static class Factorisation
{
    /// <summary>A total order on polynomials, by degree, then length, then terms.</summary>
    public static Comparer<Polynomial> SimplestFirst { get; } = Comparer<Polynomial>.Create(CompareSimplicity);

    /// <summary>
    /// The irreducible factors of a non-zero polynomial, simplest first. Each has coprime integer coefficients,
    /// the first one positive, so their product is the primitive part.
    /// </summary>
    public static List<(Polynomial Factor, int Multiplicity)> Of(Polynomial polynomial)
    {
        if (polynomial.IsZero)
            throw new ArgumentException("Zero has no factorisation.", nameof(polynomial));
        var factors = new List<(Polynomial Factor, int Multiplicity)>();
        Monomial common = polynomial.MonomialContent();
        foreach ((int symbol, int exponent) in common.Powers)
            factors.Add((new(1, Monomial.Of(symbol)), exponent));
        if (polynomial.Count > 1)
            AddFactors((polynomial * common.Pow(-1)).PrimitivePart(), factors);
        factors.Sort(static (a, b) => SimplestFirst.Compare(a.Factor, b.Factor));
        return factors;
    }

    /// <summary>The inverse of a polynomial in one symbol, modulo another that is coprime to it.</summary>
    public static Polynomial<T> InverseModulo<T>(this Polynomial<T> value, Polynomial<T> modulus)
        where T : struct, IField<T>
    {
        T one = modulus.LeadingCoefficient / modulus.LeadingCoefficient;

        // Euclid's algorithm with monic remainders. Each is its cofactor times the given value, modulo the modulus.
        Polynomial<T> previous = modulus;
        Polynomial<T> previousCofactor = Polynomial<T>.Zero;
        Polynomial<T> cofactor = new(one);
        value = value.DivRem(modulus).Remainder;
        while (true)
        {
            T scale = one / value.LeadingCoefficient;
            (value, cofactor) = (value * scale, cofactor * scale);
            if (value.IsConstant)
                return cofactor;
            (Polynomial<T> quotient, Polynomial<T> remainder) = previous.DivRem(value);
            (previous, value) = (value, remainder);
            (previousCofactor, cofactor) = (cofactor, previousCofactor - (quotient * cofactor));
        }
    }

    /// <summary>
    /// The ascending lists of <paramref name="size"/> numbers below <paramref name="count"/>, in one array that is
    /// reused.
    /// </summary>
    internal static IEnumerable<int[]> Subsets(int count, int size)
    {
        int[] subset = [.. Enumerable.Range(0, size)];
        while (true)
        {
            Budget.Spend(100);
            yield return subset;

            // The last member that can still grow does, and those after it follow it closely.
            int growing = size - 1;
            while (growing >= 0 && subset[growing] == count - size + growing)
                growing--;
            if (growing < 0)
                yield break;
            subset[growing]++;
            for (int i = growing + 1; i < size; i++)
                subset[i] = subset[i - 1] + 1;
        }
    }

    private static int CompareSimplicity(Polynomial left, Polynomial right)
    {
        int order = left.Degree != right.Degree ? left.Degree - right.Degree : left.Count - right.Count;
        for (int i = 0; order == 0 && i < left.Count; i++)
        {
            order = right[i].Monomial.CompareTo(left[i].Monomial);
            if (order == 0)
                order = left[i].Coefficient.CompareTo(right[i].Coefficient);
        }

        return order;
    }

    // The polynomial is primitive, and has no monomial factor.
    private static void AddFactors(Polynomial polynomial, List<(Polynomial, int)> factors)
    {
        if (polynomial.Degree <= 1)
        {
            if (!polynomial.IsConstant)
                factors.Add((polynomial, 1));
            return;
        }

        int main = MainSymbol(polynomial);
        List<(Monomial Monomial, Polynomial Coefficient)> parts = polynomial.Collect(symbol => symbol == main);
        IEnumerable<Polynomial> coefficients = parts.Select(static part => part.Coefficient);
        bool mayHaveContent = coefficients.All(static coefficient => coefficient.Count > 1);
        if (mayHaveContent && PolynomialGcd.Of(coefficients) is { IsConstant: false } content)
        {
            AddFactors(content, factors);
            AddFactors(polynomial.DivideExactly(content), factors);
            return;
        }

        // Every factor now holds the main symbol.
        if (parts[0].Monomial.Degree == 1)
        {
            factors.Add((polynomial, 1));
            return;
        }

        Polynomial repeated = PolynomialGcd.Of(polynomial, polynomial.Derivative(main));
        if (repeated.IsConstant)
        {
            List<Polynomial> irreducibles = polynomial.Has(power => power.Symbol != main)
                ? MultivariateFactors.Of(polynomial, main)
                : UnivariateFactors.Of(polynomial, main);
            factors.AddRange(irreducibles.Select(static factor => (factor, 1)));
            return;
        }

        foreach ((Polynomial factor, _) in Of(polynomial.DivideExactly(repeated)))
        {
            int multiplicity = 1;
            for (; repeated.TryDivide(factor, out Polynomial? quotient); multiplicity++)
                repeated = quotient;
            factors.Add((factor, multiplicity));
        }
    }

    // The least degree, and then the shortest leading coefficient, which lifting multiplies into the factors.
    private static int MainSymbol(Polynomial polynomial)
    {
        var leads = new Dictionary<int, (int Degree, int Terms, int Symbol)>();
        foreach ((int symbol, int exponent) in polynomial.AllPowers)
        {
            (int degree, int terms, _) = leads.GetValueOrDefault(symbol);
            if (exponent >= degree)
                leads[symbol] = (exponent, exponent == degree ? terms + 1 : 1, symbol);
        }

        return leads.Values.Min().Symbol;
    }
}
