using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class VerifyCommand : ModelCommand
{
    private readonly Argument<string> certificate = new("CERTIFICATE")
    {
        Description = "A file written by find --certificate.",
    };

    public VerifyCommand()
        : base("verify", "Check a certificate's laws and proof again, without any search.")
    {
        Arguments.Add(certificate);
        AddOptions();
    }

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw verify examples/michaelis-menten.ant proof.json",
            "conslaw find examples/michaelis-menten.ant --certificate proof.json",
        ];

    protected override bool HasValueOptions => false;

    protected override Answer Compute(Request request)
    {
        FindResult result = ConservationLaws.VerifyFile(
            request.Model,
            request.Call.GetRequiredValue(certificate),
            request.Shared,
            request.Cancellation
        );
        return new(result.ToString(request.Format));
    }
}
