using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ConsLaw.Algebra.Numbers.ResidueVectors;

namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// A dense matrix over a prime field, by rows. All its arithmetic goes through <see cref="AddCombination"/>.
/// </summary>
internal sealed class DenseMatrix
{
    // Rows are padded to a multiple of this, which fills a cache line.
    private const int RowAlignment = 16;

    // So many vectors of a row are combined at a time. Each has two vectors of sums, and all stay in registers.
    private const int VectorsPerGroup = 4;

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
        stride = (columnCount + RowAlignment - 1) / RowAlignment * RowAlignment;

        // A group may overrun any row, also the last.
        Growth.Resize(ref cells, ((long)rowCount * stride) + GroupLength);
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    private static int GroupLength => VectorsPerGroup * Vector<uint>.Count;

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
    /// <paramref name="first"/> on. Remainders are taken late.
    /// </summary>
    public void AddCombination(ReadOnlySpan<Entry> combination, int first, Span<uint> target)
    {
        Span<uint> padded = stackalloc uint[GroupLength];
        int whole = target.Length / GroupLength * GroupLength;
        target[whole..].CopyTo(padded);
        for (int done = 0; done < combination.Length; done += PrimeField.ProductsPerReduction)
        {
            ReadOnlySpan<Entry> batch = combination.Slice(
                done,
                Math.Min(PrimeField.ProductsPerReduction, combination.Length - done)
            );
            for (int column = 0; column < target.Length; column += GroupLength)
                AddToGroup(batch, first + column, column < whole ? target[column..] : padded);
        }

        padded[..(target.Length - whole)].CopyTo(target[whole..]);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProducts(
        ref Vector<ulong> even,
        ref Vector<ulong> odd,
        Vector<ulong> row,
        Vector<ulong> factor
    )
    {
        even += MultiplyLowHalves(row, factor);
        odd += MultiplyLowHalves(row >>> HalfBits, factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<ulong>> Group(Span<uint> values) =>
        MemoryMarshal.Cast<uint, Vector<ulong>>(values[..GroupLength]);

    // The even lanes of a vector are the low halves of its 64-bit lanes, and the odd ones the high halves.
    private void AddToGroup(ReadOnlySpan<Entry> batch, int column, Span<uint> target)
    {
        Span<Vector<ulong>> sums = Group(target);
        (Vector<ulong> even0, Vector<ulong> odd0) = (sums[0] & LowHalves, sums[0] >>> HalfBits);
        (Vector<ulong> even1, Vector<ulong> odd1) = (sums[1] & LowHalves, sums[1] >>> HalfBits);
        (Vector<ulong> even2, Vector<ulong> odd2) = (sums[2] & LowHalves, sums[2] >>> HalfBits);
        (Vector<ulong> even3, Vector<ulong> odd3) = (sums[3] & LowHalves, sums[3] >>> HalfBits);
        (uint[] source, int rowLength) = (cells, stride);
        foreach (Entry entry in batch)
        {
            Span<Vector<ulong>> row = Group(source.AsSpan((entry.Index * rowLength) + column, GroupLength));
            var factor = new Vector<ulong>(entry.Value);
            AddProducts(ref even0, ref odd0, row[0], factor);
            AddProducts(ref even1, ref odd1, row[1], factor);
            AddProducts(ref even2, ref odd2, row[2], factor);
            AddProducts(ref even3, ref odd3, row[3], factor);
        }

        PrimeField modulus = field;
        sums[0] = Vector.AsVectorUInt64(modulus.Reduce(even0, odd0));
        sums[1] = Vector.AsVectorUInt64(modulus.Reduce(even1, odd1));
        sums[2] = Vector.AsVectorUInt64(modulus.Reduce(even2, odd2));
        sums[3] = Vector.AsVectorUInt64(modulus.Reduce(even3, odd3));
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
