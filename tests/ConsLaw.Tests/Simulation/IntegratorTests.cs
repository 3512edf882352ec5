namespace ConsLaw.Tests.Simulation;

public class IntegratorTests
{
    private const string Oscillator = "x' = y; y' = -x; x = 0; y = 1";

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-6)]
    [InlineData(1e-8)]
    [InlineData(1e-10)]
    [InlineData(1e-13)]
    public void TheErrorAtEveryOutputFollowsTheTolerance(double tolerance)
    {
        Trajectory run = Runs.Of(Model.Parse(Oscillator), new() { Steps = 1000, Tolerance = tolerance });

        Assert.All(run.Times.Zip(run.Values), output =>
            Assert.Equal(Math.Sin(output.First), output.Second[0], 100 * tolerance)
        );
    }

    [Theory]
    [InlineData("x' = -1e9*(x - cos(time)) - sin(time); x = 5", 10, -0.8390715290764524)]
    [InlineData("x' = -1e12*k*(x - 2); x = 1; k = 0\nat time > 1e6: k = 1", 2e6, 2)]
    [InlineData("x' = 1 - sqrt(x); x = 0", 100, 1)]
    [InlineData("x' = 1 - sqrt(x); x = 1e-100", 100, 1)]
    public void StiffSolutionsAreKnown(string model, double time, double expected) =>
        Assert.Equal(expected, Runs.ValueAt(Model.Parse(model), "x", time), 1e-6);

    // Every species turns into every other, so the factors are dense, and are kept while the step changes.
    [Fact]
    public void ADenseNetworkHasItsKnownSolution()
    {
        const int Count = 120;
        IEnumerable<int> all = Enumerable.Range(0, Count);
        string total = $"total := {string.Join(" + ", all.Select(i => $"x{i}"))}\n";
        string equations = string.Concat(
            all.Select(i => $"x{i}' = 1e4*(total - {Count}*x{i}) - x{i}*total/100; x{i} = {i}\n")
        );

        // The total follows T' = −T²/100, and is soon shared equally.
        double start = all.Sum();
        Assert.Equal(start / (1 + (start / 100)) / Count, Runs.ValueAt(Model.Parse(total + equations), "x0", 1), 1e-6);
    }

    [Fact]
    public void OutputTimesChangeNoStep()
    {
        var model = Model.Parse(Oscillator);

        Assert.Equal(Runs.Of(model, new() { Steps = 1 }).Values[^1], Runs.Of(model, new() { Steps = 5000 }).Values[^1]);
    }

    [Fact]
    public void ACallerCanBoundTheSteps()
    {
        double? Reached(long steps) =>
            Assert
                .Throws<ModelException>(() => Runs.Of(Model.Parse(Oscillator), new() { MostSteps = steps }))
                .TimeReached;

        Assert.Equal(Reached(50), Reached(50));
        Assert.True(Reached(50) < Reached(100));
    }

    [Fact]
    public void APowerOfAValueJustBelowZeroLeavesOtherRatesAlone()
    {
        // The pulse adds 0.08 to y + z, and the slow loss is a small difference of the large terms of z's rate.
        var model = Model.Parse("x' = -5*x; y' = 1e3*(z - y) + x^2.5; z' = 1e3*(y - z) - 1e-4*z; x = 1; y = 0; z = 1");
        Assert.Equal(0.54 * Math.Exp(-0.5), Runs.ValueAt(model, "z", 1e4), 1e-5);
    }

    [Fact]
    public void StepsAllocateNothing()
    {
        var model = Model.Parse("x' = y; y' = -x - y*piecewise(1, x > 5, 0); x = 0; y = 1");
        long Allocated(double duration)
        {
            var integration = new ConsLaw.Simulation.Integration(
                model,
                new() { Duration = duration },
                new Dictionary<int, double>()
            );
            long before = GC.GetAllocatedBytesForCurrentThread();
            integration.AdvanceTo(duration, _ => true);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The longer run takes some 30,000 steps.
        Assert.InRange(Allocated(10) + Allocated(1000), 0, 30_000);
    }
}
