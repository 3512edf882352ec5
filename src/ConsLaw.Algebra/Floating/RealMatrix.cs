using System.Numerics;
using System.Runtime.InteropServices;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// A dense matrix of doubles, for searching: nothing that it computes is trusted. Each entry of a result is
/// summed in a fixed order, so the bits do not depend on the processor's vector width.
/// </summary>
internal sealed class RealMatrix
{
    // An entry that has cancelled to this part of what went into it has too few digits left to trust its sign.
    private const double Cancelled = 1e-11;

    private readonly double[] cells = [];

    public RealMatrix(int rowCount, int columnCount, Func<int, int, double>? entry = null)
    {
        (RowCount, ColumnCount) = (rowCount, columnCount);
        Budget.Spend((long)rowCount * columnCount * (entry is null ? 1 : 5));
        Growth.Resize(ref cells, (long)rowCount * columnCount);
        for (int row = 0; entry is not null && row < rowCount; row++)
        {
            for (int column = 0; column < columnCount; column++)
                cells[(row * columnCount) + column] = entry(row, column);
        }
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    public RealMatrix Transpose => new(ColumnCount, RowCount, (row, column) => this[column][row]);

    /// <summary>The Frobenius norm.</summary>
    public double Norm => Length(cells);

    public Span<double> this[int row] => cells.AsSpan(row * ColumnCount, ColumnCount);

    public static RealMatrix operator -(RealMatrix matrix) => Combination(-1, matrix, 0, matrix);

    public static RealMatrix operator *(RealMatrix left, RealMatrix right)
    {
        var product = new RealMatrix(left.RowCount, right.ColumnCount);
        for (int row = 0; row < left.RowCount; row++)
        {
            for (int k = 0; k < left.ColumnCount; k++)
                AddMultiple(product[row], left[row][k], right[k]);
        }

        return product;
    }

    public static RealMatrix Identity(int size) => new(size, size, static (row, column) => row == column ? 1 : 0);

    /// <summary>The matrix a·left + b·right.</summary>
    public static RealMatrix Combination(double a, RealMatrix left, double b, RealMatrix right)
    {
        var sum = new RealMatrix(left.RowCount, left.ColumnCount);
        AddMultiple(sum.cells, a, left.cells);
        AddMultiple(sum.cells, b, right.cells);
        return sum;
    }

    /// <summary>The Euclidean norm.</summary>
    public static double Length(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        // Four sums side by side, so that no addition waits for the one before it.
        const int Lanes = 4;
        (double first, double second, double third, double fourth) = (0, 0, 0, 0);
        int i = 0;
        for (; i + Lanes <= left.Length; i += Lanes)
        {
            ReadOnlySpan<double> a = left.Slice(i, Lanes);
            ReadOnlySpan<double> b = right.Slice(i, Lanes);
            first += a[0] * b[0];
            second += a[1] * b[1];
            third += a[2] * b[2];
            fourth += a[3] * b[3];
        }

        for (; i < left.Length; i++)
            first += left[i] * right[i];
        return first + second + (third + fourth);
    }

    public static void AddMultiple(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        if (scale == 0)
            return;
        Budget.Spend(8 + (target.Length / 2));
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(source)[..sums.Length];
        var factor = new Vector<double>(scale);
        for (int i = 0; i < sums.Length; i++)
            sums[i] += terms[i] * factor;
        for (int i = sums.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] += source[i] * scale;
    }

    /// <summary>Not finite where this matrix is singular.</summary>
    public RealMatrix Inverse() => Solve(Identity(RowCount));

    /// <inheritdoc cref="Solve(RealMatrix)"/>
    public double[] Solve(double[] right) => Solve(new RealMatrix(RowCount, 1, (row, _) => right[row])).cells;

    /// <summary>
    /// The solution of this · X = right, by elimination with partial pivoting; not finite where this matrix is
    /// singular.
    /// </summary>
    public RealMatrix Solve(RealMatrix right)
    {
        int size = RowCount;
        int[] columns = SparsestColumnsFirst();
        var work = new RealMatrix(size, size + right.ColumnCount);
        for (int row = 0; row < size; row++)
        {
            Span<double> source = this[row];
            Span<double> target = work[row];
            for (int k = 0; k < size; k++)
                target[k] = source[columns[k]];
            right[row].CopyTo(work[row][size..]);
        }

        int[] order = [.. Enumerable.Range(0, size)];
        for (int k = 0; k < size; k++)
        {
            Budget.Spend(6L * (size - k));
            double largest = 0;
            for (int i = k; i < size; i++)
            {
                double magnitude = Math.Abs(work.cells[(order[i] * work.ColumnCount) + k]);
                if (magnitude > largest)
                {
                    largest = magnitude;
                    (order[k], order[i]) = (order[i], order[k]);
                }
            }

            Span<double> pivot = work[order[k]];
            for (int i = k + 1; i < size; i++)
            {
                if (work.cells[(order[i] * work.ColumnCount) + k] is not 0 and double entry)
                    AddMultiple(work[order[i]][(k + 1)..], -entry / pivot[k], pivot[(k + 1)..]);
            }
        }

        var solution = new RealMatrix(size, right.ColumnCount);
        for (int k = size - 1; k >= 0; k--)
        {
            Span<double> row = work[order[k]];
            for (int j = k + 1; j < size; j++)
            {
                if (row[j] != 0)
                    AddMultiple(row[size..], -row[j], solution[columns[j]]);
            }

            AddMultiple(solution[columns[k]], 1 / row[k], row[size..]);
        }

        return solution;
    }

    /// <summary>
    /// The determinant's sign and its magnitude, which alone may overflow or underflow. Both are 0 if cancellation
    /// leaves too few digits of a pivot to tell. This matrix is overwritten.
    /// </summary>
    public (int Sign, double Magnitude) Determinant()
    {
        // Each entry's gross size, the sum of the magnitudes that went into it, shows how much has cancelled.
        var gross = new RealMatrix(RowCount, RowCount, (row, column) => Math.Abs(this[row][column]));
        List<int> rows = [.. Enumerable.Range(0, RowCount)];
        (int sign, double magnitude) = (1, 1);
        for (int k = 0; k < RowCount; k++)
        {
            Budget.Spend(20L * rows.Count);
            bool IsTrusted(int row) => Math.Abs(this[row][k]) > Cancelled * gross[row][k];
            int best = rows.MaxBy(row => IsTrusted(row) ? Math.Abs(this[row][k]) : 0);
            int place = rows.IndexOf(best);
            double pivot = this[best][k];
            if (!IsTrusted(best))
                return (0, 0);
            magnitude *= Math.Abs(pivot);
            sign *= Math.Sign(pivot) * (place % 2 == 0 ? 1 : -1);
            rows.RemoveAt(place);
            foreach (int row in rows)
            {
                AddMultiple(gross[row][(k + 1)..], Math.Abs(this[row][k] / pivot), gross[best][(k + 1)..]);
                AddMultiple(this[row][(k + 1)..], -this[row][k] / pivot, this[best][(k + 1)..]);
            }
        }

        return (sign, magnitude);
    }

    /// <summary>Divides each row by the sum of its magnitudes, unless that is zero.</summary>
    public void NormaliseRows()
    {
        Budget.Spend(2L * cells.Length);
        for (int row = 0; row < RowCount; row++)
        {
            double sum = 0;
            foreach (double entry in this[row])
                sum += Math.Abs(entry);
            foreach (ref double entry in sum > 0 ? this[row] : [])
                entry /= sum;
        }
    }

    /// <summary>
    /// The upper triangular R with RᵀR equal to this symmetric matrix; not finite unless it is positive definite.
    /// </summary>
    public RealMatrix CholeskyFactor()
    {
        var factor = new RealMatrix(RowCount, RowCount);
        for (int k = 0; k < RowCount; k++)
        {
            double[] rest = this[k][k..].ToArray();
            for (int i = 0; i < k; i++)
                AddMultiple(rest, -factor[i][k], factor[i][k..]);
            AddMultiple(factor[k][k..], 1 / Math.Sqrt(rest[0]), rest);
        }

        return factor;
    }

    // In this order the Jacobian of a network stays mostly zero while it is eliminated.
    private int[] SparsestColumnsFirst()
    {
        // A key has the number of entries in its high half, and the column in its low one.
        long[] keys = [.. Enumerable.Range(0, ColumnCount)];
        for (int row = 0; row < RowCount; row++)
        {
            Span<double> entries = this[row];
            for (int column = 0; column < entries.Length; column++)
                keys[column] += entries[column] != 0 ? 1L << 32 : 0;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, static key => (int)key);
    }
}
