namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Greatest common divisors in Q[symbols]: the cheap cases, then <see cref="ZippelGcd"/>. No exponent may be negative.
/// </summary>
internal static class PolynomialGcd
{
    private static readonly PrimeField FirstField = PrimeField.Sequence().First();

    /// <summary>
    /// The greatest common divisor, with coprime integer coefficients, the first one positive; zero for two zeros.
    /// </summary>
    public static Polynomial Of(Polynomial left, Polynomial right)
    {
        if (left.IsZero || right.IsZero)
            return (left + right).PrimitivePart();
        if (left.Count == 1 || right.Count == 1)
            return new(1, Monomial.Gcd(left.MonomialContent(), right.MonomialContent()));

        (Monomial leftFactor, Monomial rightFactor) = (left.MonomialContent(), right.MonomialContent());
        (left, right) = ((left * leftFactor.Pow(-1)).PrimitivePart(), (right * rightFactor.Pow(-1)).PrimitivePart());
        return (left.Equals(right) ? left : OfPrimitive(left, right)) * Monomial.Gcd(leftFactor, rightFactor);
    }

    /// <summary>The greatest common divisor of any number of polynomials, normalised in the same way.</summary>
    public static Polynomial Of(IEnumerable<Polynomial> polynomials)
    {
        Polynomial divisor = Polynomial.Zero;
        foreach (Polynomial polynomial in polynomials.OrderBy(polynomial => polynomial.Count))
        {
            divisor = Of(divisor, polynomial);
            if (divisor is { IsZero: false, IsConstant: true })
                break;
        }

        return divisor;
    }

    private static Polynomial OfPrimitive(Polynomial left, Polynomial right)
    {
        int[] leftSymbols = left.Symbols();
        int[] rightSymbols = right.Symbols();
        if (!leftSymbols.AsSpan().SequenceEqual(rightSymbols))
        {
            HashSet<int> shared = [.. leftSymbols];
            shared.IntersectWith(rightSymbols);
            return shared.Count == 0 ? new(1) : CommonContent(left, right, symbol => !shared.Contains(symbol));
        }

        int Local(int symbol) => Array.BinarySearch(leftSymbols, symbol);
        return OfSameSymbols(left.Renumber(Local), right.Renumber(Local), leftSymbols.Length)
            .Renumber(symbol => leftSymbols[symbol]);
    }

    // Both are primitive, and both have exactly the symbols below the count.
    private static Polynomial OfSameSymbols(Polynomial left, Polynomial right, int symbolCount)
    {
        (int[] leftDegrees, int[] rightDegrees) = (Degrees(left, symbolCount), Degrees(right, symbolCount));
        int[] bounds = DegreeBounds(left, right, leftDegrees, rightDegrees);
        if (!bounds.AsSpan().ContainsAnyExcept(0))
            return new(1);
        if (bounds.AsSpan().Contains(0))
            return CommonContent(left, right, symbol => bounds[symbol] == 0);
        if (bounds.AsSpan().SequenceEqual(rightDegrees) && left.TryDivide(right, out _))
            return right;
        if (bounds.AsSpan().SequenceEqual(leftDegrees) && right.TryDivide(left, out _))
            return left;

        // The main symbol has the shortest leading coefficient, since a factor of that is interpolated too.
        (int[] leftLeads, int[] rightLeads) = (LeadLengths(left, leftDegrees), LeadLengths(right, rightDegrees));
        int main = Enumerable
            .Range(0, symbolCount)
            .MinBy(symbol => (Math.Min(leftLeads[symbol], rightLeads[symbol]), -bounds[symbol]));
        Polynomial content = CommonContent(left, right, symbol => symbol == main);
        return content.IsConstant
            ? ZippelGcd.Of(left, right, main, symbolCount)
            : content * Of(left.DivideExactly(content), right.DivideExactly(content));
    }

    // The greatest common divisor that is free of the selected symbols.
    private static Polynomial CommonContent(Polynomial left, Polynomial right, Func<int, bool> selected) =>
        Of(left.Collect(selected).Concat(right.Collect(selected)).Select(static part => part.Coefficient));

    // Proved upper bounds on the degree of the divisor in each symbol. Where an operand keeps its degree
    // under evaluation so do its factors, and the image of the divisor divides both images.
    private static int[] DegreeBounds(Polynomial left, Polynomial right, int[] leftDegrees, int[] rightDegrees)
    {
        Residue[] point = FirstField.RandomPoint(leftDegrees.Length, new SeededRandom(0));
        DensePolynomial[] leftImages = ImagesAlongAxes(left, leftDegrees, point);
        DensePolynomial[] rightImages = ImagesAlongAxes(right, rightDegrees, point);
        int[] bounds = new int[point.Length];
        for (int symbol = 0; symbol < bounds.Length; symbol++)
        {
            bounds[symbol] =
                leftImages[symbol].Degree == leftDegrees[symbol] || rightImages[symbol].Degree == rightDegrees[symbol]
                    ? DensePolynomial.Gcd(leftImages[symbol], rightImages[symbol]).Degree
                    : Math.Min(leftDegrees[symbol], rightDegrees[symbol]);
        }

        return bounds;
    }

    // For each symbol, the polynomial in t that results when that coordinate of the point is multiplied by t: all in
    // one pass.
    private static DensePolynomial[] ImagesAlongAxes(Polynomial polynomial, int[] degrees, Residue[] point)
    {
        Budget.Spend(200 + (polynomial.AllPowers.Length * 30L));
        uint[][] images = Array.ConvertAll(degrees, DensePolynomial.Allocate);
        Residue total = default;
        foreach ((Rational coefficient, Monomial monomial) in polynomial)
        {
            Residue value = monomial.Evaluate(FirstField.Image(coefficient), point);
            total += value;
            foreach ((int symbol, int exponent) in monomial.Powers)
            {
                images[symbol][exponent] = FirstField.Add(images[symbol][exponent], value.Value);
                images[symbol][0] = FirstField.Add(images[symbol][0], FirstField.Negate(value.Value));
            }
        }

        foreach (uint[] image in images)
            image[0] = FirstField.Add(image[0], total.Value);
        return Array.ConvertAll(images, static image => new DensePolynomial(FirstField, image));
    }

    private static int[] Degrees(Polynomial polynomial, int symbolCount)
    {
        int[] degrees = new int[symbolCount];
        foreach ((int symbol, int exponent) in polynomial.AllPowers)
            degrees[symbol] = Math.Max(degrees[symbol], exponent);
        return degrees;
    }

    private static int[] LeadLengths(Polynomial polynomial, int[] degrees)
    {
        int[] lengths = new int[degrees.Length];
        foreach ((int symbol, int exponent) in polynomial.AllPowers)
            lengths[symbol] += exponent == degrees[symbol] ? 1 : 0;
        return lengths;
    }
}
