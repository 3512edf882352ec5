using ConsLaw.Laws.Linear;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// For a system with no isolated equilibrium. It splits as F₀ + ε·F₁ + …, where the fast part F₀ has p more
/// linear laws and no other law. At equilibria of F₀ with the same totals, F₁ moves those totals in p
/// independent directions, so no function of them survives as a law (Theorem 5).
/// </summary>
/// <param name="Slow">The parameters that are multiplied by ε, and the variables, in no rate, whose rates are.</param>
/// <param name="Fast">The proof for F₀, which brings the first equilibrium.</param>
/// <param name="Others">Further equilibria of F₀ on the same level set.</param>
internal sealed record SlowFlowProof(int[] Slow, EquilibriumProof Fast, Companion[] Others) : Proof
{
    public override string Summary
    {
        get
        {
            string reach = Fast is SaddleProof saddle ? $" up to degree {saddle.Degree}" : "";
            return $"With some fluxes made slow, the fast system has only linear laws{reach}, and at its equilibria, "
                + "enclosed in interval arithmetic, the slow fluxes change all of them but these.";
        }
    }

    /// <summary>F₀ and F₁, or null if ε would be in a denominator or a real function, or a slow variable in a rate.</summary>
    public static (VectorField Fast, VectorField Slow)? Split(VectorField field, int[] slow)
    {
        HashSet<int> scaled = [.. slow];
        if (!field.Rates.All(rate => rate.Fractions.All(IsRegular)) || slow.Any(symbol => symbol >= field.InputCount))
            return null;
        if (field.Continuation?.InputsOf(static _ => true).Overlaps(scaled) == true)
            return null;
        return (Part(order: 0), Part(order: 1));

        bool IsScaled(Power power) => scaled.Contains(power.Symbol);

        bool IsRegular(Fraction fraction)
        {
            bool holdsSlowVariable = fraction.Numerator.Has(power => IsScaled(power) && power.Symbol < field.Dimension);
            bool dividesBySlowSymbol =
                fraction.Numerator.Has(power => IsScaled(power) && power.Exponent < 0)
                || fraction.Denominator.Factors.Any(factor => factor.Base.Has(IsScaled));
            return !holdsSlowVariable && !dividesBySlowSymbol;
        }

        // The coefficient of ε^order. The rate of a slow variable has one factor ε beside those of its parameters.
        VectorField Part(int order)
        {
            var rates = new FractionSum[field.Dimension];
            for (int variable = 0; variable < rates.Length; variable++)
            {
                int degree = scaled.Contains(variable) ? order - 1 : order;
                rates[variable] = FractionSum.Sum(
                    field.Rates[variable].Fractions.Select(fraction => TermsOf(fraction, degree))
                );
            }

            return field.WithRates(rates);
        }

        // The terms that have this degree in the slow parameters.
        FractionSum TermsOf(Fraction fraction, int degree)
        {
            Polynomial terms = fraction.Numerator.Restrict(monomial => monomial.Where(IsScaled).Degree == degree);
            return FractionSum.Of(terms, fraction.Denominator);
        }
    }

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        // F = F₀ + ε·F₁ + …, and the totals ℓ are s + p linear laws of F₀.
        if (Split(field, Slow) is not { } parts)
            return 0;
        (VectorField fast, VectorField slow) = parts;
        List<Polynomial> totals = LinearLaws.Spanning(fast);
        if (!totals.TrueForAll(fast.Conserves))
            return 0;
        int p = totals.Count - laws.Count;

        // The first equilibrium is real, has an invertible reduced Jacobian (Theorem 4), and is no pole of F.
        if (Fast.Enclose(fast, totals) is not { HoldsZero: true } first)
            return 0;
        if (!IsFinite(field, first.Box))
            return 0;

        // The vectors ℓ(F₁(a_j)): one at the first equilibrium, and a real and an imaginary part at each other.
        FractionSum[] drift = [.. totals.Select(slow.Derivative)];
        List<Interval[]> velocities = [field.ValuesIn(drift, first.Box)];
        var space = new CompanionSpace(fast);
        foreach (Companion other in Others)
        {
            if (Enclose(other, space, totals) is not { HoldsZero: true } enclosure)
                return 0;
            bool isReal = space.Field == fast;
            if (isReal && !(field.IsContinuedTo(enclosure.Box) && IsFinite(field, enclosure.Box)))
                return 0;
            Interval[] velocity = space.Field.ValuesIn(space.Functions(drift), enclosure.Box);
            velocities.AddRange(velocity.Chunk(Math.Max(totals.Count, 1)));
        }

        // They span p dimensions. Then L generates the laws of F as far as ℓ generates those of F₀.
        if (IntervalRank.IndependentRows(velocities, p) is null)
            return 0;
        return Fast.Check(fast, totals);
    }

    private static bool IsFinite(VectorField field, Interval[] box) =>
        field.ValuesIn(field.Rates, box).All(rate => rate.IsFinite);

    // The same parameters and the same real state put it in the class of the first equilibrium.
    private Enclosure? Enclose(Companion other, CompanionSpace space, List<Polynomial> totals)
    {
        double[] state = space.State(Fast.Equilibrium.State);
        var equilibrium = new Equilibrium(Fast.Equilibrium.Parameters, state, other.Offset, other.Radii);
        return equilibrium.Enclose(space.Field, space.Laws(totals));
    }
}

/// <summary>
/// An ellipsoid around a further equilibrium, in the real and then any imaginary parts of the kept variables.
/// </summary>
/// <param name="Offset">The centre, relative to the state of the first equilibrium.</param>
/// <param name="Radii">The half-axes.</param>
internal readonly record struct Companion(double[] Offset, double[] Radii);
