namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Coordinates on the level sets of linear laws, at exact parameter values: each law is solved for its first variable
/// possible, and the rest are kept.
/// </summary>
/// <param name="Kept">The variables that serve as coordinates.</param>
/// <param name="Directions">For each, how all variables move when it grows by 1 and the other kept ones stay.</param>
internal sealed record ClassCoordinates(int[] Kept, SparseVector<Rational>[] Directions)
{
    /// <summary>Null if the laws are dependent at these values of the symbols after the variables.</summary>
    public static ClassCoordinates? Of(IReadOnlyList<Polynomial> laws, int dimension, Rational[] parameters)
    {
        Rational[] point = [.. Enumerable.Repeat(Rational.One, dimension), .. parameters];
        List<SparseVector<Rational>> rows = new Echelon<Rational>(laws.Select(CoefficientsOf)).ReducedBasis();
        SparseVector<Rational>[] columns = Transposition.Of(rows, dimension);
        if (rows.Count < laws.Count)
            return null;

        int[] solved = [.. rows.Select(row => row.Indices[0])];
        int[] kept = [.. Enumerable.Range(0, dimension).Except(solved)];
        return new(kept, Array.ConvertAll(kept, DirectionOf));

        // Variables are numbered before all other symbols, so a term's first symbol is its one variable.
        SparseVector<Rational> CoefficientsOf(Polynomial law) =>
            SparseVector<Rational>.From(
                law.Select(term => (term.Monomial.Powers[0].Symbol, term.Monomial.Evaluate(term.Coefficient, point)))
            );

        // Each row says that its solved variable plus a combination of the kept ones is constant.
        SparseVector<Rational> DirectionOf(int variable)
        {
            IEnumerable<(int, Rational)> responses = columns[variable]
                .Entries.Select(entry => (solved[entry.Index], -entry.Value));
            return SparseVector<Rational>.From(responses.Append((variable, 1)));
        }
    }

    /// <summary>The non-zero entries of the <see cref="Directions"/>, in another kind of number.</summary>
    public (int Variable, T Slope)[][] DirectionsAs<T>(Func<Rational, T> number) =>
        Array.ConvertAll(Directions, direction =>
            direction.Entries.Select(entry => (entry.Index, number(entry.Value))).ToArray()
        );
}
