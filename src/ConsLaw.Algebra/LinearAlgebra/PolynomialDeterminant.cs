using Row = System.Collections.Generic.Dictionary<
    int,
    ConsLaw.Algebra.Polynomials.Polynomial<ConsLaw.Algebra.Numbers.Rational>
>;

namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Determinants of sparse matrices of polynomials in many symbols, where any division would cost more than it saves.
/// </summary>
internal static class PolynomialDeterminant
{
    // A set of columns is the bits of one word.
    private const int MostColumns = 64;

    /// <summary>
    /// Polynomials whose product is the determinant of a square matrix, up to its sign and a monomial. The rows are
    /// overwritten.
    /// </summary>
    public static List<Polynomial> Factors(List<Row> rows)
    {
        var factors = new List<Polynomial>();
        while (rows.Count > 0)
        {
            Budget.Spend(100L * rows.Sum(row => row.Count));
            Dictionary<int, int> counts = rows.SelectMany(row => row.Keys).CountBy(column => column).ToDictionary();
            if (counts.Count < rows.Count || rows.Exists(row => row.Count == 0))
                return [Polynomial.Zero];

            if (CheapestPivot(rows, counts) is not var (row, column))
                break;
            row.Remove(column, out Polynomial? pivot);
            rows.Remove(row);
            factors.Add(pivot!);
            foreach (Row other in rows)
            {
                if (other.Remove(column, out Polynomial? entry) && row.Count > 0)
                    Subtract(other, entry.DivideExactly(pivot!), row);
            }
        }

        return rows.Count == 0 ? factors : [.. factors, ByMinors(rows)];
    }

    // An entry that is alone in its row or column is a factor, and a single term can be divided by.
    private static (Row Row, int Column)? CheapestPivot(List<Row> rows, Dictionary<int, int> heights)
    {
        (Row, int)? best = null;
        long leastFill = long.MaxValue;
        foreach (Row row in rows)
        {
            long terms = row.Values.Sum(entry => (long)entry.Count);
            foreach ((int column, Polynomial entry) in row)
            {
                long fill = (terms - entry.Count) * (heights[column] - 1);
                if (fill < leastFill && (fill == 0 || entry.Count == 1))
                    (best, leastFill) = ((row, column), fill);
            }
        }

        return best;
    }

    private static void Subtract(Row target, Polynomial multiple, Row source)
    {
        foreach ((int column, Polynomial entry) in source)
        {
            target[column] = target.GetValueOrDefault(column, Polynomial.Zero) - (multiple * entry);
            if (target[column].IsZero)
                target.Remove(column);
        }
    }

    // Laplace's expansion, keeping the minor of the rows so far on each set of columns that can still be completed.
    private static Polynomial ByMinors(List<Row> rows)
    {
        int[] columns = [.. rows.SelectMany(row => row.Keys).Distinct().Order()];
        if (columns.Length > MostColumns)
            throw new SizeLimitException($"a symbolic determinant has more than {MostColumns} rows");
        ulong Support(Row row) =>
            row.Keys.Aggregate(0UL, (bits, column) => bits | (1UL << Array.BinarySearch(columns, column)));
        var minors = new Dictionary<ulong, Polynomial> { [0] = new(1) };
        for (ulong seen = 0; rows.Count > 0; )
        {
            Row row = rows.MinBy(candidate =>
                (ulong.PopCount(Support(candidate) & ~seen), candidate.Sum(entry => entry.Value.Count))
            )!;
            rows.Remove(row);
            seen |= Support(row);

            // No later row can take these columns, so a minor without one of them leads nowhere.
            ulong closed = seen & ~rows.Aggregate(0UL, (bits, later) => bits | Support(later));
            var next = new Dictionary<ulong, PolynomialBuilder<Rational>>();
            foreach ((int column, Polynomial entry) in row)
            {
                ulong bit = 1UL << Array.BinarySearch(columns, column);
                foreach ((ulong used, Polynomial minor) in minors)
                {
                    ulong extended = used | bit;
                    if (extended == used || (closed & ~extended) != 0)
                        continue;
                    if (!next.TryGetValue(extended, out PolynomialBuilder<Rational>? sum))
                        next[extended] = sum = new();
                    ulong inversions = ulong.PopCount(used & ~(bit - 1));
                    sum.AddProduct(inversions % 2 == 0 ? entry : -entry, minor);
                }
            }

            minors = next.Select(sum => (sum.Key, Minor: sum.Value.ToPolynomial()))
                .Where(sum => !sum.Minor.IsZero)
                .ToDictionary();
        }

        return minors.Values.SingleOrDefault(Polynomial.Zero);
    }
}
