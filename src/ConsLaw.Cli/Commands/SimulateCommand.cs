using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class SimulateCommand : ModelCommand
{
    private readonly SimulationOptionSet simulation = new();
    private readonly Option<string?> output = OptionKinds.OutputFile();

    public SimulateCommand()
        : base("simulate", "Integrate a model, and write its trajectory as CSV.") =>
        AddOptions([.. simulation.All, output]);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw simulate examples/michaelis-menten.ant --time 50",
            "conslaw simulate examples/michaelis-menten.ant --set S=2 --steps 10 -o run.csv",
        ];

    protected override bool HasFormatOption => false;

    protected override Answer Compute(Request request)
    {
        var trajectory = Trajectory.Of(request.Model, simulation.Read(request), request.Progress, request.Cancellation);
        return new(trajectory.ToCsv())
        {
            Path = request.Call.GetValue(output),
            Remarks = [.. trajectory.Warnings.Select(warning => $"Warning: {warning}")],
        };
    }
}
