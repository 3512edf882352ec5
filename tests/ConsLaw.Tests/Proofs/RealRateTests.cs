using ConsLaw.Laws.Proofs;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

/// <summary>Known answers for the proofs about rates that are not rational, and about laws of any kind.</summary>
public class RealRateTests
{
    private const int All = Proof.AllDegrees;
    private const string Drain = "; B -> C; k*B";
    private const string Supply = "; z' = a - b*z";

    /// <summary>A model for each kind of proof, with the degree and whether it covers all analytic laws.</summary>
    public static TheoryData<string, string, int, bool> Examples =>
        new()
        {
            { "A -> B; V*A^n/(K^n + A^n)" + Drain, "Special(TimeScale)", All, false },
            { "A -> B; a*exp(A)" + Drain, "Local(TimeScale)", All, false },
            { "A -> B; piecewise(a*A, A > 1, b*A^2)" + Drain, "Local(TimeScale)", All, false },
            { "A -> B; a*delay(A, 1)" + Drain, "Local(TimeScale)", All, false },
            { "A -> B; " + Drain + "; C -> D; h*C", "Local(TimeScale)", All, false },
            { "x' = y^n; y' = z; z' = 1 + x^2", "Special(Squeeze)", 4, false },
            // Each piece has a quadratic law of its own.
            { "x' = y; y' = piecewise(-x, x > 1, -2*x)", "Local(), Sample", 4, false },
            { "x' = -exp(x); y' = exp(y)", "TimeScale, Sample, Directions", 4, true },
            { "A + A -> C + A; a*A^2; A -> 2 B; b*A; B + C -> C; c*B*C", "Remainder", All, false },
            { "x' = time; y' = 1", "Directions", All, true },
            { "A -> B; ; B -> C; ; C -> A; ", "Directions", All, true },
            { "x' = a*y*z; y' = b*z*x; z' = c*x*y", "Directions, Closure", All, true },
            { "A -> B; a*exp(A) - b*B; B -> C; c*B - d*C", "Basin", All, true },
            { "x' = 1 - x - x*y; y' = x*y - 2*y + 1/(1 + x^2)", "Attractor, Basin", All, true },
            { "x' = x*(z - x); y' = 2*y*(z - x)" + Supply, "Attractor, Feedback", All, true },
            { "x' = y*(z - x); y' = -x*(z - x)" + Supply, "Feedback, Closure", All, true },
            { "x' = x*(z - x); y' = k*y*(z - x)" + Supply, "TimeScale, Feedback", All, true },
            // The equilibrium is on the boundary, where an analytic law may be singular.
            { "A -> B; a*A*exp(-time)" + Drain, "Basin", All, false },
        };

    [Theory]
    [MemberData(nameof(Examples))]
    public void EachKindOfProofIsFoundAndVerified(string model, string kinds, int degree, bool isAnalytic)
    {
        FindResult found = Find.In(model);
        string certificate = found.ToCertificate()!;
        FindResult verified = Proving.Verify(model, certificate);

        Assert.Equal((kinds, degree, isAnalytic), Outcome(found));
        Assert.Equal(Outcome(found), Outcome(verified));
        Assert.Equal(isAnalytic, found.AnalyticProof is not null);
        Assert.Equal(found.AnalyticProof, verified.AnalyticProof);
        Assert.Equal(found.Dimensions, verified.Dimensions);
        Assert.DoesNotContain(found.Assumptions, sentence =>
            sentence.Contains("in counting the laws", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("exp(-K*x)", "Proved: for generic values of the parameters, there is no")]
    [InlineData("x^n/(1 + x^n)", "Proved: for generic values of the parameters, there is no")]
    [InlineData("sqrt(K + x)", "Proved: for generic positive values of the parameters, there is no")]
    [InlineData("ln(K - x)", "that holds for all values of the parameters and wherever the rates are defined.")]
    [InlineData("piecewise(1, x > K, 2)", "that holds for all values of the parameters and on every piece.")]
    [InlineData("2 + sin(time)", "that holds at all times.")]
    [InlineData("1/delay(x, 1)", "that holds for every history.")]
    public void TheClaimSaysWhatALawMustHoldFor(string inflow, string claim)
    {
        string model = $"x' = {inflow} - x; y' = x - y^2";
        FindResult found = Find.In(model);

        Assert.All([found, Proving.Verify(model, found.Certified())], result =>
            Assert.Contains(claim, result.ToString(), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void ASearchForPolynomialsClaimsNothingAboutOtherLaws()
    {
        FindResult result = Find.In("x' = a*y*z; y' = b*z*x; z' = c*x*y", options: new() { Polynomial = true });

        Assert.Equal((All, false), (result.ExhaustiveUpTo, result.IsAnalyticallyExhaustive));
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(2, true)]
    public void AfterAProofByAnEquilibriumALargeSystemIsSearchedOnlyOnRequest(int? degree, bool isSearched)
    {
        FindResult result = Find.In("x' = 1 - x; y' = 1 - y; u' = x*y - u; v' = u^2 - v; w' = v^2 - w", degree);

        Assert.True(result.IsAnalyticallyExhaustive);
        Assert.Equal(isSearched, result.OtherLaws.Count > 0);
    }

    private static (string Kinds, int Degree, bool IsAnalytic) Outcome(FindResult result) =>
        (result.KindsOfProof(), result.ExhaustiveUpTo, result.IsAnalyticallyExhaustive);
}
