using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static ConsLaw.Algebra.Numbers.ResidueVectors;

namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// A dense matrix over a prime field, by rows. All its arithmetic goes through <see cref="AddCombination"/>.
/// </summary>
internal sealed class DenseMatrix
{
    // Rows are padded to a multiple of this, and one such group follows the last, so that vectors can overrun a row.
    private const int Lanes = 16;

    // Pivots are applied so many at a time, which is below the products that a sum can take without a remainder.
    private const int BlockHeight = 48;

    // A thread takes so many rows at a time.
    private const int RowsPerTask = 16;

    private readonly PrimeField field;
    private readonly uint[] cells = [];
    private readonly int stride;

    public DenseMatrix(int rowCount, int columnCount, PrimeField field)
    {
        (RowCount, ColumnCount, this.field) = (rowCount, columnCount, field);
        stride = (columnCount + Lanes - 1) / Lanes * Lanes;
        Growth.Resize(ref cells, ((long)rowCount * stride) + Lanes);
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    public Span<uint> this[int row] => cells.AsSpan(row * stride, ColumnCount);

    public static DenseMatrix operator *(DenseMatrix left, DenseMatrix right)
    {
        var product = new DenseMatrix(left.RowCount, right.ColumnCount, left.field);
        long steps = (long)left.RowCount * left.ColumnCount * (4 + right.ColumnCount) / 2;
        Budget.ForEach(left.RowCount, steps, row => right.AddCombination(left.NonZeros(row), 0, product[row]));
        return product;
    }

    /// <summary>About the work of <see cref="Kernel"/> on a square matrix: n³/3 products, two to a step.</summary>
    public static double KernelSteps(int size) => Math.Pow(size, 3) / 6;

    public SparseVector<Residue> SparseRow(int row)
    {
        Entry[] entries = NonZeros(row);
        return new(
            Array.ConvertAll(entries, static entry => entry.Index),
            Array.ConvertAll(entries, entry => field.Element(entry.Value))
        );
    }

    /// <summary>
    /// Adds to <paramref name="target"/> the combination of this matrix's rows, from column
    /// <paramref name="first"/> on. Sixteen sums stay in registers, and remainders are taken late.
    /// </summary>
    public void AddCombination(ReadOnlySpan<Entry> combination, int first, Span<uint> target)
    {
        Span<ulong> sums = stackalloc ulong[Lanes];
        for (int done = 0; done < combination.Length; done += PrimeField.ProductsPerReduction)
        {
            ReadOnlySpan<Entry> batch = combination.Slice(
                done,
                Math.Min(PrimeField.ProductsPerReduction, combination.Length - done)
            );
            for (int column = 0; column < target.Length; column += Lanes)
            {
                SumProducts(batch, first + column, sums);

                // Of each four sums, the first two are those of the even lanes.
                Span<uint> part = target.Slice(column, Math.Min(Lanes, target.Length - column));
                for (int lane = 0; lane < part.Length; lane++)
                    part[lane] = field.Reduce(sums[(lane & ~3) | ((lane & 1) << 1) | ((lane >> 1) & 1)] + part[lane]);
            }
        }
    }

    /// <summary>
    /// The relations among the columns, in the order of their last columns. If the rows are generic, each is between
    /// one column and independent ones before it. This matrix is overwritten.
    /// </summary>
    public List<SparseVector<Residue>> OrderedRelations()
    {
        DenseMatrix kernel = Kernel();
        SparseVector<Residue>[] rows = [.. Enumerable.Range(0, kernel.RowCount).Select(kernel.SparseRow)];
        return [.. Transposition.Of(rows, kernel.ColumnCount).OrderBy(relation => relation.Indices[^1])];
    }

    /// <summary>A matrix whose columns are a basis of the kernel. This matrix is overwritten.</summary>
    public DenseMatrix Kernel()
    {
        // Pivot i is moved to column i, so that later updates skip the columns before it.
        int[] original = [.. Enumerable.Range(0, ColumnCount)];
        var pivotRows = new List<int>();
        for (int start = 0; start < RowCount && pivotRows.Count < ColumnCount; start += BlockHeight)
        {
            int end = Math.Min(start + BlockHeight, RowCount);
            int first = pivotRows.Count;
            for (int row = start; row < end; row++)
                TakePivot(row, first, pivotRows, original);
            long steps = (long)(RowCount - end) * (pivotRows.Count - first + 8) * (ColumnCount - first) / 2;
            Budget.ForEach((RowCount - end + RowsPerTask - 1) / RowsPerTask, steps, task =>
            {
                int top = end + (task * RowsPerTask);
                for (int row = top; row < Math.Min(top + RowsPerTask, RowCount); row++)
                    Eliminate(row, first, pivotRows);
            });
        }

        int rank = pivotRows.Count;
        var kernel = new DenseMatrix(ColumnCount, ColumnCount - rank, field);
        for (int free = rank; free < ColumnCount; free++)
            kernel[original[free]][free - rank] = 1;
        for (int pivot = rank - 1; pivot >= 0 && rank < ColumnCount; pivot--)
        {
            Budget.Spend((long)(ColumnCount - pivot) * (20 + kernel.ColumnCount) / 2);
            Entry[] rest =
            [
                .. NonZeros(pivotRows[pivot])
                    .Skip(1)
                    .Select(entry => new Entry(original[entry.Index], field.Negate(entry.Value))),
            ];
            kernel.AddCombination(rest, 0, kernel[original[pivot]]);
        }

        return kernel;
    }

    private void SumProducts(ReadOnlySpan<Entry> batch, int column, Span<ulong> sums)
    {
        Vector128<ulong> zero = default;
        var (s0, s1, s2, s3, s4, s5, s6, s7) = (zero, zero, zero, zero, zero, zero, zero, zero);
        (uint[] source, int rowLength) = (cells, stride);
        foreach (Entry entry in batch)
        {
            ReadOnlySpan<uint> lanes = source.AsSpan((entry.Index * rowLength) + column, Lanes);
            Vector128<ulong> factor = Vector128.Create((ulong)entry.Value);
            Vector128<ulong> four = Vector128.Create(lanes[..4]).AsUInt64();
            (s0, s1) = (s0 + MultiplyLowHalves(four, factor), s1 + MultiplyLowHalves(four >>> 32, factor));
            four = Vector128.Create(lanes[4..8]).AsUInt64();
            (s2, s3) = (s2 + MultiplyLowHalves(four, factor), s3 + MultiplyLowHalves(four >>> 32, factor));
            four = Vector128.Create(lanes[8..12]).AsUInt64();
            (s4, s5) = (s4 + MultiplyLowHalves(four, factor), s5 + MultiplyLowHalves(four >>> 32, factor));
            four = Vector128.Create(lanes[12..16]).AsUInt64();
            (s6, s7) = (s6 + MultiplyLowHalves(four, factor), s7 + MultiplyLowHalves(four >>> 32, factor));
        }

        Span<Vector128<ulong>> stored = MemoryMarshal.Cast<ulong, Vector128<ulong>>(sums);
        (stored[0], stored[1], stored[2], stored[3]) = (s0, s1, s2, s3);
        (stored[4], stored[5], stored[6], stored[7]) = (s4, s5, s6, s7);
    }

    // Reduces a row by the block's pivots, which start at `first`, and makes it the next pivot unless nothing is left.
    private void TakePivot(int row, int first, List<int> pivotRows, int[] original)
    {
        int rank = pivotRows.Count;
        Budget.Spend((long)(rank - first + 8) * (ColumnCount - first));
        Eliminate(row, first, pivotRows);
        Span<uint> entries = this[row];
        if (entries.IndexOfAnyExcept(0u) is not (>= 0 and int column))
            return;
        if (column != rank)
        {
            (original[rank], original[column]) = (original[column], original[rank]);
            for (int other = 0; other < RowCount; other++)
                (this[other][rank], this[other][column]) = (this[other][column], this[other][rank]);
        }

        uint scale = field.Invert(entries[rank]);
        foreach (ref uint value in entries[rank..])
            value = field.Multiply(value, scale);
        pivotRows.Add(row);
    }

    // The block's pivot rows are triangular: forward substitution gives the multipliers, then one pass applies them.
    private void Eliminate(int row, int first, List<int> pivotRows)
    {
        int count = pivotRows.Count - first;
        Span<Entry> combination = stackalloc Entry[count];
        Span<uint> entries = this[row];
        for (int i = 0; i < count; i++)
        {
            ulong value = entries[first + i];
            foreach (Entry earlier in combination[..i])
                value += (ulong)earlier.Value * cells[(earlier.Index * stride) + first + i];
            combination[i] = new(pivotRows[first + i], field.Negate(field.Reduce(value)));
        }

        entries.Slice(first, count).Clear();
        AddCombination(combination, first + count, entries[(first + count)..]);
    }

    private Entry[] NonZeros(int row)
    {
        Span<uint> values = this[row];
        var entries = new Entry[values.Length - values.Count(0u)];
        for (int column = 0, count = 0; count < entries.Length; column++)
        {
            if (values[column] != 0)
                entries[count++] = new(column, values[column]);
        }

        return entries;
    }
}
