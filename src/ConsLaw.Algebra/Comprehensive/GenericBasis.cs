using ConsLaw.Algebra.Groebner;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>A minimal Gröbner basis at those points of some constraints where none of the conditions vanishes.</summary>
/// <param name="Rows">By ascending leading term.</param>
/// <param name="Conditions">Polynomials in the parameters, in normal form and not zero.</param>
internal sealed record GenericBasis(List<PolynomialRow> Rows, IEnumerable<Polynomial> Conditions)
{
    public static GenericBasis ByBuchberger(ParametricRing ring, List<PolynomialRow> generators, Constraints where) => new ParametricBuchberger(ring, where).Run(generators);

    /// <summary>
    /// Kapur, Sun and Wang's step. Take a basis over Q in an order that eliminates the variables. Where an element in
    /// the parameters alone does not vanish the ideal is the whole ring. If there is none, one element for each minimal
    /// leading term is a basis wherever their leading coefficients do not vanish.
    /// </summary>
    public static GenericBasis ByElimination(ParametricRing ring, List<PolynomialRow> generators, Constraints where)
    {
        List<Polynomial> ideal = [.. generators.Select(ring.Expand), .. where.Unsolved];
        int[] parameters = [.. ideal.SelectMany(static polynomial => polynomial.Symbols()).Where(symbol => symbol >= ring.VariableCount).Distinct().Order()];
        var basis = GroebnerBasis<Rational>.Direct(MonomialOrder.Block(Enumerable.Range(0, ring.VariableCount), parameters), 1, [], ideal.Select(static polynomial => new[] { polynomial }));
        List<PolynomialRow> all = [.. basis.Polynomials.Select(element => ring.Row(element).Reduce(where)).Where(static row => !row.IsZero)];
        List<PolynomialRow> rows = ring.Minimal(all, row => (where.Openness(row.Values[0]) << 24) + row.TermCount);
        return new(rows, rows.Select(static row => row.Values[0]));
    }
}
