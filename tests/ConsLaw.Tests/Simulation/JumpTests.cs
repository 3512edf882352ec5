namespace ConsLaw.Tests.Simulation;

public class JumpTests
{
    [Theory]
    [InlineData("x' = piecewise(1000, time > 500 && time < 500.001, 0); x = 0", 1)]
    [InlineData("x' = piecewise(500, abs(time - 517) < 0.001, 0); x = 0", 1)]
    [InlineData("x' = piecewise(500, (time - 517)^2 < 1e-6, 0); x = 0", 1)]
    [InlineData("x' = 100*exp(-(100*(time - 517))^2); x = 0", 1.7724538509055159)]
    [InlineData("x' = 5*(tanh(1000*(time - 517)) - tanh(1000*(time - 517.1))); x = 0", 1)]
    [InlineData("x' = 100*max(0, 1 - 100*abs(time - 517)); x = 0", 1)]
    [InlineData("x' = piecewise(1, sin(time) > cos(0.001), 0); x = 0", 0.318)]
    [InlineData("x' = piecewise(1, time % 10 < 0.001, 0); x = 0", 0.1)]
    [InlineData("x' = ceiling(sin(pi*time/10)/2); x = 0", 500)]
    [InlineData("x' = floor(time)/1000; x = 0", 499.5)]
    [InlineData("x' = 1/ceiling(x); x = 0.5", 44.2333333333)]
    [InlineData("x' = piecewise(-sqrt(x), x > 0, 0); x = 1", 0)]
    [InlineData("x' = 0; x = 0\nat time == 517.3: x = 1", 1)]
    [InlineData("y' = 1; y = 0; x' = piecewise(500, abs(y - 517) < 0.001, 0); x = 0", 1)]
    [InlineData("x' = 0; x = 0; y' = 1; y = 0\nat max(0, y - 517): x = time", 517)]
    public void NoPulseIsMissed(string model, double expected) =>
        Assert.Equal(expected, Runs.ValueAt(Model.Parse(model), "x", 1000), 1e-6 * Math.Max(expected, 1));

    [Theory]
    [InlineData(
        "x' = 0; x = 0; v' = piecewise(1e4, time > 5 && time < 6, 0); v = 0.5\nat v > 1: v = 0, x = x + 1",
        10_000
    )]
    [InlineData("x' = 0; x = 0; next = 5\nat time >= next && x < 500: x = x + 1, next = next + 1e-9", 500)]
    [InlineData("x' = 0; x = 0\nat 3 after sin(100*time) > 0.5, fromTrigger=false: x = x + 1", 112)]
    public void EachEventOfABurstFiresOnce(string model, int expected) =>
        Assert.Equal(expected, Runs.ValueAt(Model.Parse(model), "x", 10));

    [Theory]
    [InlineData(">=", 1)]
    [InlineData(">", 0)]
    public void AnOutputAtTheTimeOfAnEventFollowsItsTrigger(string relation, double expected)
    {
        Trajectory run = Runs.Of(Model.Parse($"x' = 0; x = 0\nat time {relation} 5: x = 1"), new() { Steps = 2 });

        Assert.Equal([0, expected, 1], run.Values.Select(row => row[0]));
    }

    [Fact]
    public void AWaveInABranchThatIsNotTakenCostsNoSteps()
    {
        var model = Model.Parse("x' = piecewise(sin(1e6*time), time > 20, 1); x = 0");

        Assert.Equal(10, Runs.Of(model, new() { MostSteps = 200 }).Values[^1][0], 1e-9);
    }

    [Fact]
    public void SwitchingWithoutEndIsRefused() =>
        Assert.Contains(
            "fails at time 1:",
            Runs.RefusalOf(Model.Parse("x' = piecewise(-1, x > 0, 1); x = 1")),
            StringComparison.Ordinal
        );
}
