using ConsLaw.Models;

namespace ConsLaw.Reduction.Solving;

/// <summary>
/// Chooses the variable for each linear law by Gaussian elimination at the model's values, with threshold pivoting.
/// The <em>weight</em> of a term is its coefficient times the size of its variable. To solve for a light term is to
/// get it as the difference of heavy ones, which magnifies their errors.
/// </summary>
/// <param name="field">The full field.</param>
/// <param name="wishes">The user's choices, which overrule the weights.</param>
/// <param name="typical">The values and sizes.</param>
/// <param name="rank">Of each variable: the lowest is preferred.</param>
internal sealed class PivotChoice(VectorField field, Wishes wishes, TypicalValues typical, int[] rank)
{
    // As shares of a law's heaviest term. A preferred variable is taken down to the first; below the second, rounding
    // alone would leave too few digits.
    private const double AcceptableWeight = 1e-3;
    private const double LeastWeight = 1e-9;

    private readonly OrderedDictionary<int, SparseVector<Rational>> rows = [];

    /// <summary>The variables that were chosen. The minor of the laws on them is not 0 at the model's values.</summary>
    public IEnumerable<int> Pivots => rows.Keys;

    /// <summary>Chooses a variable for a law and returns null, or returns a clause on why there is none.</summary>
    public string? Choose(Polynomial law)
    {
        List<(Monomial Monomial, Polynomial Coefficient)> terms = law.Collect(symbol => symbol < field.Dimension);
        var original = SparseVector<Rational>.From(
            from term in terms
            where !term.Monomial.IsOne
            select (term.Monomial.Powers[0].Symbol, ValueOf(term.Coefficient))
        );
        SparseVector<Rational> row = Reduce(original);
        int[] candidates = [.. row.Indices.Where(variable => !wishes.Keep.Contains(variable)).OrderBy(i => rank[i])];
        if (candidates.Length == 0)
            return "solving it divides by zero at the model's parameter values";

        int pivot = candidates[0];
        if (!wishes.Eliminate.Contains(pivot) && !IsHeavyFromTheStart(pivot, row, original))
        {
            double heaviest = Heaviest(row, original, typical.SizeOf);
            double Share(int variable) => Weight(row[variable], typical.SizeOf(variable)) / heaviest;
            pivot = candidates.FirstOrDefault(i => Share(i) >= AcceptableWeight, candidates.MaxBy(Share));

            // The laws of the stoichiometry are always used: their coefficients are numbers and volumes.
            bool isStoichiometric = terms.TrueForAll(term => term.Coefficient.Count == 1);
            if (Share(pivot) < LeastWeight && !isStoichiometric)
                return "at the model's values, rounding would swamp any variable that it is solved for";
        }

        rows[pivot] = row;
        return null;
    }

    private static double Weight(Rational coefficient, double size) => Math.Abs(coefficient.ToDouble()) * size;

    private static double Heaviest(
        SparseVector<Rational> row,
        SparseVector<Rational> original,
        Func<int, double> size
    ) => row.Entries.Concat(original.Entries).Max(entry => Weight(entry.Value, size(entry.Index)));

    // No part of a moiety outgrows its total, so this spares most models the simulation.
    private bool IsHeavyFromTheStart(int pivot, SparseVector<Rational> row, SparseVector<Rational> original)
    {
        double Start(int variable) => Math.Abs(typical.Of(variable).ToDouble());
        bool isMoiety = original.Entries.All(entry => entry.Value.Sign > 0 && typical.Of(entry.Index).Sign >= 0);
        return isMoiety && Weight(row[pivot], Start(pivot)) > AcceptableWeight * Heaviest(row, original, Start);
    }

    private Rational ValueOf(Polynomial coefficient) =>
        ((FractionSum)coefficient).ValueAt(symbol => typical.Of(symbol))!.Value;

    // Each row is zero at the pivots before its own, so the earliest pivot is cleared first.
    private SparseVector<Rational> Reduce(SparseVector<Rational> row)
    {
        while (row.Indices.Where(rows.ContainsKey).Min(variable => (int?)rows.IndexOf(variable)) is { } earliest)
        {
            (int pivot, SparseVector<Rational> other) = rows.GetAt(earliest);
            row = row.Eliminate(pivot, other);
        }

        return row;
    }
}
