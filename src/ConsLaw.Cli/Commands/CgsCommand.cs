using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class CgsCommand : ModelCommand
{
    private readonly Option<ParameterDomain?> domain = OptionKinds.Domain("positive");

    public CgsCommand()
        : base("cgs", "Split the parameters into branches, each with a Gröbner basis of the rates.") =>
        AddOptions(domain);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw cgs examples/michaelis-menten.ant",
            "conslaw cgs examples/michaelis-menten.ant --domain real --format json",
        ];

    protected override Answer Compute(Request request)
    {
        CaseOptions options = request.Options<CaseOptions>() with { Domain = request.Call.GetValue(domain) };
        var system = GroebnerSystem.Of(request.Model, options, request.Progress, request.Cancellation);
        return new(system.ToString(request.Format), IsPartial: system.Limit is not null);
    }
}
