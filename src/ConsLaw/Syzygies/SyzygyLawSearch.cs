using ConsLaw.Laws;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Syzygies;

/// <summary>
/// One run of <c>find</c> by way of syzygies: a law's gradient is a syzygy, and a syzygy without curl is a law's
/// gradient.
/// </summary>
internal sealed class SyzygyLawSearch(Model model, VectorField field, FindOptions options, IProgress<string>? progress)
{
    private const string ByCurl =
        "The gradient of a law is a syzygy without curl. Ranks modulo a prime show that the verified syzygies span "
        + "all of lower degree, and bound the kernel of the curl on them; the products of the listed laws reach that "
        + "bound.";

    private const string ByGenerators =
        "These are the potentials of the generators of the syzygies that are gradients. "
        + "Combinations of generators were not tried; --method syzygy tries them.";

    private readonly Findings findings = new(field, options);
    private readonly Stages stages = new(progress);

    /// <summary>
    /// Settles the next degree of findings that hold the system's linear laws: syzygies, the kernel of the curl,
    /// and its potentials, of which the new ones are made exact on their supports.
    /// </summary>
    public static void SettleNext(Findings findings, SyzygySearch search)
    {
        int degree = findings.Settled + 1;
        if (search.Dimensions.Count == 0)
            search.SettleNext();
        (FullSqueeze squeeze, List<Polynomial> newLaws) = FullSqueeze.Close(
            findings.Field,
            findings.Scalars,
            findings.Generators,
            degree,
            PotentialsAt
        );
        findings.Accept(newLaws);
        findings.Settle(squeeze.UpperBound, squeeze.Prime);

        ModularLaws? PotentialsAt(Specialisation at)
        {
            bool isLucky = search.Settle(degree - 1, at);
            if (!isLucky || search.Space(degree - 1, at) is not { } space)
                return null;
            return Curl.Potentials(space, findings.Field.Dimension, degree, at.Field);
        }
    }

    public FindResult Run() => findings.ToResult(model, stages.Run(Search));

    private void Search()
    {
        stages.Announce("expanding the rates");
        var system = PolynomialSystem.Of(model, field, findings.Scalars, stages);
        var search = new SyzygySearch(system, stages);
        findings.Accept(system.Linear.Basis);
        findings.Argument = options.Method == FindMethod.Module ? ByGenerators : ByCurl;
        if (options.Method == FindMethod.Syzygy)
            findings.Settle(system.Linear.Basis.Count);
        if (options.Moieties)
        {
            stages.Announce("listing the moieties");
            findings.Moieties = system.Linear.ListMoieties(findings.Assumptions).ConvertAll(findings.Verified);
        }

        if (options.Method == FindMethod.Module)
            FromGenerators(search);
        else
            FromCurl(search);
    }

    private void FromGenerators(SyzygySearch search)
    {
        search.Run(options.Degree - 1);
        IEnumerable<Syzygy> gradients = search.Found.Where(syzygy => syzygy.Degree > 0 && syzygy.IsGradient);
        findings.Accept([.. gradients.Select(syzygy => syzygy.Potential!.PrimitivePart())]);
    }

    private void FromCurl(SyzygySearch search)
    {
        stages.Announce("finding the monomial laws");
        findings.Accept(MonomialLaws.Of(field));
        int degree = options.Degree ?? LawSearch.DefaultDegree;
        long steps = options.Degree is null ? Effort.Syzygies.DefaultSearch : long.MaxValue;
        Budget.TryWithin(steps, () =>
        {
            while (findings.Settled < degree)
            {
                stages.Announce($"searching degree {findings.Settled + 1}");
                SettleNext(findings, search);
            }
        });
    }
}
