namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Zippel's sparse modular algorithm. Greatest common divisors in the main symbol are taken at points modulo
/// a prime, and scaled to lead with a multiple of the true leading coefficient, which makes them images of
/// one polynomial. That is interpolated a symbol at a time, supposing that a coefficient which is zero at
/// one point is zero at all. Any sign of bad luck starts the work again with a new prime and new points.
/// </summary>
internal sealed class ZippelGcd
{
    // Coefficients that are so many bits shorter than the modulus have probably stopped changing.
    private const int SpareBits = 8;

    private readonly Polynomial left;
    private readonly Polynomial right;
    private readonly Polynomial lead;
    private readonly int main;
    private readonly int symbolCount;
    private readonly SeededRandom random = new(1);

    private ZippelGcd(Polynomial left, Polynomial right, int main, int symbolCount)
    {
        (this.left, this.right, this.main, this.symbolCount) = (left, right, main, symbolCount);
        (Polynomial leftLead, Polynomial rightLead) = (Coefficients(left).First(), Coefficients(right).First());
        lead = PolynomialGcd.Of(leftLead, rightLead) * Rational.Gcd(leftLead.Content(), rightLead.Content());
    }

    /// <summary>
    /// The primitive greatest common divisor of polynomials over the integers, in the symbols below
    /// <paramref name="symbolCount"/>, that have no common factor free of <paramref name="main"/>.
    /// </summary>
    public static Polynomial Of(Polynomial left, Polynomial right, int main, int symbolCount)
    {
        var problem = new ZippelGcd(left, right, main, symbolCount);
        using IEnumerator<PrimeField> fields = PrimeField.Sequence().GetEnumerator();
        while (fields.MoveNext())
        {
            if (problem.Attempt(fields) is { } divisor)
                return divisor;
        }

        throw new SizeLimitException("a greatest common divisor needs more primes than there are");
    }

    // No image has a lower degree than the true divisor, so a common divisor with the degree of an image is the
    // greatest.
    private Polynomial? Attempt(IEnumerator<PrimeField> fields)
    {
        if (Interpolate(fields.Current) is not { } image)
            return null;
        Monomial[] support = [.. image.Select(static term => term.Monomial)];
        uint[]? residues = [.. image.Select(static term => term.Coefficient.Value)];
        var lifted = new Integer[support.Length];
        Integer modulus = 1;
        while (residues is not null)
        {
            PrimeField field = fields.Current;
            Integer product = modulus * field.Prime;
            for (int i = 0; i < lifted.Length; i++)
            {
                Integer value = Reconstruction.ChineseRemainder(lifted[i], modulus, field.Element(residues[i]), field);
                lifted[i] = value + value > product ? value - product : value;
            }

            modulus = product;
            bool seemsStable = Array.TrueForAll(lifted, value => value.BitLength + SpareBits <= product.BitLength);
            if (seemsStable && AsCommonDivisor(lifted, support) is { } divisor)
                return divisor;
            residues = fields.MoveNext() ? OnSupport(fields.Current, support) : null;
        }

        return null;
    }

    /// <summary>The primitive part of a candidate, if that divides both polynomials.</summary>
    private Polynomial? AsCommonDivisor(Integer[] coefficients, Monomial[] support)
    {
        Polynomial multiple = Polynomial.FromTerms(
            coefficients.Zip(support, static (value, monomial) => new Term<Rational>(value, monomial))
        );
        Polynomial divisor = multiple.DivideExactly(PolynomialGcd.Of(Coefficients(multiple))).PrimitivePart();
        return left.TryDivide(divisor, out _) && right.TryDivide(divisor, out _) ? divisor : null;
    }

    private IEnumerable<Polynomial> Coefficients(Polynomial polynomial) =>
        polynomial.Collect(symbol => symbol == main).Select(static part => part.Coefficient);

    // The whole image modulo a prime. Its degree in the main symbol is that of the first image in one symbol.
    private ModularPolynomial? Interpolate(PrimeField field)
    {
        Residue[] anchor = field.RandomPoint(symbolCount, random);
        anchor[main] = field.One;
        if (Images(field, anchor, [.. anchor.Select(_ => field.One)], 1) is not [var first])
            return null;
        ModularPolynomial? known = first.ToSparse(main);
        for (int symbol = 0; symbol < symbolCount && known is not null; symbol++)
            known = symbol == main ? known : Restore(field, known, anchor, symbol);
        return known?.DegreeIn(main) == first.Degree ? known : null;
    }

    // From the image with a symbol at its anchor to the image with it free, by Newton's method until a point changes
    // nothing.
    private ModularPolynomial? Restore(PrimeField field, ModularPolynomial known, Residue[] anchor, int symbol)
    {
        Monomial[] support = [.. known.Select(static term => term.Monomial)];
        DensePolynomial[] interpolants =
        [
            .. known.Select(term => new DensePolynomial(field, [term.Coefficient.Value])),
        ];
        DensePolynomial visited = DensePolynomial.WithRoot(field, anchor[symbol].Value);
        Residue[] point = [.. anchor];
        int bound = Math.Min(left.DegreeIn(symbol), right.DegreeIn(symbol));
        for (bool changed = true; changed && visited.Degree <= bound; )
        {
            point[symbol] = field.RandomUnit(random);
            uint place = point[symbol].Value;
            uint weight = visited.Evaluate(place);
            if (weight == 0 || OnSupport(field, support, point, symbol) is not { } values)
                return null;
            weight = field.Invert(weight);
            changed = false;
            for (int i = 0; i < support.Length; i++)
            {
                uint error = field.Add(values[i], field.Negate(interpolants[i].Evaluate(place)));
                interpolants[i] = interpolants[i].AddMultiple(field.Multiply(error, weight), visited);
                changed |= error != 0;
            }

            visited *= DensePolynomial.WithRoot(field, place);
        }

        var restored = new PolynomialBuilder<Residue>();
        for (int i = 0; i < support.Length; i++)
        {
            for (int exponent = 0; exponent <= interpolants[i].Degree; exponent++)
                restored.Add(field.Element(interpolants[i][exponent]), support[i] * Monomial.Of(symbol, exponent));
        }

        return restored.ToPolynomial();
    }

    private uint[]? OnSupport(PrimeField field, Monomial[] support) =>
        OnSupport(field, support, new Residue[symbolCount], symbolCount);

    // The coefficients of the image in which the symbols below `free` are free and the others are at the point,
    // or null if it does not have the support given. One more image than is needed tests that.
    private uint[]? OnSupport(PrimeField field, Monomial[] support, Residue[] point, int free)
    {
        ILookup<int, int> byExponent = Enumerable.Range(0, support.Length).ToLookup(term => support[term][main]);
        Residue[] start = [.. point.Select((value, symbol) => symbol < free || symbol == main ? field.One : value)];
        Residue[] ratios =
        [
            .. point.Select((_, symbol) => symbol < free && symbol != main ? field.RandomUnit(random) : field.One),
        ];
        uint[] nodes = Array.ConvertAll(support, monomial => monomial.Evaluate(field.One, ratios).Value);
        if (byExponent.Any(terms => terms.DistinctBy(term => nodes[term]).Count() < terms.Count()))
            return null;

        int count = byExponent.Max(static terms => terms.Count()) + 1;
        int degree = byExponent.Max(static terms => terms.Key);
        DensePolynomial[]? images = Images(field, start, ratios, count);
        if (images is null || Array.Exists(images, image => image.Degree != degree))
            return null;
        uint[] coefficients = new uint[support.Length];
        for (int exponent = 0; exponent <= degree; exponent++)
        {
            int[] terms = [.. byExponent[exponent]];
            uint[] weights = DensePolynomial.WeightsOfPowerSums(
                field,
                Array.ConvertAll(terms, term => nodes[term]),
                Array.ConvertAll(images, image => image[exponent])
            );
            uint predicted = 0;
            for (int i = 0; i < terms.Length; i++)
            {
                coefficients[terms[i]] = weights[i];
                predicted = field.Add(predicted, field.Multiply(weights[i], field.Pow(nodes[terms[i]], (ulong)count)));
            }

            if (predicted != images[^1][exponent])
                return null;
        }

        return coefficients;
    }

    // The scaled divisors at start · ratios^i for i from 1, or null if the leading coefficient vanishes at one.
    private DensePolynomial[]? Images(PrimeField field, Residue[] start, Residue[] ratios, int count)
    {
        DensePolynomial[] images =
        [
            .. Along(left)
                .Zip(Along(right), Along(lead))
                .Take(count)
                .Select(static at => DensePolynomial.Gcd(at.First, at.Second) * at.Third[0]),
        ];
        return Array.Exists(images, static image => image.IsZero) ? null : images;

        // Along a geometric progression, each term costs one product a point.
        IEnumerable<DensePolynomial> Along(Polynomial polynomial)
        {
            Budget.Spend(100 + (polynomial.AllPowers.Length * 30L));
            (int Exponent, uint Value, uint Ratio)[] terms =
            [
                .. polynomial.Select(term =>
                    (
                        term.Monomial[main],
                        term.Monomial.Evaluate(field.Image(term.Coefficient), start).Value,
                        term.Monomial.Evaluate(field.One, ratios).Value
                    )
                ),
            ];
            int degree = polynomial.DegreeIn(main);
            while (true)
                yield return Advance(field, terms, degree);
        }
    }

    private static DensePolynomial Advance(
        PrimeField field,
        Span<(int Exponent, uint Value, uint Ratio)> terms,
        int degree
    )
    {
        Budget.Spend(terms.Length * 3L);
        uint[] image = DensePolynomial.Allocate(degree);
        foreach (ref (int Exponent, uint Value, uint Ratio) term in terms)
        {
            term.Value = field.Multiply(term.Value, term.Ratio);
            image[term.Exponent] = field.Reduce((ulong)image[term.Exponent] + term.Value);
        }

        return new(field, image);
    }
}
