using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class BalanceCommand : ModelCommand
{
    private readonly Option<string?> explain = new("--explain")
    {
        HelpName = "SPECIES",
        Description = "Show a minimal set of reactions that makes this species from nothing.",
    };
    private readonly Option<string[]> ignore = OptionKinds.Names(
        "--ignore",
        "REACTION,...",
        "Leave these reactions out, besides exchanges and growth."
    );

    public BalanceCommand()
        : base("balance", "Decide whether the inner reactions conserve mass, and show the masses or the leak.") =>
        AddOptions(explain, ignore);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw balance examples/leaky-glycolysis.ant",
            "conslaw balance examples/leaky-glycolysis.ant --explain ADP --format json",
            "conslaw balance examples/leaky-glycolysis.ant --ignore kinase",
        ];

    protected override OutputFormat[] Formats => [OutputFormat.Text, OutputFormat.Json, OutputFormat.Csv];

    protected override Answer Compute(Request request)
    {
        BalanceOptions options = request.Options<BalanceOptions>() with
        {
            Explain = request.Call.GetValue(explain),
            Ignore = request.Call.GetValue(ignore) ?? [],
        };
        return new(
            MassBalance.Of(request.Model, options, request.Progress, request.Cancellation).ToString(request.Format)
        );
    }
}
