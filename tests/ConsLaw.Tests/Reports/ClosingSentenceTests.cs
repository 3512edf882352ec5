using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reports;

/// <summary>The last line of an answer may be all that is read, so it claims no more than the proof does.</summary>
public class ClosingSentenceTests
{
    private const string PredatorAndPrey = "x' = a*x - b*x*y; y' = c*x*y - d*y";

    [Theory]
    [InlineData("A -> B; a*A - b*B", "nothing else is conserved, unless the parameters take special values.")]
    [InlineData("x' = 1 - x - x*y; y' = x*y - 2*y + 1/(1 + x^2)", "nothing is conserved, singular formulas aside.")]
    [InlineData("A -> B; ; B -> C; ", "these are all the laws that hold whatever the rates are.")]
    [InlineData(
        "A -> B; a*exp(A); B -> C; k*B",
        "no other polynomial is conserved, unless the parameters take special values; other laws are not ruled out."
    )]
    [InlineData(
        "A -> B; exp(A); B -> C; B",
        "no other polynomial of degree up to 4 is conserved; other laws are not ruled out."
    )]
    [InlineData("A -> B; z*A; 0 = z^3 + z - A", "nothing else was found, which does not prove that there is nothing.")]
    public void ItSaysHowMuchIsProved(string model, string closing) => AssertCloses(model, closing);

    [Theory]
    [InlineData("x' = piecewise(1, x > 1, 2)", "nothing is conserved on every piece.")]
    [InlineData("x' = 1 + sqrt((x - 1)^2)", "nothing is conserved wherever the rates are defined.")]
    [InlineData("x' = 2 + sin(time)", "nothing is conserved at all times.")]
    [InlineData("x' = delay(x, 1)", "nothing is conserved for every history.")]
    [InlineData(
        "x' = ln(K - x)",
        "nothing is conserved wherever the rates are defined, except perhaps in some range of the parameters."
    )]
    [InlineData(
        "x' = y; y' = piecewise(-x, x > 1, -2*x)",
        "no polynomial of degree up to 4 is conserved on every piece; other laws are not ruled out."
    )]
    public void ItCarriesTheConditionsOfTheProof(string model, string closing) => AssertCloses(model, closing);

    // The law is time − ∫ exp(−x²) dx, which is analytic and is not found.
    [Fact]
    public void NothingIsClaimedOfLawsThatHoldTheTime()
    {
        FindResult result = Find.In("x' = exp(x^2)", options: new() { TimeDependent = true });

        Assert.Contains("no law without the time", result.AnalyticProof, StringComparison.Ordinal);
        Assert.Equal("In short: nothing without the time in it is conserved.", LastLine(result));
    }

    [Fact]
    public void ALawWithParametersIsNeitherDeniedNorCalledTooLargeWhereNoneIsWanted()
    {
        FindResult result = Find.In(PredatorAndPrey, options: new() { Unconditional = true });

        Assert.Empty(result.OtherLaws);
        Assert.DoesNotContain("too large", result.ToString(), StringComparison.Ordinal);
        Assert.StartsWith("In short: no polynomial free of parameters is", LastLine(result), StringComparison.Ordinal);
    }

    private static void AssertCloses(string model, string closing)
    {
        FindResult found = Find.In(model);

        Assert.Equal($"In short: {closing}", LastLine(found));
        Assert.Equal(LastLine(found), LastLine(Proving.Verify(model, found.Certified())));
    }

    private static string LastLine(FindResult result) => result.ToString().TrimEnd().Split('\n')[^1];
}
