namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// A prime, and a random non-zero residue for every symbol. Specialising a matrix can only lower its rank,
/// so bounds drawn from it hold for every choice; an unlucky choice only makes them loose.
/// </summary>
internal sealed class Specialisation
{
    private Specialisation(PrimeField field, int symbolCount)
    {
        (Field, Random) = (field, new SeededRandom(field.Prime));
        Point = field.RandomPoint(symbolCount, Random);
    }

    public PrimeField Field { get; }

    public Residue[] Point { get; }

    /// <summary>The source of any further random choices in the same attempt.</summary>
    public SeededRandom Random { get; }

    // Only an input with thousands of digits can be built against this many primes.
    private static IEnumerable<PrimeField> Fields => PrimeField.Sequence().Take(2000);

    /// <summary>The attempt that <see cref="FirstLucky"/> makes with this prime, or null if it makes none.</summary>
    public static Specialisation? At(uint prime, int symbolCount) =>
        Fields
            .Where(field => field.Prime == prime)
            .Select(field => new Specialisation(field, symbolCount))
            .FirstOrDefault();

    /// <summary>
    /// Repeats an attempt, each time with a fresh prime and point, until it gives a result. Returning null
    /// and dividing by zero are the two ways of being unlucky.
    /// </summary>
    public static T FirstLucky<T>(int symbolCount, Func<Specialisation, T?> attempt)
        where T : class
    {
        foreach (PrimeField field in Fields)
        {
            try
            {
                if (attempt(new Specialisation(field, symbolCount)) is { } result)
                    return result;
            }
            catch (DivideByZeroException)
            {
                // A denominator vanishes here.
            }
        }

        throw new SizeLimitException("its coefficients vanish modulo each of 2,000 primes");
    }

    public Residue Image(RationalFunction value) => value.Evaluate(Field, Point);

    /// <summary>
    /// The image modulo the prime, with the symbols that <paramref name="fix"/> selects at their values.
    /// </summary>
    public ModularPolynomial Image(Polynomial polynomial, Func<int, bool> fix)
    {
        var image = new PolynomialBuilder<Residue>();
        Func<Power, bool> stays = power => !fix(power.Symbol);
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            Residue value = Field.Image(coefficient);
            foreach ((int symbol, int exponent) in monomial.Powers)
                value = fix(symbol) ? value.TimesPower(Point[symbol], exponent) : value;
            image.Add(value, monomial.Where(stays));
        }

        return image.ToPolynomial();
    }
}
