namespace ConsLaw.Laws.Proofs;

/// <summary>Coordinates on the level sets of linear laws, at exact parameter values: each law is solved for its first variable possible, and the rest are kept.</summary>
/// <param name="Kept">The variables that serve as coordinates.</param>
/// <param name="Directions">For each, how all variables move when it grows by 1 and the other kept ones stay.</param>
internal sealed record ClassCoordinates(int[] Kept, SparseVector<Rational>[] Directions)
{
    /// <summary>Null if the laws are dependent at these values of the symbols after the variables.</summary>
    public static ClassCoordinates? Of(IReadOnlyList<Polynomial> laws, int dimension, Rational[] parameters)
    {
        Rational[] point = [.. Enumerable.Repeat(Rational.One, dimension), .. parameters];
        List<SparseVector<Rational>> rows = new Echelon<Rational>(
            laws.Select(law =>
                SparseVector<Rational>.From(
                    law.Select(term =>
                        (term.Monomial.Powers[0].Symbol, term.Monomial.Evaluate(term.Coefficient, point))
                    )
                )
            )
        ).ReducedBasis();
        SparseVector<Rational>[] columns = Transposition.Of(rows, dimension);
        int[] kept = [.. Enumerable.Range(0, dimension).Except(rows.Select(row => row.Indices[0]))];
        return rows.Count < laws.Count
            ? null
            : new(
                kept,
                [
                    .. kept.Select(variable =>
                        SparseVector<Rational>.From(
                            columns[variable]
                                .Entries.Select(entry => (rows[entry.Index].Indices[0], -entry.Value))
                                .Append((variable, 1))
                        )
                    ),
                ]
            );
    }
}
