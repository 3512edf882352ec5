using ConsLaw.Laws.Linear;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// The paper's StoichiometricMonomialConservation: x^m is a law exactly when Σ m_i f_i/x_i = 0, so the
/// exponent vectors are the unconditional linear laws of the field with rates f_i/x_i.
/// </summary>
internal static class MonomialLaws
{
    // A bound on the degree of a law, so that those of its products and derivatives fit an int.
    private const int MostDegree = 1 << 29;

    /// <summary>
    /// A largest independent set of monomial laws, without the constant variables, which are linear laws.
    /// </summary>
    /// <remarks>
    /// Given <paramref name="notes"/>, the work is bounded, and they get a sentence if that may have left a law out.
    /// </remarks>
    public static List<Polynomial> Of(VectorField field, List<string>? notes = null)
    {
        VectorField logarithmic = field.WithRates([
            .. field.Rates.Select((rate, variable) => rate * new Polynomial(1, Monomial.Of(variable, -1))),
        ]);
        LinearRelations relations = LinearRelations
            .Termwise(logarithmic)
            .Complete(logarithmic, Scalars.None, bounded: notes is not null);
        if (relations.Omitted > 0)
            notes!.Add(
                "A further monomial law is likely, but the denominators of its rates are too many to verify it."
            );

        List<SparseVector<Rational>> laws = ChemistBasis
            .Of(relations.Unconditional)
            .FindAll(exponents => exponents.Count > 1);
        if (laws.Exists(IsTooLarge))
        {
            if (notes is null)
                throw new SizeLimitException("a monomial law has exponents of nine digits or more");
            notes.Add("A monomial law is left out, because its exponents are too large to compute with.");
            laws.RemoveAll(IsTooLarge);
        }

        return laws.ConvertAll(ToMonomial);
    }

    private static bool IsTooLarge(SparseVector<Rational> exponents) =>
        Array.Exists(exponents.Values, exponent => exponent.Abs >= MostDegree / exponents.Count);

    private static Polynomial ToMonomial(SparseVector<Rational> exponents)
    {
        Power[] powers = [.. exponents.Entries.Select(entry => new Power(entry.Index, (int)entry.Value.ToDouble()))];
        return new(1, new Monomial(powers));
    }
}
