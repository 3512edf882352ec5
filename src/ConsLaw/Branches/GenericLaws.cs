using ConsLaw.Algebra.Real;
using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;
using ConsLaw.Syzygies;

namespace ConsLaw.Branches;

/// <summary>Generators of the laws at the generic point of a case. Where that case is reducible they may fail on part of it, so callers verify them.</summary>
internal static class GenericLaws
{
    /// <summary>For a field in which all equations are applied and solved.</summary>
    public static List<Polynomial> BySqueeze(VectorField field, int degree)
    {
        (var scalars, var generators) = (Scalars.ParametersOf(field.Symbols), new Generators(field.Dimension));
        LinearLaws.Of(field, scalars).Basis.ForEach(generators.Add);
        ReducedSqueeze? reduced = null;
        for (int next = 2; next <= degree; next++)
        {
            if ((reduced ??= ReducedSqueeze.Of(field, scalars, generators.Linear)).Dimension(generators, next) is null)
                FullSqueeze.Close(field, scalars, generators, next).NewLaws.ForEach(generators.Add);
        }

        return [.. generators.All.Select(static law => law.Value)];
    }

    /// <inheritdoc cref="BySqueeze"/>
    public static List<Polynomial> BySyzygies(Model model, VectorField field, int degree)
    {
        (var findings, var stages) = (new Findings(field, new()), new Stages(null));
        var search = new SyzygySearch(PolynomialSystem.Of(model, field, findings.Scalars, stages), stages);
        findings.Accept(search.System.Linear.Basis);
        findings.Settle(search.System.Linear.Basis.Count);
        while (findings.Settled < degree)
            SyzygyLawSearch.SettleNext(findings, search);
        return [.. findings.Generators.All.Select(static law => law.Value)];
    }

    /// <summary>A basis of the laws of each degree, by elimination modulo the equations. <paramref name="pivots"/> takes what was divided by.</summary>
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
            var elimination = new SafeElimination(
                DeadColumns.Prune(
                    field.LieRows(basis, static _ => true).ConvertAll(row => row.Reduce(where)),
                    where,
                    out List<int> killed
                ),
                where
            );
            while (elimination.Run().Remaining is [_, ..] rows)
            {
                (int row, int position) = ParametricRank.SimplestEntry(rows, where);
                pivots.Add(rows[row].Values[position]);
                elimination.Pivot(rows[row], position);
            }

            laws.AddRange(
                Enumerable
                    .Range(0, basis.Count)
                    .Except(killed)
                    .Except(elimination.Pivots.Select(static pivot => pivot.Column))
                    .Select(free => KernelVector(elimination, free, where))
                    .Select(vector =>
                        vector
                            .Indices.Zip(vector.Values)
                            .Aggregate(Polynomial.Zero, (sum, entry) => sum + (entry.Second * basis[entry.First]))
                    )
                    .OrderBy(static law => law.Count)
            );
        }

        return laws;
    }

    // Back substitution without fractions.
    private static PolynomialRow KernelVector(SafeElimination elimination, int free, Constraints where)
    {
        var vector = new PolynomialRow([free], [new(1)]);
        foreach ((int column, PolynomialRow row) in Enumerable.Reverse(elimination.Pivots))
        {
            Polynomial sum = row
                .Indices.Zip(row.Values)
                .Aggregate(Polynomial.Zero, (total, entry) =>
                    Array.BinarySearch(vector.Indices, entry.First) is >= 0 and int at
                        ? total + (entry.Second * vector.Values[at])
                        : total
                );
            if (sum.IsZero)
                continue;
            Polynomial pivot = row.Values[Array.BinarySearch(row.Indices, column)];
            vector = PolynomialRow.Of(
                vector
                    .Indices.Zip(vector.Values, (index, value) => (Index: index, Value: value * pivot))
                    .Append((column, -sum))
                    .OrderBy(static entry => entry.Item1)
            );
            vector = vector.DivideExactly(vector.Content()).Reduce(where);
        }

        return vector;
    }
}
