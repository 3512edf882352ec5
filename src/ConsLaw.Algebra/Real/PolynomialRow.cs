namespace ConsLaw.Algebra.Real;

/// <summary>
/// A sparse vector of polynomials, for elimination without fractions. No value is zero, and the indices ascend in the
/// order that its user chooses.
/// </summary>
internal sealed record PolynomialRow(int[] Indices, Polynomial[] Values)
{
    public int Count => Indices.Length;

    public bool IsZero => Indices.Length == 0;

    public long TermCount => Values.Sum(static value => (long)value.Count);

    /// <summary>The row of entries that come in order.</summary>
    public static PolynomialRow Of(IEnumerable<(int Index, Polynomial Value)> entries)
    {
        (int Index, Polynomial Value)[] kept = [.. entries.Where(static entry => !entry.Value.IsZero)];
        return new(
            Array.ConvertAll(kept, static entry => entry.Index),
            Array.ConvertAll(kept, static entry => entry.Value)
        );
    }

    /// <summary>The normal form, up to a factor that vanishes at no point.</summary>
    public PolynomialRow Reduce(Constraints where)
    {
        Polynomial[] reduced = where.Reduce(Values);
        return reduced == Values ? this : Of(Indices.Zip(reduced));
    }

    /// <summary>
    /// The combination in which the entry at a position of this row and one at the same index of the pivot row
    /// cancel. This row's multiplier divides the pivot.
    /// </summary>
    public PolynomialRow Eliminate(int position, PolynomialRow pivot, int pivotPosition, IComparer<int> order)
    {
        (Polynomial own, Polynomial other) = (pivot.Values[pivotPosition], -Values[position]);
        Polynomial common = own.IsConstant
            ? own
            : PolynomialGcd.Of(own, other) * Rational.Gcd(own.Content(), other.Content());
        (own, other) = (own.DivideExactly(common), other.DivideExactly(common));
        bool unscaled = own.IsConstant && own.LeadingCoefficient.IsOne;
        var entries = new List<(int, Polynomial)>(Count + pivot.Count);
        Budget.Spend(100 + (entries.Capacity * 20L));
        for (int i = 0, j = 0; i < Count || j < pivot.Count; )
        {
            int side = Side(i, j);
            if (side > 0)
                entries.Add((pivot.Indices[j], pivot.Values[j] * other));
            else if (i != position && side < 0)
                entries.Add((Indices[i], Scaled(i)));
            else if (i != position)
                entries.Add((Indices[i], Scaled(i) + (pivot.Values[j] * other)));
            i += side <= 0 ? 1 : 0;
            j += side >= 0 ? 1 : 0;
        }

        return Of(entries);

        Polynomial Scaled(int i) => unscaled ? Values[i] : Values[i] * own;

        // Negative if the next entry is in this row alone, positive if it is in the pivot's alone, and 0 if in both.
        int Side(int i, int j)
        {
            if (i == Count || j == pivot.Count)
                return i == Count ? 1 : -1;
            return Indices[i] == pivot.Indices[j] ? 0 : order.Compare(Indices[i], pivot.Indices[j]);
        }
    }

    /// <summary>The greatest common divisor of the entries, with their common number; zero for the zero row.</summary>
    public Polynomial Content()
    {
        if (IsZero)
            return Polynomial.Zero;
        Polynomial divisor = PolynomialGcd.Of(Values);
        Rational number = 0;
        foreach (Polynomial value in Values)
            number = Rational.Gcd(number, value.Content());
        return divisor * (number * Values[0].LeadingCoefficient.Sign);
    }

    public PolynomialRow DivideExactly(Polynomial factor) =>
        factor.IsConstant && factor.LeadingCoefficient.IsOne
            ? this
            : new(Indices, Array.ConvertAll(Values, value => value.DivideExactly(factor)));

    /// <summary>
    /// A row that spans the same line at every point: common factors that cannot vanish are divided out, and the others
    /// are kept once.
    /// </summary>
    public PolynomialRow Primitive(Constraints where)
    {
        if (IsZero)
            return this;
        Polynomial divisor = Content();
        foreach ((Polynomial open, _) in where.OpenFactors(divisor))
            divisor = divisor.DivideExactly(open);
        return DivideExactly(divisor);
    }
}
