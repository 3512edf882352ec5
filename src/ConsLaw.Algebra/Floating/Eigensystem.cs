using System.Numerics;

namespace ConsLaw.Algebra.Floating;

/// <summary>Approximate eigenvalues and eigenvectors of a real matrix, in real form.</summary>
/// <param name="Values">Each real eigenvalue, and one of each conjugate pair.</param>
/// <param name="Vectors">
/// In that order, a column for each real eigenvector, and the real and imaginary parts of each complex one.
/// </param>
internal sealed record Eigensystem(Complex[] Values, RealMatrix Vectors)
{
    // An imaginary part below this fraction of the norm is taken for rounding.
    private const double RelativeNoise = 1e-11;

    /// <summary>Null if the iteration fails.</summary>
    public static Eigensystem? Of(RealMatrix matrix)
    {
        int size = matrix.RowCount;
        Budget.Foresee(150.0 * size * size * size);
        if (SchurForm.Of(matrix) is not { } schur)
            return null;
        var values = new List<Complex>();
        var columns = new List<double[]>();
        double noise = RelativeNoise * matrix.Norm;
        for (int k = 0; k < size; k++)
        {
            Complex value = schur.Eigenvalue(k);
            if (value.Imaginary < -noise)
                continue;
            Complex[] vector = schur.Eigenvector(k);
            Complex largest = vector.MaxBy(SchurForm.Size);
            values.Add(value.Imaginary > noise ? value : value.Real);
            columns.Add(Array.ConvertAll(vector, entry => (entry / largest).Real));
            if (value.Imaginary > noise)
                columns.Add(Array.ConvertAll(vector, entry => (entry / largest).Imaginary));
        }

        return columns.Count == size
            ? new([.. values], new RealMatrix(size, size, (row, column) => columns[column][row]))
            : null;
    }

    /// <summary>The normal matrix D with A·V ≈ V·D: a block (a) or (a b; −b a) for each of the values.</summary>
    public RealMatrix Blocks()
    {
        int size = Values.Sum(value => value.Imaginary == 0 ? 1 : 2);
        int at = 0;
        var blocks = new RealMatrix(size, size);
        foreach (Complex value in Values)
        {
            blocks[at][at] = value.Real;
            at++;
            if (value.Imaginary == 0)
                continue;
            blocks[at - 1][at] = value.Imaginary;
            blocks[at][at - 1] = -value.Imaginary;
            blocks[at][at] = value.Real;
            at++;
        }

        return blocks;
    }
}
