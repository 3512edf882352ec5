using System.CommandLine;

namespace ConsLaw.Cli.Commands;

internal sealed class NetworkCommand : ModelCommand
{
    private readonly Option<bool> reactions = new("--reactions")
    {
        Description = "Give the matrix of the model's own reactions, even where its rates are polynomials.",
        Arity = ArgumentArity.Zero,
    };

    public NetworkCommand()
        : base("network", "Write the stoichiometric matrix: of monomial rates, or else of the model's reactions.") =>
        AddOptions(reactions);

    public override IReadOnlyList<string> Examples =>
        [
            "conslaw network examples/michaelis-menten.ant",
            "conslaw network examples/michaelis-menten.ant --numeric --format sympy",
            "conslaw network examples/gene-expression.ant --reactions --format csv",
        ];

    protected override OutputFormat[] Formats => [.. base.Formats, OutputFormat.Csv];

    protected override Answer Compute(Request request)
    {
        AnalysisOptions options = request.Options<AnalysisOptions>();
        if (request.Call.GetValue(reactions))
            return new(StoichiometricMatrix.Of(request.Model, options).ToString(request.Format));
        try
        {
            return new(ReactionNetwork.Of(request.Model, options, request.Cancellation).ToString(request.Format));
        }
        catch (ModelException) when (OwnMatrix(request.Model, options) is { } matrix)
        {
            return new(matrix.ToString(request.Format));
        }
    }

    private static StoichiometricMatrix? OwnMatrix(Model model, AnalysisOptions options)
    {
        try
        {
            return StoichiometricMatrix.Of(model, options);
        }
        catch (ModelException)
        {
            return null;
        }
    }
}
