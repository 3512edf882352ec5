using ConsLaw.Laws.Proofs;
using ConsLaw.Laws.Squeeze;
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

    // Each round splits off fast reactions in so many ways, and searches the smallest system that one has left.
    private const int RemainderRounds = 4;
    private const int PartsPerRound = 2;

    // After this many equilibria without companions, the split into fast and slow is to blame.
    private const int MostFailures = 3;

    private readonly List<Remainder> remainders = [];
    private TimeScaleSearch? timeScales;
    private RateConstants? constants;
    private Route? direct;

    /// <summary>The strongest proof so far.</summary>
    public Proof? Proof { get; private set; }

    /// <summary>The degree that it reaches, or 0.</summary>
    public int Reach { get; private set; }

    private bool IsDone => Reach == Proof.AllDegrees;

    private RateConstants Constants => constants ??= new(@field);

    private TimeScaleSearch TimeScales => timeScales ??= new(@field, Constants, laws.Count);

    /// <summary>What settles most models, within the given work for each kind of proof.</summary>
    public void TryQuickly(long steps)
    {
        Within(steps, () => TryTimeScales(QuickTimeScaleAttempts));
        Within(steps, () => Follow(Direct(), QuickEquilibriumAttempts));
    }

    /// <summary>Remainders, more attempts, the splitting off of drains, and last elimination on the remainders.</summary>
    public void TryHarder(long steps)
    {
        long quarter = steps / 4;
        Within(steps / 2, TryRemainders);
        Within(quarter, () => TryTimeScales(HardAttempts));
        Within(Math.Min(quarter, Effort.Find.LongestDirectSearch), () => Follow(Direct(), HardAttempts));
        bool isLong = steps > Effort.Find.DefaultProof;
        Within(isLong ? steps / 2 : Math.Min(steps / 2, Effort.Find.DefaultDrains), TrySlowDrains);
        Within(steps / 2, () => SqueezeRemaindersUpTo(degree));
    }

    /// <summary>Settles one degree after another by elimination, if the field is rational.</summary>
    public void SqueezeUpTo(int last)
    {
        if (Reach >= last || field.RealFunctions.Count > 0)
            return;
        var squeeze = ReducedSqueeze.Of(field, new(field.Dimension, field.SymbolCount), laws);
        for (int next = Math.Max(Reach, 1) + 1; next <= last; next++)
        {
            if (squeeze.Dimension(new(field.Dimension), next) is null)
                return;
            (Proof, Reach) = (new SqueezeProof(next, squeeze.Prime), next);
        }
    }

    /// <summary>The same in the few variables that fast reactions leave, where the harder search has found such.</summary>
    private void SqueezeRemaindersUpTo(int last)
    {
        foreach (Remainder remainder in remainders.TakeWhile(_ => Reach < last))
        {
            remainder.Finder.SqueezeUpTo(last);
            Adopt(remainder);
        }
    }

    private void Within(long steps, Action search)
    {
        if (!IsDone)
            Budget.TryWithin(steps, search);
    }

    private void TryTimeScales(int attempts)
    {
        for (int attempt = 0; attempt < attempts && !IsDone && TimeScales.IsPromising; attempt++)
        {
            if (TimeScales.Next() is { } candidate)
                Consider(candidate);
        }
    }

    private void TryRemainders()
    {
        if (field.RealFunctions.Count > 0)
            return;
        var parts = new List<TimeScaleProof>();
        for (int round = 0; round < RemainderRounds && !IsDone && TimeScales.MayLeaveLittle; round++)
        {
            for (int attempt = 0; attempt < PartsPerRound && !IsDone; attempt++)
            {
                // A part may turn out to be a whole proof.
                if (TimeScales.NextPart() is { } part && !Consider(part))
                    parts.Add(part);
            }

            while (!IsDone && parts.MaxBy(part => part.Changes.Length) is { } longest)
            {
                parts.Remove(longest);
                if (TryRemainderOf(longest))
                    break;
            }
        }
    }

    // False if the part leaves a system with further linear laws, which is of no use.
    private bool TryRemainderOf(TimeScaleProof fast)
    {
        if (RemainderProof.Of(fast, field, laws.Count) is not var (rest, restLaws))
            return false;
        var remainder = new Remainder(fast, new(rest, restLaws, degree));
        remainders.Add(remainder);
        remainder.Finder.TryQuickly(Effort.Find.QuickProof);
        remainder.Finder.Within(Effort.Find.DefaultDrains, remainder.Finder.TrySlowDrains);
        Adopt(remainder);
        return true;
    }

    private void Adopt(Remainder remainder)
    {
        if (remainder.Finder.Reach > Reach)
            (Proof, Reach) = (new RemainderProof(remainder.Fast, remainder.Finder.Proof!), remainder.Finder.Reach);
    }

    private void TrySlowDrains()
    {
        int[] drains = SlowFlowSearch.Drains(field, Constants);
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

    /// <summary>Fast reactions, and the search for a proof about what they leave.</summary>
    private sealed record Remainder(TimeScaleProof Fast, ProofFinder Finder);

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
