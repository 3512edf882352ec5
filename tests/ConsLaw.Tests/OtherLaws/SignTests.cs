using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.OtherLaws;

/// <summary>A logarithm is taken apart only under signs that the answer states, and that can hold.</summary>
public class SignTests
{
    private const string TakenAsPositive = "taken to stay positive";

    [Fact]
    public void ASumOfVariablesIsTakenAsPositiveAndTheAnswerSaysSo()
    {
        FindResult result = Find.In(Quotient("1 + v"), 1);

        result.AssertLaws("x + y");
        Assert.Contains(result.Assumptions, text =>
            text.EndsWith($"{TakenAsPositive}: u, v + 1.", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("1 + ln(v)")]
    [InlineData("v + ln(v)")]
    [InlineData("v + sin(v)")]
    [InlineData("1 + delay(v, 1)")]
    public void ADenominatorThatMayBeNegativeIsNot(string denominator)
    {
        FindResult result = Find.In(Quotient(denominator), 1);

        result.AssertLaws();
        Assert.DoesNotContain(result.Assumptions, text => text.Contains(TakenAsPositive, StringComparison.Ordinal));
    }

    // The rate of x is |u − 1|. If the roots were split it would be u − 1, and x + y a law.
    [Theory]
    [InlineData("1 + ln(v)")]
    [InlineData("1 + delay(v, 1)")]
    public void RootsOfTwoNegativeFactorsGiveNoFalseLaw(string factor)
    {
        string rate = $"sqrt((u - 1)/({factor}))*sqrt((u - 1)*({factor}))";

        Find.In($"x' = {rate}; y' = 1 - u; u' = 1 - u^2; v' = 1 - v", 1).AssertLaws();
    }

    private static string Quotient(string denominator) =>
        $"x' = ln(u/({denominator})); y' = ln({denominator}) - ln(u); u' = 1 - u; v' = 1 - v";
}
