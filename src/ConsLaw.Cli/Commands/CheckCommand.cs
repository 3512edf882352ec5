using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class CheckCommand : ModelCommand
{
    private readonly Option<string[]> laws = new("--law") { HelpName = "EXPR", Description = "A formula to check in place of the laws that are found. Repeatable." };
    private readonly Option<int?> degree = OptionKinds.WholeNumber("--degree", "D", "The highest degree of the laws to find, as for find.", FindOptions.MaxDegree);
    private readonly Option<bool> unconditional = new("--unconditional") { Description = "Find only the laws that are free of parameters.", Arity = ArgumentArity.Zero };
    private readonly Option<StateDomain?> domain = OptionKinds.Choice(
        "--domain", "Which steady states count; positive by default.", ("positive", StateDomain.Positive), ("nonnegative", StateDomain.Nonnegative));

    private readonly Option<string?> solver = new("--solver") { HelpName = "z3|cvc5|none|PATH", Description = "The SMT solver for what the built-in rules leave; by default one on the PATH." };
    private readonly Option<double?> solverTimeout = OptionKinds.Seconds("--solver-timeout", "The solver's time in all; 20 by default.");
    private readonly Option<string?> script = new("--emit-smt") { HelpName = "FILE", Description = "Also write the question of completeness in SMT-LIB." };

    public CheckCommand()
        : base("check", "Decide whether laws are conserved, independent and complete.") => AddOptions(laws, degree, unconditional, domain, solver, solverTimeout, script);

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
            Degree = call.GetValue(degree),
            Unconditional = call.GetValue(unconditional),
            Domain = call.GetValue(domain) ?? StateDomain.Positive,
            Solver = call.GetValue(solver),
        };
        if (call.GetValue(solverTimeout) is { } seconds)
            options = options with { SolverTimeLimit = TimeSpan.FromSeconds(Math.Min(seconds, 1e6)) };
        CheckResult result = ConservationLaws.Check(request.Model, options, request.Progress, request.Cancellation);
        return new(result.ToString(request.Format), IsPartial: result.Limit is not null)
        {
            Attachment = call.GetValue(script) is { } path ? (path, result.ToSmtLib()) : null,
        };
    }
}
