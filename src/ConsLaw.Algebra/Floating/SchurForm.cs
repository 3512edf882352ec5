using System.Numerics;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// A = Q·T·Q*, with Q unitary and T upper triangular, by plane rotations and the shifted QR iteration.
/// </summary>
internal sealed class SchurForm
{
    private readonly Complex[][] t;

    // Row k is column k of Q.
    private readonly Complex[][] q;
    private readonly double negligible;

    private SchurForm(RealMatrix matrix)
    {
        (t, q, negligible) = (Rows(matrix), Rows(RealMatrix.Identity(matrix.RowCount)), 1e-16 * matrix.Norm);

        static Complex[][] Rows(RealMatrix real) =>
            [
                .. Enumerable
                    .Range(0, real.RowCount)
                    .Select(row => Array.ConvertAll(real[row].ToArray(), entry => (Complex)entry)),
            ];
    }

    /// <summary>Null if the iteration does not converge.</summary>
    public static SchurForm? Of(RealMatrix matrix)
    {
        var form = new SchurForm(matrix);
        Complex[][] t = form.t;
        for (int column = 0; column < t.Length - 2; column++)
        {
            for (int row = t.Length - 2; row > column; row--)
                form.Rotate(row, t[row][column], t[row + 1][column], column, t.Length);
        }

        for (int last = t.Length - 1, sweeps = 0; last > 0; )
        {
            int first = last;
            while (first > 0 && !(Size(t[first][first - 1]) <= form.negligible))
                first--;
            if (first == last)
                (last, sweeps) = (last - 1, 0);
            else if (++sweeps > 60)
                return null;
            else
                form.Sweep(
                    first,
                    last,
                    sweeps % 10 == 0
                        ? t[last][last] + new Complex(Size(t[last][last - 1]), Size(t[last][last - 1]))
                        : form.WilkinsonShift(last)
                );
        }

        return form;
    }

    public static double Size(Complex value) => Math.Abs(value.Real) + Math.Abs(value.Imaginary);

    public Complex Eigenvalue(int k) => t[k][k];

    public Complex[] Eigenvector(int k)
    {
        Budget.Spend(8L * t.Length * k);
        var triangular = new Complex[k + 1];
        var vector = new Complex[t.Length];
        for (int i = k; i >= 0; i--)
        {
            Complex sum = 0,
                gap = t[k][k] - t[i][i];
            for (int j = i + 1; j <= k; j++)
                sum += t[i][j] * triangular[j];

            // A repeated eigenvalue that has eigenvectors of its own leaves this entry free.
            triangular[i] =
                i == k ? 1
                : Size(gap) <= 1e3 * negligible ? 0
                : sum / gap;
            for (int row = 0; row < vector.Length; row++)
                vector[row] += q[i][row] * triangular[i];
        }

        return vector;
    }

    private Complex WilkinsonShift(int last)
    {
        Complex half = (t[last - 1][last - 1] - t[last][last]) / 2,
            root = Complex.Sqrt((half * half) + (t[last - 1][last] * t[last][last - 1]));
        return t[last][last] + (Size(half - root) < Size(half + root) ? half - root : half + root);
    }

    private void Sweep(int first, int last, Complex shift)
    {
        Rotate(first, t[first][first] - shift, t[first + 1][first], first, Math.Min(first + 2, last) + 1);
        for (int row = first + 1; row < last; row++)
            Rotate(row, t[row][row - 1], t[row + 1][row - 1], row - 1, Math.Min(row + 2, last) + 1);
    }

    // The similarity in the plane of k and k + 1 that sends (a, b) to the first axis.
    private void Rotate(int k, Complex a, Complex b, int firstColumn, int rowCount)
    {
        if (b == 0)
            return;
        Budget.Spend(12L * ((2 * t.Length) - firstColumn + rowCount));
        double length = Math.Sqrt(
            (a.Real * a.Real) + (a.Imaginary * a.Imaginary) + (b.Real * b.Real) + (b.Imaginary * b.Imaginary)
        );
        (a, b) = (a / length, b / length);
        (Complex aBar, Complex bBar) = (Complex.Conjugate(a), Complex.Conjugate(b));
        for (int j = firstColumn; j < t.Length; j++)
            (t[k][j], t[k + 1][j]) = ((aBar * t[k][j]) + (bBar * t[k + 1][j]), (a * t[k + 1][j]) - (b * t[k][j]));
        for (int i = 0; i < rowCount; i++)
            (t[i][k], t[i][k + 1]) = ((a * t[i][k]) + (b * t[i][k + 1]), (aBar * t[i][k + 1]) - (bBar * t[i][k]));
        for (int i = 0; i < t.Length; i++)
            (q[k][i], q[k + 1][i]) = ((a * q[k][i]) + (b * q[k + 1][i]), (aBar * q[k + 1][i]) - (bBar * q[k][i]));
    }
}
