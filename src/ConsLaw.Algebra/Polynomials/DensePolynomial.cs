namespace ConsLaw.Algebra.Polynomials;

/// <summary>An immutable polynomial in one symbol modulo a prime, with the classical quadratic algorithms.</summary>
internal readonly struct DensePolynomial
{
    private readonly PrimeField field;
    private readonly uint[] coefficients;

    /// <summary>
    /// Takes over the reduced <paramref name="coefficients"/>, the constant one first. They may end in zeros.
    /// </summary>
    public DensePolynomial(PrimeField field, uint[] coefficients) =>
        (this.field, this.coefficients, Degree) = (field, coefficients, coefficients.AsSpan().LastIndexOfAnyExcept(0u));

    /// <summary>-1 for zero.</summary>
    public int Degree { get; }

    public bool IsZero => Degree < 0;

    /// <summary>The multiple whose leading coefficient is 1; zero for zero.</summary>
    public DensePolynomial Monic => IsZero ? this : this * this.field.Invert(coefficients[Degree]);

    public DensePolynomial Derivative
    {
        get
        {
            uint[] lowered = Allocate(Math.Max(Degree - 1, 0));
            for (int exponent = 1; exponent <= Degree; exponent++)
                lowered[exponent - 1] = this.field.Multiply(coefficients[exponent], (uint)exponent);
            return new(this.field, lowered);
        }
    }

    private ReadOnlySpan<uint> Coefficients => coefficients.AsSpan(0, Degree + 1);

    // The price of multiplying every coefficient by one number.
    private long StepsPerPass => 10 + (Degree * 2L);

    public uint this[int exponent] => exponent <= Degree ? coefficients[exponent] : 0;

    public static DensePolynomial operator +(DensePolynomial left, DensePolynomial right) => left.AddMultiple(1, right);

    public static DensePolynomial operator -(DensePolynomial left, DensePolynomial right) =>
        left.AddMultiple(left.field.Negate(1), right);

    public static DensePolynomial operator *(DensePolynomial left, uint right) =>
        new DensePolynomial(left.field, []).AddMultiple(right, left);

    public static DensePolynomial operator *(DensePolynomial left, DensePolynomial right)
    {
        uint[] product = Allocate(Math.Max(left.Degree + right.Degree, 0));
        Budget.Spend((right.Degree + 1L) * left.StepsPerPass);
        uint[] descending = right.Descending();
        for (int exponent = 0; exponent < product.Length; exponent++)
            product[exponent] = left.ProductCoefficient(left.Coefficients, descending, exponent);
        return new(left.field, product);
    }

    /// <summary>Zero coefficients up to a degree, within the memory budget.</summary>
    public static uint[] Allocate(int degree)
    {
        Budget.Spend(20L + degree);
        uint[] zeros = [];
        Growth.Resize(ref zeros, degree + 1L);
        return zeros;
    }

    /// <summary>The monic polynomial of degree one with a given root.</summary>
    public static DensePolynomial WithRoot(PrimeField field, uint root) => new(field, [field.Negate(root), 1]);

    /// <summary>For each of the nodes 0, 1, 2, …, the polynomial that is 1 there and 0 at the others.</summary>
    public static IEnumerable<DensePolynomial> LagrangeBasis(PrimeField field, int count)
    {
        DensePolynomial[] factors = [.. Enumerable.Range(0, count).Select(node => WithRoot(field, (uint)node))];
        DensePolynomial master = factors.Aggregate((product, factor) => product * factor);
        return factors.Select(
            (factor, node) =>
            {
                DensePolynomial others = master.DivRem(factor).Quotient;
                return others * field.Invert(others.Evaluate((uint)node));
            }
        );
    }

    /// <summary>The polynomial with these values at 0, 1, 2, ….</summary>
    public static DensePolynomial Through(PrimeField field, uint[] values)
    {
        // Newton's form: entry k becomes the k-th forward difference at 0, and has the factor x·(x − 1)···(x − k + 1)/k!.
        const long StepsPerPair = 4;
        Budget.Spend(StepsPerPair * values.Length * values.Length);
        uint[] differences = [.. values];
        for (int k = 1; k < values.Length; k++)
        {
            for (int i = values.Length - 1; i >= k; i--)
                differences[i] = field.Add(differences[i], field.Prime - differences[i - 1]);
        }

        // Horner's rule, in place: the sum from k + 1 on is multiplied by (x − k)/(k + 1).
        uint[] sum = Allocate(values.Length - 1);
        for (int k = values.Length - 1; k >= 0; k--)
        {
            ulong slope = field.Invert((uint)k + 1);
            ulong intercept = field.Negate(field.Reduce(slope * (ulong)k));
            for (int exponent = values.Length - 1 - k; exponent > 0; exponent--)
                sum[exponent] = field.Reduce((intercept * sum[exponent]) + (slope * sum[exponent - 1]));
            sum[0] = field.Reduce((intercept * sum[0]) + differences[k]);
        }

        return new(field, sum);
    }

    /// <summary>The monic greatest common divisor; zero for two zeros.</summary>
    public static DensePolynomial Gcd(DensePolynomial left, DensePolynomial right)
    {
        while (!right.IsZero)
            (left, right) = (right, left.DivRem(right).Remainder);
        return left.Monic;
    }

    /// <summary>
    /// The weights w with Σ w[j] · nodes[j]^(i+1) = sums[i] for each i below the number of nodes, which must
    /// be distinct and not zero. This transposed Vandermonde system takes quadratic time (Zippel 1990).
    /// </summary>
    public static uint[] WeightsOfPowerSums(PrimeField field, uint[] nodes, ReadOnlySpan<uint> sums)
    {
        DensePolynomial master = nodes.Aggregate(new DensePolynomial(field, [1]), (product, node) =>
            product * WithRoot(field, node)
        );
        uint[] weights = new uint[nodes.Length];
        for (int j = 0; j < nodes.Length; j++)
        {
            // The quotient of the master by t - node, zero at every other node, is made from the top and used at once.
            Budget.Spend(100 + (nodes.Length * 6L));
            ulong node = nodes[j];
            ulong coefficient = 0;
            ulong atNode = 0;
            ulong combined = 0;
            for (int i = nodes.Length - 1; i >= 0; i--)
            {
                coefficient = field.Reduce((coefficient * node) + master[i + 1]);
                atNode = field.Reduce((atNode * node) + coefficient);
                combined = field.Reduce(combined + (coefficient * sums[i]));
            }

            weights[j] = field.Multiply((uint)combined, field.Invert(field.Reduce(atNode * node)));
        }

        return weights;
    }

    /// <summary>This polynomial plus <paramref name="scale"/> · <paramref name="other"/>.</summary>
    public DensePolynomial AddMultiple(uint scale, DensePolynomial other)
    {
        uint[] sum = Allocate(Math.Max(Degree, other.Degree));
        Coefficients.CopyTo(sum);
        other.AddTo(sum, scale);
        return new(field, sum);
    }

    /// <exception cref="DivideByZeroException">The divisor is zero.</exception>
    public (DensePolynomial Quotient, DensePolynomial Remainder) DivRem(DensePolynomial divisor)
    {
        uint inverse = field.Invert(divisor.IsZero ? 0 : divisor[divisor.Degree]);
        uint[] quotient = Allocate(Math.Max(Degree - divisor.Degree, 0));
        uint[] remainder = Allocate(Math.Min(Degree, divisor.Degree - 1));
        uint[] descending = divisor.Descending();

        // The quotient is made from the top, and its coefficients that are still zero add nothing to the product.
        for (int shift = Degree - divisor.Degree; shift >= 0; shift--)
        {
            Budget.Spend(divisor.StepsPerPass);
            quotient[shift] = field.Multiply(LessProduct(quotient, descending, shift + divisor.Degree), inverse);
        }

        for (int exponent = 0; exponent < remainder.Length; exponent++)
            remainder[exponent] = LessProduct(quotient, descending, exponent);
        return (new(field, quotient), new(field, remainder));
    }

    public uint Evaluate(uint point)
    {
        Budget.Spend(5 + (Degree * 4L));
        uint value = 0;
        for (int exponent = Degree; exponent >= 0; exponent--)
            value = field.Reduce(((ulong)value * point) + coefficients[exponent]);
        return value;
    }

    /// <summary>The same polynomial, in a given symbol.</summary>
    public ModularPolynomial ToSparse(int symbol)
    {
        var sum = new PolynomialBuilder<Residue>();
        for (int exponent = 0; exponent <= Degree; exponent++)
            sum.Add(field.Element(coefficients[exponent]), Monomial.Of(symbol, exponent));
        return sum.ToPolynomial();
    }

    // One coefficient of a product. With the second factor from its highest coefficient down, it is a dot product.
    private uint ProductCoefficient(ReadOnlySpan<uint> ascending, ReadOnlySpan<uint> descending, int exponent)
    {
        int offset = descending.Length - 1 - exponent;
        int start = Math.Max(-offset, 0);
        int length = Math.Min(exponent + 1, ascending.Length) - start;
        return length <= 0 ? 0 : field.Dot(ascending.Slice(start, length), descending.Slice(start + offset, length));
    }

    // One coefficient of this polynomial minus such a product.
    private uint LessProduct(uint[] ascending, uint[] descending, int exponent) =>
        field.Add(this[exponent], field.Negate(ProductCoefficient(ascending, descending, exponent)));

    private uint[] Descending()
    {
        uint[] reversed = [.. Coefficients];
        Array.Reverse(reversed);
        return reversed;
    }

    private void AddTo(Span<uint> target, uint scale)
    {
        if (scale == 0)
            return;
        Budget.Spend(StepsPerPass);
        for (int exponent = 0; exponent <= Degree; exponent++)
            target[exponent] = field.Reduce(target[exponent] + ((ulong)scale * coefficients[exponent]));
    }
}
