using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class ConvertCommand : ModelCommand
{
    private readonly Option<ModelFormat?> to = OptionKinds.Choice(
        "--to",
        "The format to write.",
        ("antimony", ModelFormat.Antimony),
        ("sbml", ModelFormat.Sbml),
        ("singular", ModelFormat.Singular)
    );

    private readonly Option<string?> output = OptionKinds.OutputFile();

    public ConvertCommand()
        : base("convert", "Write a model, as it was understood, in another format.")
    {
        to.Required = true;
        AddOptions(to, output);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw convert examples/michaelis-menten.ant --to sbml",
            "conslaw convert examples/heavy-top.ant --to singular --set A=2",
        ];

    protected override bool HasFormatOption => false;

    protected override Answer Compute(Request request)
    {
        ModelFormat format = request.Call.GetValue(to)!.Value;
        string text = request.Model.ToString(format, request.Options<AnalysisOptions>(), request.Cancellation);
        return new(text) { Path = request.Call.GetValue(output) };
    }
}
