using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class ReportCommand : ModelCommand
{
    private readonly Option<string?> output = OptionKinds.OutputFile();
    private readonly Option<int?> degree = OptionKinds.WholeNumber("--degree", "D", "The highest degree of the laws to find, as for find.", FindOptions.MaxDegree);
    private readonly Option<bool> unconditional = new("--unconditional") { Description = "Find only the laws that are free of parameters.", Arity = ArgumentArity.Zero };
    private readonly SimulationOptionSet simulation = new();
    private readonly Option time;
    private readonly Option<string?> solver = new("--solver") { HelpName = "z3|cvc5|none|PATH", Description = "The SMT solver for completeness, as for check." };
    private readonly Option<double?> solverTimeout = OptionKinds.Seconds("--solver-timeout", "The solver's time in all; 5 by default.");

    public ReportCommand()
        : base("report", "Write the laws, a trajectory, completeness and the reduced model on one web page.")
    {
        time = simulation.All.Single(option => option.Name == "--time");
        time.Description = "Simulate from time 0 to this time; by default 10, or longer for a slow model.";
        AddOptions([output, degree, unconditional, .. simulation.All, solver, solverTimeout]);
    }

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
            Duration = call.GetResult(time) is null ? null : given.Duration,
            Steps = given.Steps,
            Tolerance = given.Tolerance,
            Solver = call.GetValue(solver),
        };
        if (call.GetValue(solverTimeout) is { } seconds)
            options = options with { SolverTimeLimit = TimeSpan.FromSeconds(Math.Min(seconds, 1e6)) };
        var report = HtmlReport.Of(request.Model, options, request.Progress, request.Cancellation);
        return new(report.ToHtml(), IsPartial: report.Limit is not null) { Path = call.GetValue(output), Remarks = report.Limit is null ? [] : [$"The page is incomplete. {report.Limit}"] };
    }
}
