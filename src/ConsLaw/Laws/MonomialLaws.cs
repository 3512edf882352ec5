using ConsLaw.Laws.Linear;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// The paper's StoichiometricMonomialConservation: x^m is a law exactly when Σ m_i f_i/x_i = 0, so the
/// exponent vectors are the unconditional linear laws of the field with rates f_i/x_i.
/// </summary>
internal static class MonomialLaws
{
    /// <summary>A largest independent set of monomial laws, without the constant variables, which are linear laws.</summary>
    public static List<Polynomial> Of(VectorField field)
    {
        VectorField logarithmic = field.WithRates([.. field.Rates.Select((rate, variable) => rate * new Polynomial(1, Monomial.Of(variable, -1)))]);
        LinearRelations relations = LinearRelations.Termwise(logarithmic).Complete(logarithmic, Scalars.None);
        return [.. ChemistBasis.Of(relations.Unconditional).Where(exponents => exponents.Count > 1).Select(ToMonomial)];
    }

    private static Polynomial ToMonomial(SparseVector<Rational> exponents) =>
        new(1, new Monomial([.. exponents.Entries.Select(entry => entry.Value.Numerator.TryGetInt32(out int exponent) && Math.Abs((long)exponent) < (1 << 29) / exponents.Count
            ? new Power(entry.Index, exponent)
            : throw new SizeLimitException("a monomial law has exponents of nine digits or more"))]));
}
