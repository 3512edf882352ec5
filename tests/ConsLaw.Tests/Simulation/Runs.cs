namespace ConsLaw.Tests.Simulation;

internal static class Runs
{
    public static Trajectory Of(Model model, SimulationOptions options) =>
        Trajectory.Of(model, options, null, TestContext.Current.CancellationToken);

    /// <summary>The value of a name at a time, with no output before it.</summary>
    public static double ValueAt(Model model, string name, double time, double tolerance = 1e-8)
    {
        Trajectory run = Of(
            model,
            new()
            {
                Duration = time,
                Steps = 1,
                Tolerance = tolerance,
            }
        );
        return run.Values[^1][run.Names.ToList().IndexOf(name)];
    }

    public static string RefusalOf(Model model) => Assert.Throws<ModelException>(() => Of(model, new())).Message;
}
