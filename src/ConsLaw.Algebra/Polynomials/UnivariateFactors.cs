using System.Numerics;

namespace ConsLaw.Algebra.Polynomials;

/// <summary>Zassenhaus's factorisation over the integers: factor modulo a prime, lift, and recombine.</summary>
internal static class UnivariateFactors
{
    private const int PrimesTried = 5;

    // So few factors are quicker to recombine than another prime is to try.
    private const int FewFactors = 3;

    // For rounding the logarithms up, and for the sign.
    private const int SpareBits = 3;

    /// <summary>The irreducible factors of a primitive square-free polynomial in one symbol.</summary>
    public static List<Polynomial> Of(Polynomial polynomial, int symbol)
    {
        int degree = polynomial.Degree;
        if (degree == 1)
            return [polynomial];

        // Bit d says that a factor of degree d is possible modulo every prime so far.
        BigInteger degrees = -1;
        BigInteger trivialDegrees = (BigInteger.One << degree) + 1;
        Splitting? best = null;
        foreach (Splitting splitting in Splittings(polynomial, symbol).Take(PrimesTried))
        {
            degrees &= splitting.Degrees.Aggregate(BigInteger.One, static (sums, size) => sums | (sums << size));
            if (degrees == trivialDegrees)
                return [polynomial];
            if (best is null || splitting.Degrees.Length < best.Degrees.Length)
                best = splitting;
            if (best.Degrees.Length <= FewFactors)
                break;
        }

        PrimeField field = best!.Field;
        var random = new SeededRandom(0);
        List<ModularPolynomial> images =
        [
            .. best
                .Parts.SelectMany(part => ModularFactors.OfDegree(part.Product, part.Degree, field, random))
                .Select(factor => factor.ToSparse(symbol)),
        ];
        (List<Polynomial> lifted, Integer modulus) = Lift(polynomial, images, field);
        return Recombine(polynomial, lifted, modulus, degrees);
    }

    /// <summary>One for each prime that keeps the degree, and keeps the polynomial square-free.</summary>
    private static IEnumerable<Splitting> Splittings(Polynomial polynomial, int symbol)
    {
        foreach (PrimeField field in PrimeField.Sequence())
        {
            DensePolynomial image = Dense(polynomial, field).Monic;
            if (image.Degree < polynomial.Degree)
                continue;
            if (DensePolynomial.Gcd(image, Dense(polynomial.Derivative(symbol), field)).Degree <= 0)
                yield return new(field, ModularFactors.ByDegree(image, field));
        }
    }

    // Monic factors modulo a power of the prime that passes twice Mignotte's bound times the leading coefficient.
    private static (List<Polynomial> Factors, Integer Modulus) Lift(
        Polynomial polynomial,
        List<ModularPolynomial> images,
        PrimeField field
    )
    {
        long bits =
            polynomial.Degree
            + int.Log2(polynomial.Count)
            + polynomial.Max(static term => term.Coefficient.Size)
            + polynomial.LeadingCoefficient.Size
            + SpareBits;
        ModularPolynomial whole = polynomial.Map(field.Image);
        List<ModularPolynomial> inverses = images.ConvertAll(image => whole.DivideExactly(image).InverseModulo(image));
        List<Polynomial> factors = images.ConvertAll(Integers);
        Integer modulus = field.Prime;
        for (; modulus.BitLength <= bits; modulus *= field.Prime)
        {
            Polynomial product = Product(polynomial.LeadingCoefficient, factors, modulus * field.Prime);
            ModularPolynomial error = ((polynomial - product) * new Rational(1, modulus)).Map(field.Image);
            for (int i = 0; i < factors.Count; i++)
                factors[i] += Integers((error * inverses[i]).DivRem(images[i]).Remainder) * (Rational)modulus;
        }

        return (factors, modulus);

        static Polynomial Integers(ModularPolynomial image) => image.Map(static value => (Rational)(long)value.Value);
    }

    private static List<Polynomial> Recombine(
        Polynomial rest,
        List<Polynomial> lifted,
        Integer modulus,
        BigInteger degrees
    )
    {
        var factors = new List<Polynomial>();
        for (int size = 1; 2 * size <= lifted.Count; size++)
        {
            foreach (int[] subset in Factorisation.Subsets(lifted.Count, size))
            {
                if ((degrees >> subset.Sum(i => lifted[i].Degree)).IsEven)
                    continue;

                // The constant terms rule out most subsets at the cost of a few products of numbers.
                Integer lead = rest.LeadingCoefficient.Numerator,
                    constant = subset.Aggregate(lead, (product, i) =>
                        Symmetric(product * ConstantTerm(lifted[i]), modulus)
                    );
                if (!constant.IsZero && !(lead * ConstantTerm(rest) % constant).IsZero)
                    continue;
                Polynomial candidate = Product(lead, subset.Select(i => lifted[i]), modulus).PrimitivePart();
                if (!rest.TryDivide(candidate, out Polynomial? quotient))
                    continue;
                factors.Add(candidate);
                rest = quotient;
                lifted = [.. lifted.Where((_, i) => !subset.Contains(i))];

                // The same size is tried again, on the factors that are left.
                size--;
                break;
            }
        }

        return [.. factors, rest];
    }

    private static Integer ConstantTerm(Polynomial polynomial) =>
        polynomial[^1].Monomial.IsOne ? polynomial[^1].Coefficient.Numerator : 0;

    private static Polynomial Product(Rational scale, IEnumerable<Polynomial> factors, Integer modulus) =>
        factors.Aggregate(new Polynomial(scale), (product, factor) =>
            (product * factor).Map(value => (Rational)Symmetric(value.Numerator, modulus))
        );

    /// <summary>The remainder of least magnitude.</summary>
    private static Integer Symmetric(Integer value, Integer modulus)
    {
        Integer rest = value % modulus;
        return rest.Abs * 2 > modulus ? rest - (modulus * rest.Sign) : rest;
    }

    private static DensePolynomial Dense(Polynomial polynomial, PrimeField field)
    {
        uint[] coefficients = DensePolynomial.Allocate(polynomial.Degree);
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
            coefficients[monomial.Degree] = field.Image(coefficient).Value;
        return new(field, coefficients);
    }

    /// <summary>Modulo a prime, the product of the irreducible factors of each degree.</summary>
    private sealed record Splitting(PrimeField Field, List<(DensePolynomial Product, int Degree)> Parts)
    {
        /// <summary>That of each irreducible factor.</summary>
        public int[] Degrees { get; } =
        [.. Parts.SelectMany(static part => Enumerable.Repeat(part.Degree, part.Product.Degree / part.Degree))];
    }
}
