using ConsLaw.Laws.Linear;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// A law of the model is a law of its rates near one point, with special values for some parameters (Theorem 7). Those
/// rates are analytic, and often rational, and have only linear laws.
/// </summary>
/// <param name="Anchor">The point.</param>
/// <param name="Special">The parameters that keep their values there.</param>
/// <param name="Inner">The proof for those rates. If they are rational, degree 1 needs none.</param>
internal sealed record LocalProof(Rational[] Anchor, int[] Special, Proof? Inner) : RateProof
{
    private const string ByRank = "A rank modulo a prime bounds the number of linear laws.";

    public override string Summary
    {
        get
        {
            string values = Special.Length == 0 ? "" : ", and at special values of the parameters within the functions";
            return $"The rates are taken as they are near one state{values}. {Inner?.Summary ?? ByRank}";
        }
    }

    /// <summary>
    /// An upper bound on the number of linear laws of a local field, if its real functions are independent.
    /// </summary>
    public static int LinearBound(VectorField field, Scalars scalars, int least) =>
        Specialisation.FirstLucky(field.SymbolCount, at => SampledRates.Kernel(field, scalars, at, least)).Nullity;

    /// <summary>The laws that the inner proof is about, or null if they would not settle the model's.</summary>
    public static List<Polynomial>? InnerLaws(LocalModel local, RealRates rates)
    {
        VectorField field = local.Field;
        if (field.RealFunctions.Count > 0)
            return local.Others.Count == 0 ? local.Linear : null;

        // Over a larger field of coefficients there may be more, but not over that of the model's laws.
        int count = local.Linear.Count + local.Others.Count;
        if (LinearBound(field, rates.Scalars, count) != count)
            return null;
        bool holdsFree = field.Rates.Any(rate => rate.Symbols().Any(symbol => symbol >= field.Symbols.Count));
        if (!holdsFree && !rates.Scalars.IsEmpty && local.Others.Count == 0 && !local.Linear.Any(law => law.IsZero))
            return local.Linear;
        List<Polynomial> spanning = LinearLaws.Spanning(field);
        return spanning.TrueForAll(field.Conserves) ? spanning : null;
    }

    public override int Check(RealRates rates)
    {
        if (rates.WithLinearLaws(Anchor, Special) is not { } local || InnerLaws(local, rates) is not { } laws)
            return 0;
        return Inner?.Check(local.Field, laws) ?? (local.Field.RealFunctions.Count == 0 ? 1 : 0);
    }
}
