using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class ReduceCommand : ModelCommand
{
    private readonly Option<int?> degree = OptionKinds.LawDegree();
    private readonly Option<bool> unconditional = OptionKinds.Unconditional();
    private readonly Option<string[]> keep = OptionKinds.Names("--keep", "NAME,...", "Variables that must stay.");
    private readonly Option<string[]> eliminate = OptionKinds.Names(
        "--eliminate",
        "NAME,...",
        "Variables that must go."
    );
    private readonly Option<Dictionary<string, string>> laws = OptionKinds.Assignments(
        "--law",
        "A total's name and its law, in place of the laws that are found. Repeatable."
    );
    private readonly Option<ModelFormat?> to = OptionKinds.Choice(
        "--to",
        "Write the reduced model as a model file.",
        ("antimony", ModelFormat.Antimony),
        ("sbml", ModelFormat.Sbml)
    );
    private readonly Option<string?> output = OptionKinds.OutputFile();
    private readonly Option<bool> validate = new("--validate")
    {
        Description = "Simulate both models, and report the largest difference.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<bool> otherLaws = new("--other-laws")
    {
        Description = "Also eliminate by laws that are not polynomials, where they can be solved safely.",
        Arity = ArgumentArity.Zero,
    };
    private readonly SimulationOptionSet simulation = new();

    public ReduceCommand()
        : base("reduce", "Eliminate variables by the conservation laws.")
    {
        laws.HelpName = "NAME=EXPR";
        AddOptions([degree, unconditional, otherLaws, keep, eliminate, laws, to, output, validate, .. simulation.All]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw reduce examples/michaelis-menten.ant",
            "conslaw reduce examples/michaelis-menten.ant --keep S --validate",
            "conslaw reduce examples/michaelis-menten.ant --law \"Etot=E + ES\" --to sbml -o reduced.xml",
        ];

    protected override bool HasTruncationOptions => true;

    protected override Answer Compute(Request request)
    {
        ParseResult call = request.Call;
        ReduceOptions options = request.Options<ReduceOptions>() with
        {
            Degree = call.GetValue(degree),
            Unconditional = call.GetValue(unconditional),
            OtherLaws = call.GetValue(otherLaws),
            Keep = call.GetValue(keep) ?? [],
            Eliminate = call.GetValue(eliminate) ?? [],
            Laws = call.GetValue(laws) ?? [],
        };
        var reduced = ReducedModel.Of(request.Model, options, request.Progress, request.Cancellation);
        if (call.GetValue(validate))
        {
            // The reduced model has the values that were set already.
            SimulationOptions run = simulation.Read(request) with { Values = new Dictionary<string, string>() };
            reduced = reduced.Validate(run, request.Progress, request.Cancellation);
        }

        bool fallsShort = reduced.Limit is not null || reduced.Error is { Passed: false };
        if (call.GetValue(to) is not { } format)
            return new(reduced.ToString(request.Format), fallsShort) { Path = call.GetValue(output) };

        // A model file has no place for these.
        string?[] remarks = [reduced.SignAssumption, reduced.EventAssumption, reduced.Error?.ToString(), reduced.Limit];
        return new(reduced.ToModel().ToString(format, null, request.Cancellation), fallsShort)
        {
            Path = call.GetValue(output),
            Remarks =
            [
                .. reduced.Unused.Select(unused => unused.ToString()),
                .. reduced.UnusedOtherLaws.Select(unused => $"Not used: {unused.Key}, because {unused.Value}."),
                .. remarks.OfType<string>(),
            ],
        };
    }
}
