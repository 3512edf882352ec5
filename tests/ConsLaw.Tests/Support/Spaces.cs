namespace ConsLaw.Tests.Support;

/// <summary>Notation and slow, plain definitions for tests of vectors and polynomials.</summary>
internal static class Spaces
{
    public static Polynomial Symbol(int symbol, int exponent = 1) => new(1, Monomial.Of(symbol, exponent));

    public static Polynomial Constant(Rational value) => new(value);

    public static SparseVector<Rational> Vector(params int[] entries) =>
        SparseVector<Rational>.From(entries.Select((entry, index) => (index, (Rational)entry)));

    public static int Rank<T>(IEnumerable<SparseVector<T>> vectors)
        where T : struct, IField<T> => new Echelon<T>(vectors).Rank;

    /// <summary>A basis of the vectors orthogonal to the rows: the echelon form of [Aᵀ | I] ends in them.</summary>
    public static List<SparseVector<Rational>> Kernel(IReadOnlyList<SparseVector<Rational>> rows, int length) =>
        [
            .. new Echelon<Rational>(
                Enumerable
                    .Range(0, length)
                    .Select(index =>
                        SparseVector<Rational>.From(
                            rows.Select((row, at) => (at, row[index])).Append((rows.Count + index, 1))
                        )
                    )
            )
                .ReducedBasis()
                .Where(row => row.Indices[0] >= rows.Count)
                .Select(row => row.Reindex(index => index - rows.Count)),
        ];

    public static void AssertSameSpan<T>(IEnumerable<SparseVector<T>> expected, IEnumerable<SparseVector<T>> actual)
        where T : struct, IField<T> =>
        Assert.Equal(new Echelon<T>(expected).ReducedBasis(), new Echelon<T>(actual).ReducedBasis());

    /// <summary>Whether the vectors of the space that are zero wherever this one is form a line.</summary>
    public static bool IsCircuit<T>(SparseVector<T> vector, IReadOnlyList<SparseVector<T>> basis)
        where T : struct, IField<T> =>
        Rank(basis.Select(row => row.Reindex(index => vector[index].IsZero ? index : -1))) == basis.Count - 1;

    /// <summary>Every circuit, primitive, by trying every support.</summary>
    public static List<SparseVector<Rational>> CircuitsByBruteForce(
        IReadOnlyList<SparseVector<Rational>> basis,
        int length
    )
    {
        var circuits = new List<SparseVector<Rational>>();
        for (int support = 1; support < 1 << length; support++)
        {
            // With the columns of the support last, the echelon form ends in a basis of the vectors within it.
            List<SparseVector<Rational>> within = new Echelon<Rational>(
                basis.Select(row => row.Reindex(index => index + (((support >> index) & 1) * length)))
            )
                .ReducedBasis()
                .FindAll(row => row.Indices[0] >= length);
            if (within is [var only] && only.Count == int.PopCount(support))
                circuits.Add(only.Reindex(index => index - length).Primitive());
        }

        return circuits;
    }
}
