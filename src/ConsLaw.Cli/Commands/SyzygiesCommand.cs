using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class SyzygiesCommand : ModelCommand
{
    private readonly Option<int?> degree = OptionKinds.WholeNumber(
        "--degree",
        "D",
        "Count the syzygies up to this degree, and compute only those; by default, all generators.",
        FindOptions.MaxDegree,
        least: 0
    );

    public SyzygiesCommand()
        : base("syzygies", "Find generators of the polynomial relations among the rates of a model.") =>
        AddOptions(degree);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw syzygies examples/michaelis-menten.ant",
            "conslaw syzygies examples/rock-paper-scissors.ant --degree 3 --format json",
        ];

    protected override Answer Compute(Request request)
    {
        SyzygyOptions options = request.Options<SyzygyOptions>() with { Degree = request.Call.GetValue(degree) };
        var module = SyzygyModule.Of(request.Model, options, request.Progress, request.Cancellation);
        return new(module.ToString(request.Format), IsPartial: module.Limit is not null);
    }
}
