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

            // An entry that is alone in its row or column is a factor, and a single term can be divided by.
            (Row? row, int column, _) = rows.SelectMany(row =>
                    row.Select(entry =>
                        (
                            Row: row,
                            Column: entry.Key,
                            Fill: (row.Sum(other => (long)other.Value.Count) - entry.Value.Count)
                                * (counts[entry.Key] - 1)
                        )
                    )
                )
                .Where(entry => entry.Fill == 0 || entry.Row[entry.Column].Count == 1)
                .OrderBy(entry => entry.Fill)
                .FirstOrDefault();
            if (row is null)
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

    private static void Subtract(Row target, Polynomial multiple, Row source)
    {
        foreach ((int column, Polynomial entry) in source)
        {
            if ((target[column] = target.GetValueOrDefault(column, Polynomial.Zero) - (multiple * entry)).IsZero)
                target.Remove(column);
        }
    }

    // Laplace's expansion, keeping the minor of the rows so far on each set of columns that can still be completed.
    private static Polynomial ByMinors(List<Row> rows)
    {
        int[] columns = [.. rows.SelectMany(row => row.Keys).Distinct().Order()];
        if (columns.Length > 64)
            throw new SizeLimitException("a symbolic determinant has more than 64 rows");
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
            ulong closed = seen & ~rows.Aggregate(0UL, (bits, later) => bits | Support(later));
            var next = new Dictionary<ulong, PolynomialBuilder<Rational>>();
            foreach ((int column, Polynomial entry) in row)
            {
                ulong bit = 1UL << Array.BinarySearch(columns, column);
                foreach (
                    (ulong used, Polynomial minor) in minors.Where(minor =>
                        (minor.Key & bit) == 0 && (closed & ~(minor.Key | bit)) == 0
                    )
                )
                {
                    if (!next.TryGetValue(used | bit, out PolynomialBuilder<Rational>? sum))
                        next[used | bit] = sum = new();
                    sum.AddProduct(ulong.PopCount(used & ~(bit - 1)) % 2 == 0 ? entry : -entry, minor);
                }
            }

            minors = next.Select(sum => (sum.Key, Minor: sum.Value.ToPolynomial()))
                .Where(sum => !sum.Minor.IsZero)
                .ToDictionary();
        }

        return minors.Values.SingleOrDefault(Polynomial.Zero);
    }
}
