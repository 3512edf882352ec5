namespace ConsLaw.Algebra.LinearAlgebra;

/// <summary>
/// The kernel of a sparse matrix over a prime field, in three stages, each on what the last one left:
/// <see cref="SingletonPruning"/>, <see cref="SparseElimination"/> and <see cref="StructuredCore"/>.
/// The nullity is never too small. With probability about 1/p it is too large.
/// </summary>
internal sealed class ModularKernel
{
    private readonly PrimeField field;
    private readonly int[] survivors;
    private readonly SparseElimination elimination;
    private readonly StructuredCore core;

    public ModularKernel(ModularMatrix matrix)
    {
        field = matrix.Field;
        (survivors, Entry[][] rows) = SingletonPruning.Apply(matrix);
        elimination = new SparseElimination(rows, survivors.Length, field);
        core = new StructuredCore(elimination.RemainingRows(), survivors.Length, field);
    }

    public int Nullity => survivors.Length - elimination.Pivots.Count - core.Columns.Length + core.Nullity;

    /// <summary>The kernel's reduced row echelon form.</summary>
    public List<SparseVector<Residue>> Basis()
    {
        if (Nullity == 0)
            return [];

        // Each column's values on the basis vectors: first the core's, then the free columns', then the pivots'.
        var values = new SparseVector<Residue>?[survivors.Length];
        foreach ((int column, SparseVector<Residue> value) in core.Columns.Zip(core.Solution()))
            values[column] = value;
        foreach ((int column, _) in elimination.Pivots)
            values[column] = SparseVector<Residue>.Zero;
        for (int column = 0, next = core.Nullity; column < values.Length; column++)
            values[column] ??= new([next++], [field.One]);
        foreach ((int column, Entry[] rest) in Enumerable.Reverse(elimination.Pivots))
        {
            foreach (Entry entry in rest)
            {
                if (!values[entry.Index]!.IsZero)
                    values[column] = values[column]!.AddMultiple(field.Element(entry.Value), values[entry.Index]!);
            }
        }

        IEnumerable<SparseVector<Residue>> vectors = Transposition
            .Of(values!, Nullity)
            .Select(vector => new SparseVector<Residue>(
                Array.ConvertAll(vector.Indices, column => survivors[column]),
                vector.Values
            ));
        return new Echelon<Residue>(vectors.OrderBy(vector => vector.Count)).ReducedBasis();
    }
}
