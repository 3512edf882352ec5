using System.Numerics;

namespace ConsLaw.Tests.Support;

/// <summary>Seeded numbers, polynomials and spaces for property tests.</summary>
internal static class RandomAlgebra
{
    /// <summary>Runs a check once for each seed, and names the seed that fails.</summary>
    public static void ForSeeds(int count, Action<SeededRandom> check)
    {
        for (int seed = 0; seed < count; seed++)
        {
            if (Record.Exception(() => check(new SeededRandom((ulong)seed))) is { } failure)
                Assert.Fail($"Seed {seed}: {failure}");
        }
    }

    /// <summary>Of either sign, and most often beside a power of two at which a representation changes.</summary>
    public static BigInteger NextBigInteger(this SeededRandom random)
    {
        int[] edges = [0, 1, 31, 32, 61, 62, 62, 63, 64, 124];
        BigInteger magnitude =
            random.Next(0, 2) > 0
                ? (BigInteger.One << edges[random.Next(0, edges.Length - 1)]) + random.Next(-2, 2)
                : (BigInteger)random.NextBits() * random.NextBits() >> random.Next(0, 127);
        return random.Next(0, 1) == 0 ? magnitude : -magnitude;
    }

    public static int NextNonZero(this SeededRandom random, int bound) =>
        random.Next(1, bound) * ((2 * random.Next(0, 1)) - 1);

    public static T Pick<T>(this SeededRandom random, IReadOnlyList<T> choices) =>
        choices[random.Next(0, choices.Count - 1)];

    /// <summary>Small, and not zero.</summary>
    public static Rational NextRational(this SeededRandom random) => new(random.NextNonZero(9), random.Next(1, 3));

    public static Monomial NextMonomial(this SeededRandom random, int symbols, int degree, bool laurent = false) =>
        Enumerable
            .Range(0, random.Next(0, degree))
            .Aggregate(default(Monomial), (product, _) =>
                product * Monomial.Of(random.Next(0, symbols - 1), laurent ? random.NextNonZero(1) : 1)
            );

    /// <summary>Not zero, with at most the terms and degree given.</summary>
    public static Polynomial NextPolynomial(
        this SeededRandom random,
        int symbols,
        int terms,
        int degree,
        bool laurent = false
    ) =>
        Polynomial.FromTerms(
            Enumerable
                .Range(0, terms)
                .Select(_ => new Term<Rational>(random.NextRational(), random.NextMonomial(symbols, degree, laurent)))
        )
            is { IsZero: false } polynomial
            ? polynomial
            : new(1);

    /// <summary>Not zero.</summary>
    public static RationalFunction NextFunction(this SeededRandom random, int symbols) =>
        RationalFunction.Of(random.NextPolynomial(symbols, 3, 2))
        / RationalFunction.Of(random.NextPolynomial(symbols, 2, 2));

    /// <summary>Independent vectors with small integer entries, of which about one in <paramref name="oneNegativeIn"/> is negative.</summary>
    public static List<SparseVector<Rational>> NextBasis(
        this SeededRandom random,
        int length,
        int greatestDimension,
        int entries,
        int oneNegativeIn = 4
    ) =>
        [
            .. Enumerable
                .Range(0, greatestDimension)
                .Select(_ =>
                    SparseVector<Rational>.From(
                        Enumerable
                            .Range(0, entries)
                            .Select(_ =>
                                (
                                    random.Next(0, length - 1),
                                    (Rational)(random.Next(1, 2) * (random.Next(1, oneNegativeIn) == 1 ? -1 : 1))
                                )
                            )
                    )
                )
                .Where(new Echelon<Rational>().Add),
        ];

    /// <summary>Another basis of the same space.</summary>
    public static List<SparseVector<T>> Disguise<T>(this SeededRandom random, IEnumerable<SparseVector<T>> basis)
        where T : struct, IOrderedField<T>
    {
        List<SparseVector<T>> mixed =
        [
            .. basis.OrderBy(_ => random.NextBits()).Select(vector => vector * (T.One * random.NextNonZero(3))),
        ];
        for (int step = 0; step < mixed.Count; step++)
        {
            if (random.Next(0, mixed.Count - 1) is var other && other != step)
                mixed[step] = mixed[step].AddMultiple(T.One * random.NextNonZero(2), mixed[other]);
        }

        return mixed;
    }

    /// <summary>The moieties of a network of complexes: each of the first species is a unit, and each later one holds a few units.</summary>
    public static List<SparseVector<Rational>> NextUnits(
        this SeededRandom random,
        int units,
        int complexes,
        int unitsInComplex
    )
    {
        int[] species = [.. Enumerable.Range(0, units + complexes).OrderBy(_ => random.NextBits())];
        return
        [
            .. Enumerable
                .Range(0, units + (complexes * unitsInComplex))
                .Select(i =>
                    i < units
                        ? (Unit: i, Species: i)
                        : (Unit: random.Next(0, units - 1), Species: units + ((i - units) / unitsInComplex))
                )
                .GroupBy(part => part.Unit, part => (species[part.Species], Rational.One))
                .Select(SparseVector<Rational>.From),
        ];
    }
}
