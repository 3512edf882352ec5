namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Cantor and Zassenhaus's factorisation of a monic square-free polynomial in one symbol, modulo an odd prime.
/// </summary>
internal static class ModularFactors
{
    /// <summary>For each degree that occurs, the product of the irreducible factors of that degree.</summary>
    /// <remarks>Above <paramref name="highest"/>, the factors stay together.</remarks>
    public static List<(DensePolynomial Product, int Degree)> ByDegree(
        DensePolynomial polynomial,
        PrimeField field,
        int highest = int.MaxValue
    )
    {
        // The irreducible polynomials whose degree divides d multiply to x^(p^d) - x.
        var parts = new List<(DensePolynomial, int)>();
        DensePolynomial x = DensePolynomial.WithRoot(field, 0);
        DensePolynomial power = x;
        for (int degree = 1; 2 * degree <= polynomial.Degree && degree <= highest; degree++)
        {
            power = Pow(power, field.Prime, polynomial);
            if (DensePolynomial.Gcd(polynomial, power - x) is { Degree: > 0 } product)
            {
                parts.Add((product, degree));
                polynomial = polynomial.DivRem(product).Quotient;
            }
        }

        if (polynomial.Degree > 0)
            parts.Add((polynomial, polynomial.Degree));
        return parts;
    }

    /// <summary>The distinct irreducible factors up to a degree, of any polynomial; none for a constant.</summary>
    public static List<DensePolynomial> OfDegreeAtMost(
        DensePolynomial polynomial,
        int highest,
        PrimeField field,
        SeededRandom random
    )
    {
        if (polynomial.Degree < 1)
            return [];
        DensePolynomial squareFree = polynomial
            .DivRem(DensePolynomial.Gcd(polynomial, polynomial.Derivative))
            .Quotient.Monic;
        return
        [
            .. from part in ByDegree(squareFree, field, highest)
            where part.Degree <= highest
            from factor in OfDegree(part.Product, part.Degree, field, random)
            select factor,
        ];
    }

    /// <summary>The distinct roots of any polynomial in the prime field.</summary>
    public static List<Residue> Roots(DensePolynomial polynomial, PrimeField field, SeededRandom random) =>
        OfDegreeAtMost(polynomial, 1, field, random).ConvertAll(factor => -field.Element(factor.Monic[0]));

    /// <summary>The factors of a product of irreducible polynomials that all have this degree.</summary>
    public static List<DensePolynomial> OfDegree(
        DensePolynomial product,
        int degree,
        PrimeField field,
        SeededRandom random
    )
    {
        while (product.Degree > degree)
        {
            // The norm of a random element lies in the prime field modulo each factor, and is a square for about half
            // of them.
            DensePolynomial norm = RandomNorm(product, degree, field, random);
            DensePolynomial zeroIfSquare = Pow(norm, field.Prime / 2, product) - new DensePolynomial(field, [1]);
            DensePolynomial half = DensePolynomial.Gcd(product, zeroIfSquare);
            if (half.Degree <= 0 || half.Degree == product.Degree)
                continue;
            List<DensePolynomial> factors = OfDegree(half, degree, field, random);
            factors.AddRange(OfDegree(product.DivRem(half).Quotient, degree, field, random));
            return factors;
        }

        return [product];
    }

    /// <summary>
    /// The product of the conjugates of a random element, modulo irreducible polynomials of one degree.
    /// </summary>
    private static DensePolynomial RandomNorm(
        DensePolynomial modulus,
        int degree,
        PrimeField field,
        SeededRandom random
    )
    {
        uint[] coefficients = Array.ConvertAll(field.RandomPoint(modulus.Degree, random), static value => value.Value);
        var conjugate = new DensePolynomial(field, coefficients);
        DensePolynomial norm = conjugate;
        for (int i = 1; i < degree; i++)
        {
            conjugate = Pow(conjugate, field.Prime, modulus);
            norm = (norm * conjugate).DivRem(modulus).Remainder;
        }

        return norm;
    }

    private static DensePolynomial Pow(DensePolynomial value, uint exponent, DensePolynomial modulus)
    {
        DensePolynomial power = value;
        for (int bit = (int)uint.Log2(exponent) - 1; bit >= 0; bit--)
        {
            power = (power * power).DivRem(modulus).Remainder;
            if ((exponent >> bit & 1) != 0)
                power = (power * value).DivRem(modulus).Remainder;
        }

        return power;
    }
}
