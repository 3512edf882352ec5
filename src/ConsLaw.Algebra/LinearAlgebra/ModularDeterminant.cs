namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>The determinant of a small dense matrix over a prime field.</summary>
internal static class ModularDeterminant
{
    public static uint Of(IReadOnlyList<uint[]> matrix, PrimeField field)
    {
        uint[][] rows = [.. matrix.Select(row => row.ToArray())];
        Budget.Spend((long)rows.Length * rows.Length * rows.Length);
        uint determinant = 1;
        for (int column = 0; column < rows.Length; column++)
        {
            int pivot = Array.FindIndex(rows, column, row => row[column] != 0);
            if (pivot < 0)
                return 0;
            (rows[column], rows[pivot]) = (rows[pivot], rows[column]);
            determinant = field.Multiply(
                pivot == column ? determinant : field.Negate(determinant),
                rows[column][column]
            );
            uint scale = field.Negate(field.Invert(rows[column][column]));
            foreach (uint[] row in rows.AsSpan(column + 1))
            {
                ulong multiple = field.Multiply(row[column], scale);
                for (int other = column + 1; other < row.Length; other++)
                    row[other] = field.Reduce(row[other] + (multiple * rows[column][other]));
            }
        }

        return determinant;
    }
}
