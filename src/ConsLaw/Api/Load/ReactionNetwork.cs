using ConsLaw.Models;

namespace ConsLaw;

/// <summary>
/// A polynomial system written as x' = S·v, with an integer matrix S and monomial rates v. The product is exactly the
/// system.
/// </summary>
public sealed class ReactionNetwork
{
    private ReactionNetwork(Model model, VectorField field) =>
        (Model, Symbols, Species, Reactions) = (
            model,
            field.Symbols,
            [.. field.Symbols.Variables.Select(variable => variable.Name)],
            Stoichiometry.Of(field)
        );

    /// <summary>The variables, in the model's order: the rows of S.</summary>
    public IReadOnlyList<string> Species { get; }

    /// <summary>
    /// The columns of S with their rates. Neither they nor their order depend on the order of the equations.
    /// </summary>
    public IReadOnlyList<NetworkReaction> Reactions { get; }

    internal Model Model { get; }

    internal SymbolTable Symbols { get; }

    /// <summary>
    /// The network of a model whose rates are polynomials in the variables; negative powers are allowed.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The values to put in; by default, parameters stay symbols.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">A rate is not such a polynomial, or the options are at fault.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InsufficientMemoryException">The network does not fit the memory limit.</exception>
    public static ReactionNetwork Of(
        Model model,
        AnalysisOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        return options.Run(
            "The network",
            () => new ReactionNetwork(model, options.FieldOf(model).WithoutUnknowns(model, "a network")),
            cancellationToken
        );
    }

    /// <summary>The network as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The network in a format, as <c>conslaw network</c> prints it.</summary>
    public string ToString(OutputFormat format) => new Reports.NetworkReport(this).Write(format);
}
