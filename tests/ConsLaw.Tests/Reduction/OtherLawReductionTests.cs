namespace ConsLaw.Tests.Reduction;

public class OtherLawReductionTests
{
    private const string Sir = "S' = -b*S*I; I' = b*S*I - g*I; R' = g*I; b = 2; g = 1; S = 0.99; I = 0.01; R = 0";

    [Fact]
    public void SirBecomesOneEquation()
    {
        ReducedModel reduced = Reduce(Sir);

        Assert.Equal("exp((T2 - b*R)/g)", reduced.Eliminated["S"]);
        Assert.Equal("g*(T1 - R - exp((T2 - b*R)/g))", Assert.Single(reduced.Equations).Value);
        Assert.Equal(
            2,
            ReducedModel.Of(Model.Parse(Sir), null, null, TestContext.Current.CancellationToken).Equations.Count
        );
    }

    [Theory]
    [InlineData(Sir, 1)]
    [InlineData(
        "S' = -b*S*I/(S + I + R); I' = b*S*I/(S + I + R) - g*I; R' = g*I; b = 2; g = 1; S = 90; I = 10; R = 0",
        1
    )]
    [InlineData("A' = -p*A; B' = p*A - q*B; C' = q*B; p = 0.7; q = 0.2; A = 1; B = 0; C = 0", 1)]
    [InlineData("x' = -a*x; y' = -b*y; a = 0.3; b = 0.5; x = -1; y = 2", 1)]
    [InlineData("x' = -exp(-E)*x*y; y' = x*y; E = 1; x = 1; y = 2", 1)]
    public void TheReducedModelBehavesLikeTheOriginal(string model, int left)
    {
        ReducedModel reduced = Reduce(model).Validate(null, null, TestContext.Current.CancellationToken);

        Assert.Equal(left, reduced.Equations.Count);
        Assert.InRange(reduced.Error!.Relative, 0, 1e-5);
    }

    [Theory]
    [InlineData("x' = x*(1 - y); y' = y*(x - 1); x = 2; y = 1", "can be solved")]
    [InlineData("q' = w; w' = -sin(q); q = 1; w = 0", "can be solved")]
    [InlineData("x' = -a*x; y' = -b*y; a = 1; b = 2; x = 0; y = 1", "not shown that x > 0")]
    [InlineData("x' = -a*x; y' = -b*y; a = 0; b = 0; x = 1; y = 1", "can be solved")]
    [InlineData(Sir + "\nlockdown: at time > 1: b = 1", "the event lockdown")]
    public void ALawThatIsNotSafeIsLeft(string model, string reason) =>
        Assert.Contains(reason, Assert.Single(Reduce(model).UnusedOtherLaws).Value, StringComparison.Ordinal);

    [Fact]
    public void TheUserChoosesTheLawsAndWhatStays()
    {
        Dictionary<string, string> laws = new() { ["N"] = "S + I + R", ["H"] = "S + I - g*ln(S)/b" };

        ReducedModel reduced = Reduce(Sir, new() { Laws = laws, Keep = ["S"] });

        Assert.Equal("H - S + g*ln(S)/b", reduced.Eliminated["I"]);
        Assert.Equal(["S"], reduced.Equations.Keys);
    }

    private static ReducedModel Reduce(string model, ReduceOptions? options = null) =>
        ReducedModel.Of(
            Model.Parse(model),
            (options ?? new()) with
            {
                OtherLaws = true,
            },
            null,
            TestContext.Current.CancellationToken
        );
}
