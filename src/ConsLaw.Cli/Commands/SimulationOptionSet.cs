using System.CommandLine;

namespace ConsLaw.Cli.Commands;

/// <summary>The options of every command that integrates a model.</summary>
internal sealed class SimulationOptionSet(string defaultTime = "10")
{
    private const int MostSteps = 10_000_000;

    private readonly Option<double?> time = OptionKinds.Positive(
        "--time",
        "T",
        $"Simulate from time 0 to this time; {defaultTime} by default."
    );
    private readonly Option<int?> steps = OptionKinds.WholeNumber(
        "--steps",
        "N",
        "The number of intervals between output times; 100 by default.",
        MostSteps
    );
    private readonly Option<double?> tolerance = OptionKinds.Positive(
        "--tolerance",
        "E",
        "The integrator's relative error in a step; 1e-8 by default."
    );

    public Option[] All => [time, steps, tolerance];

    /// <summary>All but the time.</summary>
    public Option[] OfAccuracy => [steps, tolerance];

    public double? Time(ParseResult call) => call.GetValue(time);

    public SimulationOptions Read(Request request)
    {
        SimulationOptions defaults = request.Options<SimulationOptions>();
        return defaults with
        {
            Duration = Time(request.Call) ?? defaults.Duration,
            Steps = request.Call.GetValue(steps) ?? defaults.Steps,
            Tolerance = request.Call.GetValue(tolerance) ?? defaults.Tolerance,
        };
    }
}
