using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class RankCommand : InputCommand
{
    private readonly Option<ParameterDomain?> domain = OptionKinds.Domain("real");

    public RankCommand()
        : base(
            "rank",
            "Find the rank of a matrix of polynomials, for every value of its parameters.",
            new("MATRIX")
            {
                Description = "A file with a row on each line and commas between the entries, or - for standard input.",
            }
        ) => AddOptions(domain);

    public override IReadOnlyList<string> Examples =>
        ["conslaw rank examples/circulant.txt", "printf 'a, b\\nb, a\\n' | conslaw rank - --domain positive"];

    protected override bool HasValueOptions => false;

    protected override Func<Invocation, Answer> Read(string path, Terminal terminal)
    {
        ParametricMatrix matrix =
            path == "-" ? ParametricMatrix.Load(terminal.OpenInput(), "stdin") : ParametricMatrix.Load(path);
        return request =>
        {
            CaseOptions options = request.Options<CaseOptions>() with { Domain = request.Call.GetValue(domain) };
            RankResult result = matrix.Rank(options, request.Progress, request.Cancellation);
            return new(result.ToString(request.Format), IsPartial: result.Limit is not null);
        };
    }
}
