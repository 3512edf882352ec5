using ConsLaw.Laws.Proofs;
using ConsLaw.Laws.ProofSearch;

namespace ConsLaw.Laws;

/// <summary>
/// Runs the searches for proofs about real rates and about laws of any kind, between the stages of a
/// <see cref="LawSearch"/>, and hands what they prove to its findings.
/// </summary>
internal sealed class Prover(RealRates rates, FindOptions options, Stages stages)
{
    // Attempts at an equilibrium: at first, and in all.
    private const int QuickAttempts = 2;
    private const int AllAttempts = 20;

    private readonly Findings findings = rates.Findings;
    private readonly int degree = options.Degree ?? LawSearch.DefaultDegree;
    private DependenceSearch? dependence;
    private LocalProofFinder? local;

    private bool NeedsRateProof => !findings.Field.IsRational && findings.ExhaustiveUpTo != Proof.AllDegrees;

    /// <summary>What settles most models as soon as their linear laws are known.</summary>
    public void TryFirst()
    {
        // The laws of a fast field are still to be replaced.
        if (!rates.AreKnown || findings.Field.TimeScales is not null)
            return;
        long steps = Effort.RealRates.QuickDependence + (Effort.RealRates.QuickDependencePerTerm * TermCount());
        if (!options.Polynomial || !findings.Field.IsRational)
            TryDependence(QuickAttempts, steps);
        TryLocally(proofs => proofs.TryQuickly(degree == 1 ? Effort.Find.Glance : Effort.Find.QuickProof));
    }

    /// <summary>All that is worth trying once the polynomial laws are counted.</summary>
    public void TryLast()
    {
        if (!rates.AreKnown)
            return;
        if (degree > 1)
            TryLocally(proofs =>
                proofs.TryHarder(options.Degree is null ? Effort.Find.DefaultProof : Effort.Find.DefaultSearch)
            );
        if (!options.Polynomial || (findings.ExhaustiveUpTo != Proof.AllDegrees && degree > 1))
            TryDependence(AllAttempts, Effort.RealRates.HarderDependence);

        long steps = options.Degree is null ? Effort.RealRates.Squeeze : long.MaxValue;
        TryLocally(proofs => Budget.TryWithin(steps, () => proofs.SqueezeUpTo(findings.Settled)));
        TrySamples();
    }

    /// <summary>Tries again with the laws that are not polynomials.</summary>
    public void TryWith(IReadOnlyList<OtherLaw> others)
    {
        rates.OtherLaws = others;
        if (rates.AreKnown && others.Count > 0)
            TryDependence(AllAttempts, Effort.RealRates.HarderDependence);
    }

    // A proof that does not fit the memory is one that was not found.
    private static void Attempt(long steps, Action search)
    {
        try
        {
            Budget.TryWithin(steps, search);
        }
        catch (SizeLimitException)
        {
            // The laws are listed all the same.
        }
    }

    private long TermCount() => rates.Source.Rates.Sum(rate => rate.TermCount);

    private void TryDependence(int attempts, long steps)
    {
        if (findings.Covered == Covered.AnalyticLaws)
            return;
        stages.Announce("looking for a proof for all laws");
        if (dependence?.LawCount != rates.LawCount)
            dependence = new(rates);
        Attempt(steps, () => dependence.TryUpTo(attempts));
        if (dependence is not { Proof: { } proof, Covered: var covered } || covered <= findings.Covered)
            return;

        Closure? closure = null;
        if (findings.GeneratorsAmongFirst(proof.LawCount) is { Nonlinear.Count: > 0 } laws)
        {
            Polynomial[] nonlinear = [.. laws.Nonlinear.Select(law => law.Value)];
            Attempt(Effort.RealRates.Closure, () =>
                closure = ClosureSearch.Find(laws.Linear, nonlinear, rates.Source.Dimension)
            );
        }

        findings.Adopt(proof, covered, closure, degree);
    }

    private void TryLocally(Action<LocalProofFinder> search)
    {
        if (!NeedsRateProof || findings.Generators.Nonlinear.Count > 0)
            return;
        stages.Announce("looking for a proof for the real rates");
        local ??= new(rates, degree);
        try
        {
            Attempt(long.MaxValue, () => search(local));
        }
        finally
        {
            findings.Adopt(local.Proof, local.Reach, degree);
        }
    }

    private void TrySamples()
    {
        if (!NeedsRateProof)
            return;
        stages.Announce("sampling the real rates");
        if (findings.ExhaustiveUpTo == 0)
            Attempt(Effort.RealRates.LinearSamples, () => SampleUpTo(1));
        if (findings.ExhaustiveUpTo > 0)
            Attempt(options.Degree is null ? Effort.RealRates.HigherSamples : long.MaxValue, () => SampleUpTo(degree));
    }

    private void SampleUpTo(int last)
    {
        while (findings.ExhaustiveUpTo < last && SampleSearch.Of(rates, findings.ExhaustiveUpTo + 1) is { } proof)
            findings.Adopt(proof, proof.Degree, degree);
    }
}
