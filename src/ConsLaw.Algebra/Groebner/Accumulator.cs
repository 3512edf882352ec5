namespace ConsLaw.Algebra.Groebner;

/// <summary>A dense row in which sparse rows are reduced: the one part of F4 that depends on the field.</summary>
internal abstract class Accumulator<T>
    where T : struct, IField<T>
{
    private readonly List<int> columns = [];
    private readonly List<T> values = [];

    /// <param name="width">The number of columns.</param>
    /// <param name="sample">Any non-zero element, which tells a prime field's modulus.</param>
    public static Accumulator<T> Of(int width, T sample)
    {
        if (sample is not Residue { IsZero: false } residue)
            return new ExactAccumulator<T>(width);
        uint prime = residue.Value + (-residue).Value;
        return (Accumulator<T>)(object)new ModularAccumulator(width, new PrimeField(prime));
    }

    /// <summary>
    /// Clears every column that has a pivot, apart from the row's first <paramref name="kept"/> entries.
    /// </summary>
    public Row<T> Reduce(Row<T> row, Row<T>?[] pivots, int kept = 0)
    {
        int first = kept;
        while (first < row.Count && pivots[row.Terms[first]] is null)
            first++;
        if (first == row.Count)
            return row;
        columns.Clear();
        values.Clear();
        columns.AddRange(row.Terms.AsSpan(0, first));
        values.AddRange(row.Coefficients.AsSpan(0, first));
        Load(row.Terms.AsSpan(first), row.Coefficients.AsSpan(first));
        for (int column = row.Terms[first], last = row.Terms[^1]; TakeNext(ref column, last, out T value); )
        {
            if (value.IsZero)
                continue;
            if (pivots[column] is { } pivot)
            {
                Subtract(value, pivot.Terms.AsSpan(1), pivot.Coefficients.AsSpan(1));
                last = Math.Max(last, pivot.Terms[^1]);
                continue;
            }

            columns.Add(column);
            values.Add(value);
        }

        Budget.Spend(100 + (pivots.Length / 16) + (values.Count * 10L));
        return new([.. columns], [.. values]);
    }

    protected abstract void Load(ReadOnlySpan<int> columns, ReadOnlySpan<T> values);

    /// <summary>Moves on to the first column in use, up to <paramref name="last"/>, and empties it.</summary>
    protected abstract bool TakeNext(ref int column, int last, out T value);

    protected abstract void Subtract(T scale, ReadOnlySpan<int> columns, ReadOnlySpan<T> values);
}

internal sealed class ExactAccumulator<T>(int width) : Accumulator<T>
    where T : struct, IField<T>
{
    // Fractions of fewer bits are multiplied in machine words.
    private const int ShortBits = 60;

    private readonly T[] sums = new T[width];
    private readonly byte[] used = new byte[width];

    protected override void Load(ReadOnlySpan<int> columns, ReadOnlySpan<T> values)
    {
        for (int i = 0; i < columns.Length; i++)
            (sums[columns[i]], used[columns[i]]) = (values[i], 1);
    }

    protected override bool TakeNext(ref int column, int last, out T value)
    {
        int skipped = used.AsSpan(column, last + 1 - column).IndexOf((byte)1);
        column += Math.Max(skipped, 0);
        (value, sums[column], used[column]) = (sums[column], default, 0);
        return skipped >= 0;
    }

    protected override void Subtract(T scale, ReadOnlySpan<int> columns, ReadOnlySpan<T> values)
    {
        // Rational functions count their own work; long fractions cost by their greatest common divisors.
        long bits = scale is Rational number && values is [.., Rational other] ? number.Size + other.Size : 0;
        Budget.Spend(columns.Length * (bits < ShortBits ? 30 : 500 + (10 * bits) + (bits * bits / 200)));
        scale = -scale;
        for (int i = 0; i < columns.Length; i++)
            (sums[columns[i]], used[columns[i]]) = (sums[columns[i]] + (scale * values[i]), 1);
    }
}

/// <summary>Sums stay in [0, p²) by a masked addition, and a remainder is taken only when a column is read.</summary>
internal sealed class ModularAccumulator(int width, PrimeField field) : Accumulator<Residue>
{
    private readonly long[] sums = new long[width];

    protected override void Load(ReadOnlySpan<int> columns, ReadOnlySpan<Residue> values)
    {
        for (int i = 0; i < columns.Length; i++)
            sums[columns[i]] = values[i].Value;
    }

    protected override bool TakeNext(ref int column, int last, out Residue value)
    {
        int skipped = sums.AsSpan(column, last + 1 - column).IndexOfAnyExcept(0);
        column += Math.Max(skipped, 0);
        (value, sums[column]) = (field.Element(field.Reduce((ulong)sums[column])), 0);
        return skipped >= 0;
    }

    protected override void Subtract(Residue scale, ReadOnlySpan<int> columns, ReadOnlySpan<Residue> values)
    {
        Budget.Spend(15 + columns.Length);
        (long factor, long square, long[] dense) = (scale.Value, (long)field.Prime * field.Prime, sums);
        for (int i = 0; i < columns.Length; i++)
        {
            ref long sum = ref dense[columns[i]];
            long difference = sum - (factor * values[i].Value);
            sum = difference + ((difference >> 63) & square);
        }
    }
}
