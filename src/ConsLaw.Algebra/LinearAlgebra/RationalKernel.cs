namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Exact kernels over Q, from kernels modulo primes. No modular kernel is smaller than the true one, so
/// as many independent vectors that pass the exact test are a basis.
/// </summary>
internal static class RationalKernel
{
    /// <summary>The linear relations among the columns, in reduced row echelon form.</summary>
    public static List<SparseVector<Rational>> Of(IReadOnlyList<SparseVector<Rational>> columns)
    {
        List<SparseVector<Rational>>? residues = null;
        Integer modulus = 1;
        foreach (PrimeField field in PrimeField.Sequence())
        {
            List<SparseVector<Residue>> basis;
            try
            {
                basis = new ModularKernel(ModularMatrix.Of(columns, field, field.Image)).Basis();
            }
            catch (DivideByZeroException)
            {
                continue;
            }

            int order = residues is null ? -1 : CompareLuck(basis, residues);
            if (order > 0)
                continue;
            if (order < 0)
                (residues, modulus) = ([.. basis.Select(_ => SparseVector<Rational>.Zero)], 1);
            residues = [.. residues!.Zip(basis, (known, image) => Combine(known, modulus, image, field))];
            modulus *= field.Prime;
            if (Reconstruct(residues, modulus) is { } candidates && AreRelations(candidates, columns))
                return candidates;
        }

        throw new SizeLimitException("its coefficients have millions of digits");
    }

    /// <summary>Whether this combination of the columns is zero.</summary>
    public static bool IsRelation<T>(SparseVector<T> combination, IReadOnlyList<SparseVector<T>> columns)
        where T : struct, IField<T> => AreRelations([combination], columns);

    // A relation leaves the sums zero, ready for the next.
    private static bool AreRelations<T>(List<SparseVector<T>> combinations, IReadOnlyList<SparseVector<T>> columns)
        where T : struct, IField<T>
    {
        T[] sums = [];
        foreach (SparseVector<T> combination in combinations)
        {
            int nonZero = 0;
            foreach ((int index, T scale) in combination.Entries)
            {
                SparseVector<T> column = columns[index];
                Budget.Spend(20 + (column.Count * 20L));
                if (!column.IsZero && column.Indices[^1] >= sums.Length)
                    Growth.Resize(ref sums, Math.Max(column.Indices[^1] + 1, 2L * sums.Length));
                for (int i = 0; i < column.Count; i++)
                {
                    ref T sum = ref sums[column.Indices[i]];
                    nonZero += sum.IsZero ? 1 : 0;
                    nonZero -= (sum += column.Values[i] * scale).IsZero ? 1 : 0;
                }
            }

            if (nonZero > 0)
                return false;
        }

        return true;
    }

    // An unlucky prime gives a larger kernel, or one whose pivots come later.
    private static int CompareLuck(List<SparseVector<Residue>> fresh, List<SparseVector<Rational>> known) =>
        fresh.Count != known.Count
            ? fresh.Count - known.Count
            : fresh.Zip(known, (a, b) => a.Indices[0] - b.Indices[0]).FirstOrDefault(order => order != 0);

    private static SparseVector<Rational> Combine(
        SparseVector<Rational> known,
        Integer modulus,
        SparseVector<Residue> image,
        PrimeField field
    ) =>
        SparseVector<Rational>.From(
            known
                .Indices.Union(image.Indices)
                .Select(index =>
                    (
                        index,
                        (Rational)Reconstruction.ChineseRemainder(known[index].Numerator, modulus, image[index], field)
                    )
                )
        );

    private static List<SparseVector<Rational>>? Reconstruct(List<SparseVector<Rational>> residues, Integer modulus)
    {
        var vectors = new List<SparseVector<Rational>>();
        foreach (SparseVector<Rational> vector in residues)
        {
            var values = new Rational[vector.Count];
            for (int i = 0; i < values.Length; i++)
            {
                if (Reconstruction.Fraction(vector.Values[i].Numerator, modulus) is not { } value)
                    return null;
                values[i] = value;
            }

            vectors.Add(new(vector.Indices, values));
        }

        return vectors;
    }
}
