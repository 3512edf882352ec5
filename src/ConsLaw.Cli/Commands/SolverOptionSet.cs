using System.CommandLine;

namespace ConsLaw.Cli.Commands;

/// <summary>The options of every command that may ask an SMT solver.</summary>
internal sealed class SolverOptionSet(TimeSpan byDefault)
{
    // Over eleven days: a longer limit is none, and might overflow a timer.
    private const double MostSeconds = 1e6;

    private readonly Option<string?> solver = new("--solver")
    {
        HelpName = "z3|cvc5|none|PATH",
        Description = "The SMT solver for what the built-in rules leave; by default one on the PATH.",
    };
    private readonly Option<double?> timeout = OptionKinds.Seconds(
        "--solver-timeout",
        $"The solver's time in all; {byDefault.TotalSeconds} by default."
    );

    public Option[] All => [solver, timeout];

    public string? Solver(ParseResult call) => call.GetValue(solver);

    public TimeSpan TimeLimit(ParseResult call, TimeSpan? otherDefault = null) =>
        call.GetValue(timeout) is { } seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds))
            : otherDefault ?? byDefault;
}
