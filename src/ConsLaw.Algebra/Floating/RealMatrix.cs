using System.Numerics;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// A dense matrix of doubles, for searching: nothing that it computes is trusted. Each entry of a result is
/// summed in a fixed order, so the bits do not depend on the processor's vector width.
/// </summary>
internal sealed class RealMatrix
{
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

    public static RealMatrix operator -(RealMatrix matrix) => new(matrix.RowCount, matrix.ColumnCount, (row, column) => -matrix[row][column]);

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
    public static double Length(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        foreach (double entry in vector)
            sum += entry * entry;
        return Math.Sqrt(sum);
    }

    public static void AddMultiple(Span<double> target, double scale, ReadOnlySpan<double> source)
    {
        if (scale == 0)
            return;
        Budget.Spend(8 + (target.Length / 2));
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + (new Vector<double>(source[i..]) * scale)).CopyTo(target[i..]);
        for (; i < target.Length; i++)
            target[i] += source[i] * scale;
    }

    /// <summary>Not finite where this matrix is singular.</summary>
    public RealMatrix Inverse() => Solve(Identity(RowCount));

    /// <inheritdoc cref="Solve(RealMatrix)"/>
    public double[] Solve(double[] right) => Solve(new RealMatrix(RowCount, 1, (row, _) => right[row])).cells;

    /// <summary>The solution of this · X = right, by elimination with partial pivoting; not finite where this matrix is singular.</summary>
    public RealMatrix Solve(RealMatrix right)
    {
        int size = RowCount;
        var work = new RealMatrix(size, size + right.ColumnCount);
        for (int row = 0; row < size; row++)
        {
            this[row].CopyTo(work[row]);
            right[row].CopyTo(work[row][size..]);
        }

        int[] order = [.. Enumerable.Range(0, size)];
        for (int k = 0; k < size; k++)
        {
            Budget.Spend(6L * (size - k));
            for (int i = k + 1; i < size; i++)
            {
                if (Math.Abs(work[order[i]][k]) > Math.Abs(work[order[k]][k]))
                    (order[k], order[i]) = (order[i], order[k]);
            }

            Span<double> pivot = work[order[k]];
            for (int i = k + 1; i < size; i++)
                AddMultiple(work[order[i]][(k + 1)..], -work[order[i]][k] / pivot[k], pivot[(k + 1)..]);
        }

        var solution = new RealMatrix(size, right.ColumnCount);
        for (int k = size - 1; k >= 0; k--)
        {
            Span<double> row = work[order[k]];
            for (int j = k + 1; j < size; j++)
                AddMultiple(row[size..], -row[j], solution[j]);
            AddMultiple(solution[k], 1 / row[k], row[size..]);
        }

        return solution;
    }

    /// <summary>The upper triangular R with RᵀR equal to this symmetric matrix; not finite unless it is positive definite.</summary>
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
}
