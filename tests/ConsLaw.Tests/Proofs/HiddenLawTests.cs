using ConsLaw.Laws;
using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

/// <summary>
/// The searches for proofs are told that there is no law but the linear ones, where there is. They must not agree.
/// </summary>
public class HiddenLawTests
{
    private const int Systems = 12;
    private const int HighestDegree = 3;

    [Fact]
    public void ALawByAnIdentityBetweenFunctions() =>
        RandomAlgebra.ForSeeds(2 * Systems, random =>
            AssertNoProof(PlantedExchange.ByIdentity(random).Text, degree: 1)
        );

    [Theory]
    [InlineData("1/#", 2)]
    [InlineData("@/(1 + #^2)", 3)]
    [InlineData("1/tan(arctan(#))", 2)]
    public void ANonlinearPolynomial(string factor, int degree) =>
        RandomAlgebra.ForSeeds(Systems, random => AssertNoProof(PlantedExchange.Of(random, factor).Text, degree));

    [Theory]
    [InlineData("@*#")]
    [InlineData("#^n")]
    [InlineData("exp(#^2)")]
    public void ALogarithmOrAnotherFunction(string factor) => RandomAlgebra.ForSeeds(Systems, random =>
        {
            string model = PlantedExchange.Of(random, factor).Text;
            Assert.True(ProveWithLinearLaws(model).Covered != Covered.AnalyticLaws, model);
        });

    [Fact]
    public void WithoutTheLawTheSameSearchesSucceed()
    {
        int analytic = 0;
        RandomAlgebra.ForSeeds(2 * Systems, random =>
        {
            PlantedExchange system = PlantedExchange.ByIdentity(random);
            Findings findings = ProveWithLinearLaws(system.Leaking);
            bool isAnalytic = findings.Covered == Covered.AnalyticLaws;
            Assert.NotEqual(0, findings.ExhaustiveUpTo);
            Assert.True(isAnalytic || !system.IsReversible, system.Leaking);
            analytic += isAnalytic ? 1 : 0;
        });

        Assert.InRange(analytic, Systems / 2, 2 * Systems);
    }

    [Fact]
    public void FindClaimsNothingWhereTheGeneratorsMissAnIdentity()
    {
        int missed = 0;
        RandomAlgebra.ForSeeds(Systems, random =>
        {
            string model = PlantedExchange.ByIdentity(random).Text;
            FindResult result = Find.In(model, 1);
            bool isListed = result.Laws.Any(law => law.Degree == 1 && law.Expression.Contains('x'));
            Assert.True(isListed || result.ExhaustiveUpTo == 0, model);
            Assert.True(isListed || result.OtherLaws.Count > 0 || !result.IsAnalyticallyExhaustive, model);
            missed += isListed ? 0 : 1;
        });

        Assert.InRange(missed, Systems / 2, Systems);
    }

    private static void AssertNoProof(string model, int degree)
    {
        Findings findings = ProveWithLinearLaws(model);
        Assert.True(findings.Covered == Covered.Nothing, model);
        Assert.True(Math.Max(findings.Reach, findings.RealReach) < degree, model);
    }

    // Without generators, every function is an unknown one, and no identity is seen.
    private static Findings ProveWithLinearLaws(string model)
    {
        var options = new FindOptions { Degree = HighestDegree };
        var field = VectorField.Of(Model.Parse(model), options);
        var findings = new Findings(field, options);
        findings.Accept(LinearLaws.Of(field, findings.Scalars, findings.Assumptions).Basis);
        for (int degree = 1; degree <= HighestDegree; degree++)
            findings.Settle(Integer.Binomial(findings.Laws.Count + degree, degree) - 1);

        findings.Rates = new(field, normal: null, findings);
        var prover = new Prover(findings.Rates, options, new(null));
        prover.TryFirst();
        prover.TryLast();
        return findings;
    }
}
