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
    private readonly ApproximationOptionSet approximation = new();
    private readonly SimulationOptionSet simulation = new(
        defaultTime: "10, or with --qss the time in which the model settles or repeats,"
    );

    public ReduceCommand()
        : base("reduce", "Eliminate variables by the conservation laws, and by time scales.")
    {
        laws.HelpName = "NAME=EXPR";
        AddOptions([
            degree,
            unconditional,
            otherLaws,
            keep,
            eliminate,
            laws,
            .. approximation.All,
            to,
            output,
            validate,
            .. simulation.All,
        ]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw reduce examples/michaelis-menten.ant",
            "conslaw reduce examples/michaelis-menten.ant --keep S --validate",
            "conslaw reduce examples/michaelis-menten.ant --law \"Etot=E + ES\" --to sbml -o reduced.xml",
            "conslaw reduce examples/little-enzyme.ant --qss ES",
            "conslaw reduce examples/gene-expression.ant --qss auto --error 0.05 --time 5000",
        ];

    protected override bool HasTruncationOptions => true;

    protected override OutputFormat[] Formats => [.. base.Formats, OutputFormat.Csv];

    protected override Answer Compute(Request request) =>
        approximation.Read(request) is { } options ? ByTimeScales(request, options) : ByLaws(request);

    private Answer ByTimeScales(Request request, ApproximationOptions options)
    {
        ParseResult call = request.Call;
        Option[] ofLawsAlone = [degree, unconditional, otherLaws, eliminate, laws, .. simulation.OfAccuracy];
        if (Array.Find(ofLawsAlone, option => call.GetResult(option) is { Implicit: false }) is { } idle)
            throw new UsageException($"{idle.Name} does not apply to a reduction by time scales. Leave it out.");

        options = options with { Duration = simulation.Time(call), Keep = call.GetValue(keep) ?? [] };
        ApproximateModel reduced;
        try
        {
            reduced = ApproximateModel.Of(request.Model, options, request.Progress, request.Cancellation);
        }
        catch (TimeoutException limit)
        {
            return new("", IsPartial: true) { Remarks = [Application.MessagePrefix + limit.Message] };
        }

        bool hasBound = options.Automatic || approximation.HasBound(call) || call.GetValue(validate);
        bool fallsShort = reduced.Limit is not null || (hasBound && !(reduced.Error <= options.ErrorBound));
        if (call.GetValue(to) is not { } format)
            return new(reduced.ToString(request.Format), fallsShort) { Path = call.GetValue(output) };

        string?[] remarks = [.. reduced.Steps, .. reduced.Remarks, reduced.Limit];
        return new(reduced.ToModel().ToString(format), fallsShort)
        {
            Path = call.GetValue(output),
            Remarks = [.. remarks.OfType<string>()],
        };
    }

    private Answer ByLaws(Request request)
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
