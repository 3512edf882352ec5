using ConsLaw.Laws.Linear;
using ConsLaw.Laws.ProofSearch;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// One run of <c>find</c>: linear laws, monomial laws, and then the higher degrees by whatever is cheapest.
/// The search for a proof gets about as much work as the elimination that it would spare, so that failing
/// costs a bounded factor.
/// </summary>
internal sealed class LawSearch(VectorField field, FindOptions options, Stages stages)
{
    /// <summary>How far a search goes, as its effort allows, when no degree is asked for.</summary>
    public const int DefaultDegree = 4;

    // About the work, for each term of the rates, of setting up the search for a proof.
    private const double SetupStepsPerTerm = 1000;

    private readonly Findings findings = new(field, options);
    private readonly int degree = options.Degree ?? DefaultDegree;
    private ReducedSqueeze? reduced;
    private ProofFinder? finder;

    private ReducedSqueeze Reduced =>
        reduced ??= ReducedSqueeze.Of(findings.Field, findings.Scalars, findings.Generators.Linear);

    private long DefaultSteps => findings.Field.IsRational ? Effort.Find.DefaultSearch : Effort.Find.SearchWithUnknowns;

    // A rational field gets a proof of its own, which a certificate of the first version can hold.
    private bool IsSettled =>
        (findings.Field.IsRational ? findings.Reach : findings.ExhaustiveUpTo) == Proofs.Proof.AllDegrees
        && findings.Settled >= degree;

    public Findings Findings => findings;

    /// <param name="model">The model.</param>
    /// <param name="prover">Adds the proofs that go beyond rational rates and polynomial laws.</param>
    public FindResult Run(Model model, Prover? prover = null) =>
        findings.ToResult(model, stages.Run(() => Search(model, prover)));

    private void Search(Model model, Prover? prover)
    {
        stages.Announce("finding the linear laws");
        var linear = LinearLaws.Of(field, findings.Scalars, findings.Assumptions);
        findings.LacksLinearLaws = linear.Omitted > 0;
        findings.Accept(linear.Basis);
        findings.Settle(linear.Basis.Count);
        stages.Announce("finding the monomial laws");
        findings.Accept(MonomialLaws.Of(field, findings.Assumptions));
        if (findings.LacksLinearLaws)
            return;
        if (options.Moieties)
        {
            stages.Announce("listing the moieties");
            findings.Moieties = linear.ListMoieties(findings.Assumptions).ConvertAll(findings.Verified);
        }

        prover?.TryFirst();
        if (!IsSettled)
            SettleHigherDegrees(isLastWord: prover is null || field.IsRational || options.Degree is not null);
        if (field.TimeScales is { } scales && findings.Laws.Any(law => !law.IsExact))
        {
            stages.Announce("choosing exact laws");
            findings.Replace(ExactFirst.Of(model, findings, scales));
        }

        prover?.TryLast();
    }

    /// <param name="isLastWord">Whether to try hard for a proof here, or leave that to one about the real rates.</param>
    private void SettleHigherDegrees(bool isLastWord)
    {
        long firstTry = degree == 1 ? Effort.Find.Glance : Effort.Find.QuickProof;
        Prove(firstTry, static (proofs, steps) => proofs.TryQuickly(steps));
        if (degree == 1 || findings.Reach == Proofs.Proof.AllDegrees)
            return;

        // A nonlinear law of low degree, if there is one, makes the search for a proof pointless.
        Budget.TryWithin(Effort.Find.Glance, () => SqueezeUpTo(degree));
        if (isLastWord)
            Prove(StepsForHarderProof(), static (proofs, steps) => proofs.TryHarder(steps));
        if (findings.Settled == degree)
            return;

        if (options.Degree is null)
            Budget.TryWithin(DefaultSteps, () => SqueezeUpTo(degree));
        else
            SqueezeAsAsked();
    }

    /// <summary>As much as the elimination that a proof would spare, within limits.</summary>
    private long StepsForHarderProof()
    {
        long most = options.Degree is null
            ? Math.Min(DefaultSteps, Effort.Find.DefaultProof)
            : Effort.Find.LongestProof;
        long bySize = Math.Min(Effort.Find.LeastProofPerVariable * field.Dimension, Effort.Find.DefaultProof / 2);
        long least = Math.Min(bySize, most);
        if (findings.Settled == degree)
            return least;

        ReducedSqueeze? squeeze = Budget.TryWithin(DefaultSteps, () => Reduced);
        return squeeze is null ? most : (long)Math.Clamp(squeeze.Steps(degree), least, most);
    }

    private void SqueezeAsAsked()
    {
        try
        {
            stages.Announce($"searching degree {degree}");
            Reduced.Foresee(degree);
        }
        catch (SizeLimitException)
        {
            // The degree asked for is out of reach: settle those that come cheaply, and say so.
            Budget.TryWithin(DefaultSteps, () => SqueezeUpTo(degree - 1));
            stages.Announce($"searching degree {degree}");
            throw;
        }

        SqueezeUpTo(degree);
    }

    private void Prove(long steps, Action<ProofFinder, long> search)
    {
        if (findings.Generators.Nonlinear.Count > 0 || (degree == 1 && !field.IsRational))
            return;
        stages.Announce("looking for a proof for all degrees");
        try
        {
            Budget.TryWithin(steps, () =>
            {
                Budget.Foresee(SetupStepsPerTerm * field.Rates.Sum(rate => rate.TermCount));
                finder ??= new(field, findings.LawsForProofs(), degree);
            });
            if (finder is not null)
                search(finder, steps);
        }
        catch (SizeLimitException)
        {
            // Elimination may still fit.
        }
        finally
        {
            findings.Adopt(finder?.Proof, finder?.Reach ?? 0, degree);
        }
    }

    private void SqueezeUpTo(int last)
    {
        for (int next = findings.Settled + 1; next <= last; next++)
        {
            stages.Announce($"searching degree {next}");
            if (Reduced.Dimension(findings.Generators, next) is { } dimension)
            {
                findings.Settle(dimension, Reduced.Prime);
                continue;
            }

            (FullSqueeze full, List<Polynomial> newLaws) = FullSqueeze.Close(
                field,
                findings.Scalars,
                findings.Generators,
                next
            );
            findings.Accept(newLaws);
            findings.Settle(full.UpperBound, full.Prime);
        }
    }
}
