using ConsLaw.Algebra.Real;
using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;
using ConsLaw.Syzygies;

namespace ConsLaw.Branches;

/// <summary>
/// Generators of the laws at the generic point of a case. Where that case is reducible they may fail on part of it, so
/// callers verify them.
/// </summary>
internal static class GenericLaws
{
    /// <summary>For a field in which all equations are applied and solved.</summary>
    public static List<Polynomial> BySqueeze(VectorField field, int degree)
    {
        var scalars = Scalars.ParametersOf(field.Symbols);
        var generators = new Generators(field.Dimension);
        LinearLaws.Of(field, scalars).Basis.ForEach(generators.Add);
        ReducedSqueeze? reduced = null;
        for (int next = 2; next <= degree; next++)
        {
            reduced ??= ReducedSqueeze.Of(field, scalars, generators.Linear);
            if (reduced.Dimension(generators, next) is null)
                FullSqueeze.Close(field, scalars, generators, next).NewLaws.ForEach(generators.Add);
        }

        return [.. generators.All.Select(static law => law.Value)];
    }

    /// <inheritdoc cref="BySqueeze"/>
    public static List<Polynomial> BySyzygies(Model model, VectorField field, int degree)
    {
        var findings = new Findings(field, new());
        var stages = new Stages(progress: null);
        var search = new SyzygySearch(PolynomialSystem.Of(model, field, findings.Scalars, stages), stages);
        findings.Accept(search.System.Linear.Basis);
        findings.Settle(search.System.Linear.Basis.Count);
        while (findings.Settled < degree)
            SyzygyLawSearch.SettleNext(findings, search);
        return [.. findings.Generators.All.Select(static law => law.Value)];
    }

    /// <summary>
    /// A basis of the laws of each degree, by elimination modulo the equations. <paramref name="pivots"/> takes what
    /// was divided by.
    /// </summary>
    public static List<Polynomial> ByElimination(
        PolynomialField field,
        Constraints where,
        int degree,
        List<Polynomial> pivots
    )
    {
        var laws = new List<Polynomial>();
        for (int next = 1; next <= degree; next++)
        {
            var basis = new MonomialBasis([.. Enumerable.Range(0, field.Variables)], next);
            List<PolynomialRow> matrix = field.LieRows(basis, static _ => true).ConvertAll(row => row.Reduce(where));
            IEnumerable<Polynomial> found = Kernel(matrix, Enumerable.Range(0, basis.Count), where, pivots)
                .Select(solution => ToLaw(solution.Vector, basis));
            laws.AddRange(found.OrderBy(static law => law.Count));
        }

        return laws;
    }

    /// <summary>
    /// A kernel vector for each free column of a matrix in normal form. <paramref name="pivots"/> takes what was
    /// divided by.
    /// </summary>
    public static List<(int Free, PolynomialRow Vector)> Kernel(
        List<PolynomialRow> matrix,
        IEnumerable<int> columns,
        Constraints where,
        List<Polynomial> pivots
    )
    {
        var elimination = new SafeElimination(DeadColumns.Prune(matrix, where, out List<int> killed), where);
        while (elimination.Run().Remaining is [_, ..] rows)
        {
            (int row, int position) = ParametricRank.SimplestEntry(rows, where);
            pivots.Add(rows[row].Values[position]);
            elimination.Pivot(rows[row], position);
        }

        IEnumerable<int> bound = killed.Concat(elimination.Pivots.Select(static pivot => pivot.Column));
        return [.. columns.Except(bound).Select(free => (free, KernelVector(elimination, free, where)))];
    }

    private static Polynomial ToLaw(PolynomialRow coefficients, MonomialBasis basis)
    {
        Polynomial law = Polynomial.Zero;
        foreach ((int column, Polynomial coefficient) in coefficients.Indices.Zip(coefficients.Values))
            law += coefficient * basis[column];
        return law;
    }

    // Back substitution without fractions: the vector so far is multiplied by each pivot, in place of dividing by it.
    private static PolynomialRow KernelVector(SafeElimination elimination, int free, Constraints where)
    {
        var vector = new PolynomialRow([free], [new(1)]);
        foreach ((int column, PolynomialRow row) in Enumerable.Reverse(elimination.Pivots))
        {
            Polynomial sum = Dot(row, vector);
            if (sum.IsZero)
                continue;
            Polynomial pivot = row.Values[Array.BinarySearch(row.Indices, column)];
            List<(int Column, Polynomial Value)> entries =
            [
                .. vector.Indices.Zip(vector.Values.Select(value => value * pivot)),
            ];
            entries.Add((column, -sum));
            vector = PolynomialRow.Of(entries.OrderBy(static entry => entry.Column));
            vector = vector.DivideExactly(vector.Content()).Reduce(where);
        }

        return vector;
    }

    private static Polynomial Dot(PolynomialRow row, PolynomialRow vector)
    {
        Polynomial sum = Polynomial.Zero;
        foreach ((int column, Polynomial entry) in row.Indices.Zip(row.Values))
        {
            int at = Array.BinarySearch(vector.Indices, column);
            if (at >= 0)
                sum += entry * vector.Values[at];
        }

        return sum;
    }
}
