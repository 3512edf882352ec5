namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// Exact kernels over Q, from kernels modulo primes. No modular kernel is smaller than the true one, so
/// as many independent vectors that pass the exact test are a basis.
/// </summary>
internal static class RationalKernel
{
    // Reconstruction takes time quadratic in the modulus, so it is tried only about this often while that doubles.
    private const int TriesPerDoubling = 8;

    private const long StepsPerEntry = 20;

    /// <summary>The linear relations among the columns, in reduced row echelon form.</summary>
    public static List<SparseVector<Rational>> Of(IReadOnlyList<SparseVector<Rational>> columns)
    {
        List<SparseVector<Rational>>? residues = null;
        Integer modulus = 1;
        long bitsOfNextTry = 0;
        foreach (PrimeField field in PrimeField.Sequence())
        {
            if (Image(columns, field) is not { } basis)
                continue;
            int order = residues is null ? -1 : CompareLuck(basis, residues);
            if (order > 0)
                continue;
            if (order < 0)
            {
                // All earlier primes were unlucky.
                residues = [.. basis.Select(_ => SparseVector<Rational>.Zero)];
                modulus = 1;
                bitsOfNextTry = 0;
            }

            residues = [.. residues!.Zip(basis, (known, image) => Combine(known, modulus, image, field))];
            modulus *= field.Prime;
            if (modulus.BitLength < bitsOfNextTry)
                continue;
            if (Reconstruct(residues, modulus) is { } candidates && AreRelations(candidates, columns))
                return candidates;
            bitsOfNextTry = modulus.BitLength + (modulus.BitLength / TriesPerDoubling);
        }

        throw new SizeLimitException("its coefficients have millions of digits");
    }

    /// <summary>Whether this combination of the columns is zero.</summary>
    public static bool IsRelation<T>(SparseVector<T> combination, IReadOnlyList<SparseVector<T>> columns)
        where T : struct, IField<T> => AreRelations([combination], columns);

    /// <summary>The kernel modulo a prime; null if that divides a denominator.</summary>
    private static List<SparseVector<Residue>>? Image(IReadOnlyList<SparseVector<Rational>> columns, PrimeField field)
    {
        try
        {
            return new ModularKernel(ModularMatrix.Of(columns, field, field.Image)).Basis();
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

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
                Budget.Spend(StepsPerEntry * (column.Count + 1));
                if (!column.IsZero && column.Indices[^1] >= sums.Length)
                    Growth.Resize(ref sums, Math.Max(column.Indices[^1] + 1, 2L * sums.Length));
                for (int i = 0; i < column.Count; i++)
                {
                    ref T sum = ref sums[column.Indices[i]];
                    nonZero += sum.IsZero ? 1 : 0;
                    sum += column.Values[i] * scale;
                    nonZero -= sum.IsZero ? 1 : 0;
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
    )
    {
        Residue inverse = field.One / field.Image(modulus);
        return SparseVector<Rational>.From(known.Indices.Union(image.Indices).Select(index => (index, Lifted(index))));

        Rational Lifted(int index) =>
            Reconstruction.ChineseRemainder(known[index].Numerator, modulus, image[index], field, inverse);
    }

    private static List<SparseVector<Rational>>? Reconstruct(List<SparseVector<Rational>> residues, Integer modulus)
    {
        var vectors = new List<SparseVector<Rational>>();
        foreach (SparseVector<Rational> vector in residues)
        {
            // The entries of a vector tend to share their denominator, which then need not be sought again.
            Integer common = 1;
            var values = new Rational[vector.Count];
            for (int i = 0; i < values.Length; i++)
            {
                Integer residue = vector.Values[i].Numerator;
                Rational? guess = Reconstruction.Over(common, residue, modulus)
                    ?? Reconstruction.Fraction(residue, modulus);
                if (guess is not { } value)
                    return null;
                values[i] = value;
                if (!(common % value.Denominator).IsZero)
                    common = Reconstruction.CommonDenominator(common, value.Denominator, modulus);
            }

            vectors.Add(new(vector.Indices, values));
        }

        return vectors;
    }
}
