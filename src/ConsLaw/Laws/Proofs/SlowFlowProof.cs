using ConsLaw.Laws.Linear;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// For a system with no isolated equilibrium. It splits as F₀ + ε·F₁ + …, where the fast part F₀ has p more
/// linear laws and no other law. At equilibria of F₀ with the same totals, F₁ moves those totals in p
/// independent directions, so no function of them survives as a law (Theorem 5).
/// </summary>
/// <param name="Slow">The parameters that are multiplied by ε, and the variables, in no rate, whose own rates are.</param>
/// <param name="Fast">The proof for F₀, which brings the first equilibrium.</param>
/// <param name="Others">Ellipsoids around complex equilibria on the same level set, in the real and then the imaginary parts of the kept variables.</param>
internal sealed record SlowFlowProof(int[] Slow, EquilibriumProof Fast, (double[] Offset, double[] Radii)[] Others)
    : Proof
{
    public override string Summary =>
        $"With some fluxes made slow, the fast system has only linear laws{(Fast is SaddleProof saddle ? $" up to degree {saddle.Degree}" : "")}, "
        + "and at its equilibria, enclosed in interval arithmetic, the slow fluxes change all of them but these.";

    /// <summary>F₀ and F₁, or null if ε would be in a denominator, or a slow variable in a rate.</summary>
    public static (VectorField Fast, VectorField Slow)? Split(VectorField field, int[] slow)
    {
        HashSet<int> scaled = [.. slow];
        bool IsRegular(Fraction fraction) =>
            !fraction.Numerator.Has(power =>
                scaled.Contains(power.Symbol) && (power.Exponent < 0 || power.Symbol < field.Dimension)
            ) && !fraction.Denominator.Factors.Any(factor => factor.Base.Has(power => scaled.Contains(power.Symbol)));
        return field.Rates.All(rate => rate.Fractions.All(IsRegular)) ? (Part(0), Part(1)) : null;

        VectorField Part(int order) =>
            field.WithRates([
                .. field.Rates.Select(
                    (rate, variable) =>
                        FractionSum.Sum(
                            rate.Fractions.Select(fraction =>
                                FractionSum.Of(
                                    fraction.Numerator.Restrict(monomial =>
                                        monomial.Where(power => scaled.Contains(power.Symbol)).Degree
                                            + (scaled.Contains(variable) ? 1 : 0)
                                        == order
                                    ),
                                    fraction.Denominator
                                )
                            )
                        )
                ),
            ]);
    }

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        if (Split(field, Slow) is not var (fast, slow))
            return 0;
        List<Polynomial> totals = LinearLaws.Spanning(fast);
        if (
            !totals.TrueForAll(fast.Conserves)
            || Fast.Enclose(fast, totals) is not { HoldsZero: true, Box: var box }
            || !Values(field.Rates, box).All(rate => rate.IsFinite)
        )
            return 0;
        FractionSum[] drift = [.. totals.Select(slow.Derivative)];
        List<Interval[][]> velocities =
        [
            [Values(drift, box)],
        ];
        int n = field.Dimension;
        foreach ((double[] offset, double[] radii) in Others)
        {
            var equilibrium = new Equilibrium(
                Fast.Equilibrium.Parameters,
                [.. Fast.Equilibrium.State, .. new double[n]],
                offset,
                radii
            );
            if (
                equilibrium.Enclose(Complexification.Of(fast.Rates, n), Complexification.OfLaws(totals, n))
                is not { HoldsZero: true } enclosure
            )
                return 0;
            velocities.Add([.. Values(Complexification.Of(drift, n), enclosure.Box).Chunk(Math.Max(totals.Count, 1))]);
        }

        return ProvenRank(velocities) >= totals.Count - laws.Count ? Fast.Check(fast, totals) : 0;
    }

    private static Interval[] Values(IEnumerable<FractionSum> functions, Interval[] box) =>
        new NumericFunctions<Interval>(functions, Interval.Of).Evaluate(box);

    // Vectors are independent if their products with as many others, guessed in floating point, form an invertible matrix.
    private static int ProvenRank(List<Interval[][]> velocities)
    {
        var basis = new OrthonormalBasis();
        Interval[][] chosen =
        [
            .. velocities.SelectMany(parts =>
                parts.Where(part =>
                    basis.Add(part.Select(entry => entry.Middle), Interval.Norm(parts.SelectMany(entries => entries)))
                )
            ),
        ];
        var products = new IntervalMatrix(chosen.Length, (i, j) =>
            chosen[j].Select((entry, k) => entry * basis.Vectors[i][k]).Aggregate((sum, term) => sum + term)
        );
        return products.InverseError(products.Middle.Inverse()) < 1 ? chosen.Length : 0;
    }
}
