using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reports;

public class CautionTests
{
    private const string Exchange = "x' = y - a*x; y' = b*x - y\n";

    [Theory]
    [InlineData("a = 2; b = a", "sets b = a.")]
    [InlineData("c = 2; a = c; b = 3*c - 4", "sets a = c, b = 3*c - 4.")]
    [InlineData("a = 2; c := a; b = c", "sets b = c.")]
    public void ATieBetweenParametersIsNamedBeforeTheProof(string values, string tie)
    {
        string text = Find.In(Exchange + values, 1).ToString();

        Assert.InRange(
            text.IndexOf(tie, StringComparison.Ordinal),
            0,
            text.IndexOf("Proved", StringComparison.Ordinal)
        );
        Assert.Single(text.Split('\n'), line => line.StartsWith("Assumption", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a = 2; b = 2", false)]
    [InlineData("a = 2; c = 1; b = 2*c", false)]
    [InlineData("a = 2; b := a", false)]
    [InlineData("a = 2; b = a", true)]
    public void NothingIsAssumedWhereNoTieIsDropped(string values, bool isNumeric) =>
        Assert.Empty(Find.In(Exchange + values, 1, new() { Numeric = isNumeric }).Assumptions);
}
