using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Tries the proofs that the linear laws generate all others, the cheap ones first. Every search is seeded and
/// bounded by counts, and a proof is kept only once it has passed its check.
/// </summary>
/// <param name="field">The field.</param>
/// <param name="laws">All its linear laws, whose coefficients may hold every symbol but the variables.</param>
/// <param name="degree">The degree that is asked for.</param>
internal sealed class ProofFinder(VectorField field, IReadOnlyList<Polynomial> laws, int degree)
{
    // A quick try is one round of the equilibrium search, and one second thought on the time scales.
    private const int QuickTimeScaleAttempts = 2;
    private const int QuickEquilibriumAttempts = 6;

    // A harder one is five more rounds, or two once the drains are split off.
    private const int HardAttempts = 30;
    private const int DrainedAttempts = 12;

    // Ways of splitting off fast reactions.
    private const int RemainderAttempts = 4;

    // After this many equilibria without companions, the split into fast and slow is to blame.
    private const int MostFailures = 3;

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
        Within(steps, () => TryTimeScales(QuickTimeScaleAttempts));
        Within(steps, () => Follow(Direct(), QuickEquilibriumAttempts));
    }

    /// <summary>Remainders and more attempts with most of the work, and the splitting off of drains with the rest.</summary>
    public void TryHarder(long steps)
    {
        long quarter = steps / 4;
        Within(steps / 2, TryRemainders);
        Within(quarter, () => TryTimeScales(HardAttempts));
        Within(Math.Min(quarter, Effort.Find.LongestDirectSearch), () => Follow(Direct(), HardAttempts));
        Within(steps / 2, TrySlowDrains);
    }

    private void Within(long steps, Action search)
    {
        if (!IsDone)
            Budget.TryWithin(steps, search);
    }

    private void TryTimeScales(int attempts)
    {
        timeScales ??= new(field, laws.Count);
        for (int attempt = 0; attempt < attempts && !IsDone && timeScales.IsPromising; attempt++)
        {
            if (timeScales.Next() is { } candidate)
                Consider(candidate);
        }
    }

    private void TryRemainders()
    {
        timeScales ??= new(field, laws.Count);
        for (int attempt = 0; attempt < RemainderAttempts && !IsDone && field.RealFunctions.Count == 0; attempt++)
        {
            if (timeScales.NextPart() is not { } fast)
                return;
            if (RemainderProof.Of(fast, field, laws.Count) is not var (rest, restLaws))
                continue;

            var finder = new ProofFinder(rest, restLaws, degree);
            finder.TryQuickly(Effort.Find.QuickProof);
            finder.Within(Effort.Find.QuickProof, finder.TrySlowDrains);
            if (finder.Reach > Reach)
                (Proof, Reach) = (new RemainderProof(fast, finder.Proof!), finder.Reach);
        }
    }

    private void TrySlowDrains()
    {
        int[] drains = SlowFlowSearch.Drains(field);
        if (drains.Length == 0)
            return;
        int[] sinks = SlowFlowSearch.Sinks(field, drains);
        if (SlowFlowSearch.Of(field, laws, [.. sinks, .. drains]) is { } slow)
            Follow(Route.Through(slow), DrainedAttempts);
    }

    // A variable that occurs in no rate, and in no law, leaves no equilibrium isolated until it is split off.
    private Route Direct()
    {
        if (direct is null)
        {
            var slow = SlowFlowSearch.Of(field, laws, SlowFlowSearch.Sinks(field, []));
            direct = slow is null ? new Route(new EquilibriumSearch(field, laws), Slow: null) : Route.Through(slow);
        }

        return direct;
    }

    private void Follow(Route route, int attempts)
    {
        // A dense matrix of this size is solved dozens of times.
        Budget.Foresee(Math.Pow(field.Dimension - laws.Count, 3));
        for (int attempt = 0; attempt < attempts && !IsDone && route.Failures < MostFailures; attempt++)
        {
            if (route.Search.Next() is { } site)
                TryProofsAt(site, route);
        }
    }

    private void TryProofsAt(Site site, Route route)
    {
        AttractorProof? attractor = site.AsAttractor();
        if (attractor is null && Reach >= degree)
            return;
        if (route.Completion(site) is not { } complete)
        {
            route.Failures++;
            return;
        }

        if (attractor is not null)
            Consider(complete(attractor));
        if (Reach >= degree || site.AsSaddle(degree) is not { } saddle)
            return;

        // A saddle may fall short of the degree asked for, and then must state the one that it reaches.
        bool isBest = Consider(complete(saddle));
        if (isBest)
            Proof = complete(saddle with { Degree = Reach });
    }

    /// <summary>Checks a proof, keeps it if it reaches further than any before, and says whether it did.</summary>
    private bool Consider(Proof candidate)
    {
        int reach = candidate.Check(field, laws);
        if (reach <= Reach)
            return false;
        Proof = candidate;
        Reach = reach;
        return true;
    }

    /// <summary>A search for equilibria: of the field itself, or of the fast part that a slow flow leaves.</summary>
    private sealed record Route(EquilibriumSearch Search, SlowFlowSearch? Slow)
    {
        /// <summary>How many equilibria have lacked the companions that a slow flow needs.</summary>
        public int Failures { get; set; }

        public static Route Through(SlowFlowSearch slow) => new(new EquilibriumSearch(slow.Fast, slow.Totals), slow);

        /// <summary>What makes a proof at this site one for the whole field; null if companions are lacking.</summary>
        public Func<EquilibriumProof, Proof>? Completion(Site site)
        {
            if (Slow is null)
                return static proof => proof;
            return Slow.Complete(site.Ellipsoid);
        }
    }
}
