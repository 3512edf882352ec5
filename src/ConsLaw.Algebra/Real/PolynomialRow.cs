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
    public PolynomialRow Reduce(Constraints where) =>
        where.Reduce(Values) is var reduced && reduced == Values ? this : Of(Indices.Zip(reduced));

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
            int side =
                i == Count ? 1
                : j == pivot.Count ? -1
                : Indices[i] == pivot.Indices[j] ? 0
                : order.Compare(Indices[i], pivot.Indices[j]);
            if (side > 0 || i != position)
            {
                Polynomial scaled =
                    side > 0 ? Polynomial.Zero
                    : unscaled ? Values[i]
                    : Values[i] * own;
                entries.Add(side < 0 ? (Indices[i], scaled) : (pivot.Indices[j], scaled + (pivot.Values[j] * other)));
            }

            (i, j) = (side <= 0 ? i + 1 : i, side >= 0 ? j + 1 : j);
        }

        return Of(entries);
    }

    /// <summary>The greatest common divisor of the entries, with their common number; zero for the zero row.</summary>
    public Polynomial Content() =>
        IsZero
            ? Polynomial.Zero
            : PolynomialGcd.Of(Values)
                * (
                    Values.Aggregate(default(Rational), static (content, value) =>
                        Rational.Gcd(content, value.Content())
                    ) * Values[0].LeadingCoefficient.Sign
                );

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
        Polynomial content = Content();
        return IsZero
            ? this
            : DivideExactly(
                where.OpenFactors(content).Aggregate(content, static (rest, open) => rest.DivideExactly(open.Factor))
            );
    }
}
