using System.CommandLine;

namespace ConsLaw.Cli.Commands;

/// <summary>The options that make <c>reduce</c> a reduction by time scales.</summary>
internal sealed class ApproximationOptionSet
{
    private const string Automatic = "auto";

    private readonly Option<string[]> quasiSteady = OptionKinds.Names(
        "--qss",
        $"NAME,...|{Automatic}",
        "Put these variables at quasi-steady state, or with auto choose what is fast."
    );
    private readonly Option<string[]> fastReactions = OptionKinds.Names(
        "--fast-reactions",
        "NAME,...",
        "Put these reactions at equilibrium."
    );
    private readonly Option<double?> error = OptionKinds.Positive(
        "--error",
        "E",
        "The error to allow with those two, as a share of each variable's size; 0.05 by default."
    );
    private readonly Option<bool> allowsRules = new("--implicit")
    {
        Description = "Keep fast equations without a closed form as algebraic rules.",
        Arity = ArgumentArity.Zero,
    };

    public Option[] All => [quasiSteady, fastReactions, error, allowsRules];

    /// <summary>Whether the user has set a bound on the error, which the answer must then meet.</summary>
    public bool HasBound(ParseResult call) => call.GetValue(error) is not null;

    /// <summary>Null if nothing is to be fast.</summary>
    /// <exception cref="UsageException">Only the options that qualify such a reduction were given.</exception>
    public ApproximationOptions? Read(Request request)
    {
        ParseResult call = request.Call;
        string[] variables = call.GetValue(quasiSteady) ?? [];
        string[] reactions = call.GetValue(fastReactions) ?? [];
        if (variables.Length == 0 && reactions.Length == 0)
        {
            if (Array.Find(All, option => call.GetResult(option) is { Implicit: false }) is { } idle)
                throw new UsageException($"{idle.Name} needs something fast. Add --qss auto, or name what is fast.");
            return null;
        }

        ApproximationOptions defaults = request.Options<ApproximationOptions>();
        return defaults with
        {
            QuasiSteady = [.. variables.Where(name => name != Automatic)],
            Automatic = variables.Contains(Automatic),
            FastReactions = reactions,
            ErrorBound = call.GetValue(error) ?? defaults.ErrorBound,
            Implicit = call.GetValue(allowsRules),
        };
    }
}
