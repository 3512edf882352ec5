namespace ConsLaw.Algebra.Floating;

/// <summary>
/// The recent past of a solution, as the backward differences ∇^j y of its values at equal steps. Those up to the order
/// give the polynomial y(t + s·h) = Σ b_j(s)·∇^j y, where b_j(s) = s(s + 1)…(s + j − 1)/j!.
/// </summary>
internal sealed class BackwardDifferences(int dimension)
{
    public const int HighestOrder = 5;

    private const int Terms = HighestOrder + 1;

    // Two more than the order are kept, which estimate the errors of this order and the next.
    private readonly double[][] rows = [.. Enumerable.Range(0, Terms + 2).Select(_ => new double[dimension])];

    public int Order { get; set; }

    /// <summary>The length h of the steps.</summary>
    public double Spacing { get; private set; }

    /// <summary>∇^j y.</summary>
    public double[] this[int j] => rows[j];

    /// <summary>Forgets the past, and takes the tangent for it.</summary>
    public void Start(ReadOnlySpan<double> state, ReadOnlySpan<double> slope, double spacing)
    {
        (Order, Spacing) = (1, spacing);
        foreach (double[] row in rows)
            Array.Clear(row);
        state.CopyTo(rows[0]);
        AddMultiple(rows[1], spacing, slope);
    }

    /// <summary>The polynomial at so many steps after the last value.</summary>
    public void ValueAt(double steps, Span<double> value)
    {
        Span<double> weights = stackalloc double[Terms];
        Basis(steps, weights);
        Combine(weights, value);
    }

    /// <summary>Σ w_j·∇^j y, up to the order.</summary>
    public void Combine(ReadOnlySpan<double> weights, Span<double> sum)
    {
        sum.Clear();
        for (int j = Order; j >= 0; j--)
            AddMultiple(sum, weights[j], rows[j]);
    }

    /// <summary>Appends the value that differs by this correction from the polynomial one step on.</summary>
    public void Append(ReadOnlySpan<double> correction)
    {
        (double[] next, double[] last) = (rows[Order + 1], rows[Order + 2]);
        for (int i = 0; i < correction.Length; i++)
            (last[i], next[i]) = (correction[i] - next[i], correction[i]);
        for (int j = Order; j >= 0; j--)
            AddMultiple(rows[j], 1, rows[j + 1]);
    }

    /// <summary>Takes the differences of the same polynomial at another spacing.</summary>
    public void Respace(double spacing)
    {
        // Row i starts as the basis at i new steps back. After j rounds of differences, row 0 is ∇^j of the basis.
        Span<double> table = stackalloc double[Terms * Terms];
        for (int i = 0; i <= Order; i++)
            Basis(-i * spacing / Spacing, table.Slice(i * Terms, Terms));
        for (int j = 1; j <= Order; j++)
        {
            for (int cell = 0; cell < (Order - j + 1) * Terms; cell++)
                table[cell] -= table[cell + Terms];

            // ∇^j b_m vanishes for m < j, so only rows that are still the old ones are read.
            foreach (ref double value in rows[j].AsSpan())
                value *= table[j];
            for (int m = j + 1; m <= Order; m++)
                AddMultiple(rows[j], table[m], rows[m]);
        }

        Spacing = spacing;
    }

    private static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        source = source[..target.Length];
        for (int i = 0; i < target.Length; i++)
            target[i] += factor * source[i];
    }

    private void Basis(double steps, Span<double> weights)
    {
        weights[0] = 1;
        for (int j = 1; j <= Order; j++)
            weights[j] = weights[j - 1] * (steps + (j - 1)) / j;
    }
}
