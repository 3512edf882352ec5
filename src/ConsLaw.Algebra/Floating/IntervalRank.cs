namespace ConsLaw.Algebra.Floating;

/// <summary>
/// Lower bounds on the rank of a matrix that is known within intervals. Floating point chooses the rows and guesses a
/// right inverse W for them; they are independent if ‖I − A·W‖ &lt; 1 in interval arithmetic.
/// </summary>
internal static class IntervalRank
{
    // What is new in a row must outweigh its uncertainty by this factor, and the rounding of the elimination.
    private const double Margin = 4;
    private const double Rounding = 1e-13;

    private const long StepsPerProduct = 15;
    private const long StepsPerEntry = 30;

    /// <summary>The indices of so many rows that are shown to be independent, or null.</summary>
    public static int[]? IndependentRows(IReadOnlyList<Interval[]> rows, int count)
    {
        if (count <= 0)
            return [];
        int[] finite = [.. Enumerable.Range(0, rows.Count).Where(i => Array.TrueForAll(rows[i], x => x.IsFinite))];
        if (finite.Length < count)
            return null;

        Interval[][] scaled = Equilibrated([.. finite.Select(i => rows[i])]);
        if (Pivoted(scaled, count) is not var (chosen, basis))
            return null;
        Interval[][] matrix = Array.ConvertAll(chosen, i => scaled[i]);
        return HasRightInverse(matrix, basis) ? Array.ConvertAll(chosen, i => finite[i]) : null;
    }

    // Scaling does not change the rank, and dropping a column can only lower it.
    private static Interval[][] Equilibrated(Interval[][] rows)
    {
        Budget.Spend(StepsPerEntry * rows.Length * rows[0].Length);
        double[] columns = new double[rows[0].Length];
        for (int j = 0; j < columns.Length; j++)
            columns[j] = ScaleOf(rows.Select(row => row[j]));
        Interval[][] balanced = Array.ConvertAll(rows, row => row.Select((x, j) => x * columns[j]).ToArray());
        return Array.ConvertAll(balanced, row => Times(row, ScaleOf(row)));
    }

    private static Interval[] Times(Interval[] row, double scale) => Array.ConvertAll(row, entry => entry * scale);

    // Zero where nothing is known to be non-zero.
    private static double ScaleOf(IEnumerable<Interval> entries)
    {
        double largest = 0;
        bool isNonZero = false;
        foreach (Interval entry in entries)
        {
            largest = Math.Max(largest, entry.Magnitude);
            isNonZero |= entry.ExcludesZero;
        }

        return isNonZero && double.IsNormal(largest) ? 1 / largest : 0;
    }

    /// <summary>Gram–Schmidt on the midpoints, taking next the row in which most is new.</summary>
    private static (int[] Chosen, RealMatrix Basis)? Pivoted(Interval[][] rows, int count)
    {
        int width = rows[0].Length;
        var rest = new RealMatrix(rows.Length, width, (i, j) => rows[i][j].Middle);
        double[] noise = Array.ConvertAll(rows, row => Rounding + (Margin * row.Sum(x => x.High - x.Low)));
        double[] lengths = [.. Enumerable.Range(0, rows.Length).Select(i => RealMatrix.Length(rest[i]))];
        var basis = new RealMatrix(count, width);
        int[] chosen = new int[count];
        for (int step = 0; step < count; step++)
        {
            Budget.Spend((long)rows.Length * width);
            int best = Enumerable.Range(0, rows.Length).MaxBy(i => lengths[i] - noise[i]);
            if (!(lengths[best] > noise[best]))
                return null;

            chosen[step] = best;
            RealMatrix.AddMultiple(basis[step], 1 / lengths[best], rest[best]);
            lengths[best] = 0;
            for (int i = 0; i < rows.Length; i++)
            {
                double share = lengths[i] > noise[i] ? RealMatrix.Dot(rest[i], basis[step]) : 0;
                if (share == 0)
                    continue;
                RealMatrix.AddMultiple(rest[i], -share, basis[step]);
                lengths[i] = RealMatrix.Length(rest[i]);
            }
        }

        return (chosen, basis);
    }

    private static bool HasRightInverse(Interval[][] rows, RealMatrix basis)
    {
        var middle = new RealMatrix(rows.Length, basis.ColumnCount, (i, j) => rows[i][j].Middle);
        RealMatrix columns = basis.Transpose;
        RealMatrix guess = columns * (middle * columns).Inverse();
        int[][] supports = Array.ConvertAll(rows, SupportOf);
        return new IntervalMatrix(rows.Length, ErrorAt).Norm < 1;

        Interval ErrorAt(int i, int j)
        {
            Budget.Spend(StepsPerProduct * supports[i].Length);
            Interval error = i == j ? 1 : 0;
            foreach (int k in supports[i])
                error -= rows[i][k] * guess[k][j];
            return error;
        }
    }

    private static int[] SupportOf(Interval[] row) => [.. Enumerable.Range(0, row.Length).Where(j => !row[j].IsZero)];
}
