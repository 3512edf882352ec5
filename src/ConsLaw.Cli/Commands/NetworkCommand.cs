namespace ConsLaw.Cli.Commands;

internal sealed class NetworkCommand : ModelCommand
{
    public NetworkCommand()
        : base("network", "Write a polynomial system as a stoichiometric matrix times monomial rates.") => AddOptions();

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw network examples/michaelis-menten.ant",
            "conslaw network examples/michaelis-menten.ant --numeric --format sympy",
        ];

    protected override Answer Compute(Request request) =>
        new(
            ReactionNetwork
                .Of(request.Model, request.Options<AnalysisOptions>(), request.Cancellation)
                .ToString(request.Format)
        );
}
