using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class ReportCommand : ModelCommand
{
    private readonly Option<string?> output = OptionKinds.OutputFile();
    private readonly Option<int?> degree = OptionKinds.LawDegree();
    private readonly Option<bool> unconditional = OptionKinds.Unconditional();
    private readonly Option<bool> timeDependent = OptionKinds.TimeDependent();
    private readonly SimulationOptionSet simulation = new(defaultTime: "10, or longer for a slow model,");
    private readonly SolverOptionSet solver = new(new ReportOptions().SolverTimeLimit);

    public ReportCommand()
        : base("report", "Write the laws, a trajectory, completeness and the reduced model on one web page.") =>
        AddOptions([output, degree, unconditional, timeDependent, .. simulation.All, .. solver.All]);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw report examples/michaelis-menten.ant -o report.html",
            "conslaw report examples/transport-and-dose.ant --time 30 -o report.html",
            "conslaw report examples/slow-release.ant --small delta --time 200 -o report.html",
        ];

    protected override bool HasFormatOption => false;

    protected override bool HasTruncationOptions => true;

    protected override Answer Compute(Request request)
    {
        ParseResult call = request.Call;
        SimulationOptions given = simulation.Read(request);
        ReportOptions options = request.Options<ReportOptions>() with
        {
            Degree = call.GetValue(degree),
            Unconditional = call.GetValue(unconditional),
            TimeDependent = call.GetValue(timeDependent),
            Duration = simulation.Time(call),
            Steps = given.Steps,
            Tolerance = given.Tolerance,
            Solver = solver.Solver(call),
            SolverTimeLimit = solver.TimeLimit(call),
        };
        var report = HtmlReport.Of(request.Model, options, request.Progress, request.Cancellation);
        return new(report.ToHtml(), IsPartial: report.Limit is not null)
        {
            Path = call.GetValue(output),
            Remarks = report.Limit is null ? [] : [$"The page is incomplete. {report.Limit}"],
        };
    }
}
