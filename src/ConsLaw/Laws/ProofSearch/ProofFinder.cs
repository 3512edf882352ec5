using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Tries the proofs that the linear laws generate all others, the cheap ones first. Every search is seeded and
/// bounded by counts, and a proof is kept only once it has passed its check.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="laws">All its linear laws, with every symbol but the variables allowed in their coefficients.</param>
/// <param name="degree">The degree that is asked for.</param>
internal sealed class ProofFinder(VectorField field, IReadOnlyList<Polynomial> laws, int degree)
{
    // A large system that has shown no isolated equilibrium after this much work hardly ever has one.
    private const long LongestDirectSearch = 600_000_000;

    private TimeScaleSearch? timeScales;
    private Route? direct;

    /// <summary>The strongest proof so far.</summary>
    public Proof? Proof { get; private set; }

    /// <summary>The degree that it reaches, or 0.</summary>
    public int Reach { get; private set; }

    private bool IsDone => Reach == Proof.AllDegrees;

    /// <summary>What settles most models, within the given work for each kind of proof.</summary>
    public void TryQuickly(long steps)
    {
        Within(steps, () => TryTimeScales(attempts: 2));
        Within(steps, () => Follow(Direct(), attempts: 6));
    }

    /// <summary>More attempts, and the splitting off of drains.</summary>
    public void TryHarder(long steps)
    {
        Within(steps / 4, () => TryTimeScales(attempts: 30));
        Within(Math.Min(steps / 4, LongestDirectSearch), () => Follow(Direct(), attempts: 30));
        Within(steps / 2, () =>
        {
            int[] drains = SlowFlowSearch.Drains(field);
            if (
                drains.Length > 0
                && SlowFlowSearch.Of(field, laws, [.. SlowFlowSearch.Sinks(field, drains), .. drains]) is { } slow
            )
                Follow(new(new(slow.Fast, slow.Totals), slow), attempts: 12);
        });
    }

    private void Within(long steps, Action search)
    {
        if (!IsDone)
            Budget.TryWithin(steps, search);
    }

    private void TryTimeScales(int attempts)
    {
        timeScales ??= new(field, laws.Count);
        while (attempts-- > 0 && !IsDone && timeScales.IsPromising)
            Consider(timeScales.Next());
    }

    // A variable that occurs in no rate, and in no law, leaves no equilibrium isolated until it is split off.
    private Route Direct() =>
        direct ??= SlowFlowSearch.Of(field, laws, SlowFlowSearch.Sinks(field, [])) is { } slow
            ? new(new(slow.Fast, slow.Totals), slow)
            : new(new(field, laws), null);

    private void Follow(Route route, int attempts)
    {
        // A dense matrix of this size is solved dozens of times.
        Budget.Foresee(Math.Pow(field.Dimension - laws.Count, 3));
        while (attempts-- > 0 && !IsDone && route.Failures < 3)
        {
            if (route.Search.Next() is not { } found)
                continue;
            AttractorProof? attractor = found.AsAttractor();
            if (attractor is null && Reach >= degree)
                continue;
            if ((route.Slow is null ? static proof => proof : route.Slow.Complete(found.Ellipsoid)) is not { } complete)
            {
                route.Failures++;
                continue;
            }

            Consider(attractor is null ? null : complete(attractor));
            if (Reach < degree && found.AsSaddle(degree) is { } saddle && Consider(complete(saddle)))
                Proof = complete(saddle with { Degree = Reach });
        }
    }

    private bool Consider(Proof? candidate)
    {
        if (candidate?.Check(field, laws) is not { } reach || reach <= Reach)
            return false;
        (Proof, Reach) = (candidate, reach);
        return true;
    }

    private sealed record Route(EquilibriumSearch Search, SlowFlowSearch? Slow)
    {
        /// <summary>How many equilibria have lacked the companions that a slow flow needs.</summary>
        public int Failures { get; set; }
    }
}
