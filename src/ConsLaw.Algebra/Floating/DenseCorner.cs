using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Eliminates along the diagonal in the last rows and columns of a sparse matrix, where its pattern is full. It takes
/// several pivots at a time, whose rows stay in the cache. The bits do not depend on the processor's vector width.
/// </summary>
/// <param name="matrix">The matrix.</param>
/// <param name="size">The number of those rows and columns.</param>
internal readonly struct DenseCorner(SparseMatrix matrix, int size)
{
    // So many pivots are subtracted from a row in one pass, and so many before the next row has its turn.
    private const int Group = 4;
    private const int Panel = 8 * Group;

    /// <summary>
    /// Leaves L and U, with the pivots inverted. A pivot that <paramref name="invert"/> makes 0 is left out.
    /// </summary>
    /// <param name="invert">Is given each step of the whole matrix and its pivot.</param>
    public void Factor(Func<int, double, double> invert)
    {
        for (int first = 0; first < size; first += Panel)
        {
            int end = Math.Min(first + Panel, size);
            Budget.Spend((long)(size - first) * (size - first) * Panel / 4);
            for (int row = first; row < size; row++)
            {
                SubtractPivots(Row(row), first, Math.Min(row, end));
                if (row < end)
                    Row(row)[row] = invert(matrix.Size - size + row, Row(row)[row]);
            }
        }
    }

    /// <summary>Replaces b with the solution of L·U·x = b.</summary>
    public void Solve(Span<double> vector)
    {
        for (int row = 0; row < size; row++)
            vector[row] -= Dot(Row(row)[..row], vector);
        for (int row = size - 1; row >= 0; row--)
            vector[row] = (vector[row] - Dot(Row(row)[(row + 1)..], vector[(row + 1)..])) * Row(row)[row];
    }

    // Four sums, which do not wait for one another.
    private static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector128<double>> a = MemoryMarshal.Cast<double, Vector128<double>>(left);
        ReadOnlySpan<Vector128<double>> b = MemoryMarshal.Cast<double, Vector128<double>>(right)[..a.Length];
        (Vector128<double> even, Vector128<double> odd) = (default, default);
        int pair = 0;
        for (; pair + 1 < a.Length; pair += 2)
            (even, odd) = (even + (a[pair] * b[pair]), odd + (a[pair + 1] * b[pair + 1]));
        return Vector128.Sum(even + odd) + RealMatrix.Dot(left[(2 * pair)..], right[(2 * pair)..]);
    }

    private static ReadOnlySpan<Vector<double>> Vectors(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    private Span<double> Row(int row) => matrix.ValuesOf(matrix.Size - size + row)[^size..];

    private void SubtractPivots(Span<double> row, int first, int end)
    {
        for (; first + Group <= end; first += Group)
        {
            for (int pivot = first; pivot < first + Group; pivot++)
                SubtractPivot(row[..(first + Group)], pivot);
            SubtractGroup(row, first);
        }

        for (; first < end; first++)
            SubtractPivot(row, first);
    }

    private void SubtractPivot(Span<double> row, int pivot)
    {
        Span<double> source = Row(pivot);
        double multiplier = row[pivot] *= source[pivot];
        for (int column = pivot + 1; column < row.Length; column++)
            row[column] -= multiplier * source[column];
    }

    // The row already holds the multipliers of the group's pivots.
    private void SubtractGroup(Span<double> row, int first)
    {
        (double p, double q, double r, double s) = (row[first], row[first + 1], row[first + 2], row[first + 3]);
        if (p == 0 && q == 0 && r == 0 && s == 0)
            return;

        int rest = first + Group;
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(row[rest..]);
        ReadOnlySpan<Vector<double>> a = Vectors(Row(first)[rest..])[..target.Length];
        ReadOnlySpan<Vector<double>> b = Vectors(Row(first + 1)[rest..])[..target.Length];
        ReadOnlySpan<Vector<double>> c = Vectors(Row(first + 2)[rest..])[..target.Length];
        ReadOnlySpan<Vector<double>> d = Vectors(Row(first + 3)[rest..])[..target.Length];
        for (int i = 0; i < target.Length; i++)
            target[i] -= (a[i] * p) + (b[i] * q) + ((c[i] * r) + (d[i] * s));
        for (int i = rest + (target.Length * Vector<double>.Count); i < size; i++)
            row[i] -=
                (Row(first)[i] * p) + (Row(first + 1)[i] * q) + ((Row(first + 2)[i] * r) + (Row(first + 3)[i] * s));
    }
}
