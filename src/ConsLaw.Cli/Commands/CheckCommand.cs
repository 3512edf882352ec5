using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class CheckCommand : ModelCommand
{
    // Who gives a formula waits first of all to hear whether it is conserved.
    private static readonly TimeSpan SolverTimeForGivenLaws = TimeSpan.FromSeconds(4);

    private readonly Option<string[]> laws = new("--law")
    {
        HelpName = "EXPR",
        Description =
            "A formula to check in place of the laws that are found. Repeatable. "
            + $"The solver then gets {SolverTimeForGivenLaws.TotalSeconds} seconds by default.",
    };
    private readonly Option<string[]> unknowns = OptionKinds.Names(
        "--unknown",
        "NAME,...",
        "Solve for these coefficients, which enter the formula of --law linearly."
    );
    private readonly Option<bool> otherLaws = new("--other-laws")
    {
        Description = "Without --law, also take the laws that are not polynomials.",
    };
    private readonly Option<int?> degree = OptionKinds.LawDegree();
    private readonly Option<bool> unconditional = OptionKinds.Unconditional();
    private readonly Option<StateDomain?> domain = OptionKinds.Choice(
        "--domain",
        "Which steady states count; positive by default.",
        ("positive", StateDomain.Positive),
        ("nonnegative", StateDomain.Nonnegative)
    );

    private readonly SolverOptionSet solver = new(new CheckOptions().SolverTimeLimit);
    private readonly Option<string?> script = new("--emit-smt")
    {
        HelpName = "FILE",
        Description = "Also write the question of completeness in SMT-LIB.",
    };

    public CheckCommand()
        : base("check", "Decide whether laws are conserved, independent and complete.") =>
        AddOptions([laws, unknowns, otherLaws, degree, unconditional, domain, .. solver.All, script]);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw check examples/rock-paper-scissors.ant",
            "conslaw check examples/michaelis-menten.ant --domain nonnegative",
            "conslaw check examples/michaelis-menten.ant --law \"E + ES\" --law \"S + P\"",
        ];

    protected override bool HasTruncationOptions => true;

    protected override Answer Compute(Request request)
    {
        ParseResult call = request.Call;
        CheckOptions options = request.Options<CheckOptions>() with
        {
            Laws = call.GetValue(laws) ?? [],
            Unknowns = call.GetValue(unknowns) ?? [],
            OtherLaws = call.GetValue(otherLaws),
            Degree = call.GetValue(degree),
            Unconditional = call.GetValue(unconditional),
            Domain = call.GetValue(domain) ?? StateDomain.Positive,
            Solver = solver.Solver(call),
            SolverTimeLimit = solver.TimeLimit(call, call.GetValue(laws) is [_, ..] ? SolverTimeForGivenLaws : null),
        };
        CheckResult result = ConservationLaws.Check(request.Model, options, request.Progress, request.Cancellation);
        return new(result.ToString(request.Format), IsPartial: result.Limit is not null)
        {
            Attachment = call.GetValue(script) is { } path ? (path, result.ToSmtLib()) : null,
        };
    }
}
