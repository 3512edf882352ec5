using System.CommandLine;
using System.CommandLine.Parsing;

namespace ConsLaw.Cli.Commands;

internal sealed class FindCommand : ModelCommand
{
    private readonly Option<int?> degree = OptionKinds.LawDegree();

    private readonly Option<FindMethod?> method = OptionKinds.Choice(
        "--method",
        "The algorithm; auto by default. syzygy is a second route to the same laws, "
            + "and module a quick look that proves nothing about the rest.",
        ("auto", FindMethod.Auto),
        ("syzygy", FindMethod.Syzygy),
        ("module", FindMethod.Module)
    );

    private readonly Option<bool> unconditional = OptionKinds.Unconditional();
    private readonly Option<bool> moieties = new("--moieties")
    {
        Description = "Also list every minimal non-negative linear law.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<bool> polynomial = new("--polynomial")
    {
        Description = "Look for linear, monomial and polynomial laws alone.",
        Arity = ArgumentArity.Zero,
    };
    private readonly Option<bool> timeDependent = OptionKinds.TimeDependent();
    private readonly Option<string?> certificate = new("--certificate")
    {
        HelpName = "FILE",
        Description = "Also write the laws and the data of their proof, for conslaw verify.",
    };

    public FindCommand()
        : base("find", "Find the conservation laws of a model: linear, polynomial, rational, logarithmic and others.")
    {
        AddOptions(degree, method, unconditional, moieties, polynomial, timeDependent, certificate);
        Validators.Add(RefuseTimeWithoutOtherLaws);
        Validators.Add(RefuseCertificateWithoutProof);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw find examples/michaelis-menten.ant",
            "conslaw find examples/heavy-top.ant --degree 4 --set A=2 --set B=2 --set C=1",
            "echo \"x' = a*y; y' = -b*x\" | conslaw find - --format json",
        ];

    protected override bool HasTruncationOptions => true;

    protected override OutputFormat[] Formats => [.. base.Formats, OutputFormat.Csv];

    protected override Answer Compute(Request request)
    {
        FindOptions options = request.Options<FindOptions>() with
        {
            Degree = request.Call.GetValue(degree),
            Method = request.Call.GetValue(method) ?? FindMethod.Auto,
            Unconditional = request.Call.GetValue(unconditional),
            Polynomial = request.Call.GetValue(polynomial),
            TimeDependent = request.Call.GetValue(timeDependent),
            Moieties = request.Call.GetValue(moieties),
        };
        FindResult result = ConservationLaws.Find(request.Model, options, request.Progress, request.Cancellation);
        var answer = new Answer(result.ToString(request.Format), IsPartial: result.Limit is not null)
        {
            Remarks = request.Format == OutputFormat.Csv ? [.. BesideMatrix(result)] : [],
        };
        if (request.Call.GetValue(certificate) is { } path && result.ToCertificate() is { } text)
            return answer with { Attachment = (path, text) };
        return answer;
    }

    // CSV has no place for these.
    private static IEnumerable<string> BesideMatrix(FindResult result)
    {
        int others =
            result.Laws.Count(law => law.Kind != LawKind.Linear) + result.OtherLaws.Count + result.TimeLaws.Count;
        if (others > 0)
            yield return $"Laws that are not linear are left out: {others}. The other formats give them.";
        if (result.Laws.Any(law => law is { Kind: LawKind.Linear, IsParametric: true }))
            yield return "Coefficients that hold parameters are given at the model's values, where it has those.";
        if (result.Laws.Any(law => !law.IsExact || law.BrokenBy.Count > 0))
            yield return "Some laws are approximate, or events change them. The other formats say which.";
        if (result.Limit is { } limit)
            yield return $"Incomplete: {limit}";
    }

    private void RefuseTimeWithoutOtherLaws(CommandResult call)
    {
        bool IsGiven(Option option) => call.GetResult(option) is { Implicit: false };
        bool isOtherMethod =
            call.GetResult(method)?.Tokens is [var word]
            && !word.Value.Equals("auto", StringComparison.OrdinalIgnoreCase);
        if (IsGiven(timeDependent) && (IsGiven(polynomial) || isOtherMethod))
            call.AddError("--time-dependent needs the search for other laws. Leave out --polynomial and --method.");
    }

    // A validator sees the words of an option, and not yet its value.
    private void RefuseCertificateWithoutProof(CommandResult call)
    {
        if (call.GetResult(certificate) is null || call.GetResult(method)?.Tokens is not [var word])
            return;
        if (word.Value.Equals("module", StringComparison.OrdinalIgnoreCase))
            call.AddError("--method module proves nothing that --certificate could hold. Use another method.");
    }
}
