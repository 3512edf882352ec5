using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class BranchesCommand : ModelCommand
{
    private readonly Option<int?> degree = OptionKinds.WholeNumber(
        "--degree",
        "D",
        "The highest degree of a law; 4 by default, or less for over 6 variables or where that takes long.",
        FindOptions.MaxDegree
    );
    private readonly Option<ParameterDomain?> domain = OptionKinds.Domain("positive");

    private readonly Option<string[]> vary = OptionKinds.Names(
        "--vary",
        "NAME,...",
        "Split on these parameters only. The others are generic, or take their values with --numeric."
    );

    private readonly Option<BranchMethod?> method = OptionKinds.Choice(
        "--method",
        "The algorithm; rank by default, which misses no condition. "
            + "cgs gives the laws of whole branches of a Gröbner system.",
        ("rank", BranchMethod.Rank),
        ("cgs", BranchMethod.Cgs)
    );

    public BranchesCommand()
        : base("branches", "Find the parameter values at which a model has more laws.") =>
        AddOptions(degree, domain, vary, method);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw branches examples/heavy-top.ant",
            "conslaw branches examples/henon-heiles.ant --degree 6",
            "conslaw branches examples/michaelis-menten.ant --domain real --degree 2 --method cgs",
        ];

    protected override bool HasTruncationOptions => true;

    protected override Answer Compute(Request request)
    {
        BranchOptions options = request.Options<BranchOptions>() with
        {
            Degree = request.Call.GetValue(degree),
            Domain = request.Call.GetValue(domain),
            Vary = request.Call.GetValue(vary) ?? [],
            Method = request.Call.GetValue(method) ?? BranchMethod.Rank,
        };
        BranchResult result = ConservationLaws.Branches(request.Model, options, request.Progress, request.Cancellation);
        return new(result.ToString(request.Format), IsPartial: result.Limit is not null);
    }
}
