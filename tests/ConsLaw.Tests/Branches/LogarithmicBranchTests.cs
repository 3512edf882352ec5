namespace ConsLaw.Tests.Branches;

public class LogarithmicBranchTests
{
    [Fact]
    public void TheFoodChainMustBeBalanced()
    {
        BranchResult result = Branches("x' = a*x - b*x*y; y' = d*x*y - c*y - h*y*z; z' = g*y*z - f*z");

        Assert.True(result.HasAllLogarithmicBranches);
        LogarithmicBranch branch = Assert.Single(result.LogarithmicBranches);
        Assert.Contains(Assert.Single(branch.Condition.Zero), (string[])["a*g - b*f", "-a*g + b*f", "b*f - a*g"]);
        Assert.Equal(2, branch.Laws.Count);
    }

    [Fact]
    public void ThreeSpeciesNeedTwoEquations()
    {
        BranchResult result = Branches(
            "x' = x*(C*y + z + l); y' = y*(x + A*z + m); z' = z*(B*x + y + n)",
            ParameterDomain.Real
        );

        Assert.True(result.HasAllLogarithmicBranches);
        Assert.All(result.LogarithmicBranches, branch => Assert.True(branch.Condition.Zero.Count >= 2));
        Assert.Contains(result.LogarithmicBranches, branch => branch.Condition.Zero.Contains("A*B*C + 1"));
    }

    [Fact]
    public void ALawForAllParametersHasNoCondition()
    {
        LogarithmicBranch branch = Assert.Single(Branches("x' = a*x - b*x*y; y' = d*x*y - c*y").LogarithmicBranches);

        Assert.Equal("always", $"{branch.Condition}");
        Assert.Equal(["d*x + b*y - c*ln(x) - a*ln(y)"], branch.Laws);
    }

    [Fact]
    public void LinearLawsAreNotRepeated() =>
        Assert.Empty(Branches("x' = b*y - a*x; y' = a*x - b*y; z' = 0").LogarithmicBranches);

    private static BranchResult Branches(string model, ParameterDomain domain = ParameterDomain.Positive) =>
        ConservationLaws.Branches(Model.Parse(model), new() { Degree = 1, Domain = domain });
}
