using System.Numerics;

namespace ConsLaw.Algebra.Floating;

/// <summary>
/// A = Q·T·Q*, with Q unitary and T upper triangular, by plane rotations and the shifted QR iteration.
/// </summary>
internal sealed class SchurForm
{
    // About the rounding error of a double.
    private const double Precision = 1e-16;

    // Eigenvalues that differ by no more than so many rounding errors count as equal.
    private const double ErrorsInEigenvalue = 1e3;

    // An eigenvalue takes two or three sweeps as a rule. Now and then another shift breaks a cycle.
    private const int MostSweeps = 60;
    private const int SweepsPerExceptionalShift = 10;

    private readonly Complex[][] t;

    // Row k is column k of Q.
    private readonly Complex[][] q;
    private readonly double negligible;

    private SchurForm(RealMatrix matrix)
    {
        t = Rows(matrix);
        q = Rows(RealMatrix.Identity(matrix.RowCount));
        negligible = Precision * matrix.Norm;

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
        form.MakeHessenberg();
        for (int last = matrix.RowCount - 1; last > 0; last--)
        {
            if (!form.TryIsolate(last))
                return null;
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
            Complex sum = 0;
            Complex gap = t[k][k] - t[i][i];
            for (int j = i + 1; j <= k; j++)
                sum += t[i][j] * triangular[j];

            // A repeated eigenvalue that has eigenvectors of its own leaves this entry free.
            bool isFree = Size(gap) <= ErrorsInEigenvalue * negligible;
            if (i == k)
                triangular[i] = 1;
            else if (!isFree)
                triangular[i] = sum / gap;
            for (int row = 0; row < vector.Length; row++)
                vector[row] += q[i][row] * triangular[i];
        }

        return vector;
    }

    private void MakeHessenberg()
    {
        for (int column = 0; column < t.Length - 2; column++)
        {
            for (int row = t.Length - 2; row > column; row--)
                Rotate(row, t[row][column], t[row + 1][column], column, t.Length);
        }
    }

    /// <summary>Sweeps the block that ends in a row until that row's entry below the diagonal is negligible.</summary>
    private bool TryIsolate(int last)
    {
        for (int sweep = 1; ; sweep++)
        {
            int first = last;
            while (first > 0 && !(Size(t[first][first - 1]) <= negligible))
                first--;
            if (first == last)
                return true;
            if (sweep > MostSweeps)
                return false;
            Sweep(first, last, sweep % SweepsPerExceptionalShift == 0 ? ExceptionalShift(last) : WilkinsonShift(last));
        }
    }

    private Complex ExceptionalShift(int last)
    {
        double size = Size(t[last][last - 1]);
        return t[last][last] + new Complex(size, size);
    }

    private Complex WilkinsonShift(int last)
    {
        Complex half = (t[last - 1][last - 1] - t[last][last]) / 2;
        Complex root = Complex.Sqrt((half * half) + (t[last - 1][last] * t[last][last - 1]));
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
