using ConsLaw.Formats;
using ConsLaw.Models;
using ConsLaw.Reduction;
using ConsLaw.Reports;

namespace ConsLaw;

/// <summary>A law that eliminates no variable.</summary>
public sealed class UnusedLaw
{
    internal UnusedLaw(Law law, string reason) => (Law, Reason) = (law, reason);

    /// <summary>The law.</summary>
    public Law Law { get; }

    /// <summary>A clause on why not.</summary>
    public string Reason { get; }
}

/// <summary>A model from which its laws have eliminated variables. It has the same solutions as the original.</summary>
public sealed class ReducedModel
{
    internal ReducedModel(
        Model original,
        VectorField fast,
        ReduceOptions options,
        Eliminator elimination,
        IReadOnlyList<UnusedLaw> unused,
        Decision? fastCompleteness,
        string? limit
    )
    {
        (Original, Fast, Options, Elimination, Unused, FastCompleteness, Limit) = (
            original,
            fast,
            options,
            elimination,
            unused,
            fastCompleteness,
            limit
        );
        Totals = new OrderedDictionary<string, Law>(
            elimination.Totals.Select(total => KeyValuePair.Create(total.Name, total.Law))
        );
    }

    /// <summary>The laws that were used, by the names of their totals. An exact one is a parameter, and an approximate one a slow variable.</summary>
    public IReadOnlyDictionary<string, Law> Totals { get; }

    /// <summary>The rate of each variable that is left, in those variables, the parameters and the totals.</summary>
    public IReadOnlyDictionary<string, string> Equations =>
        field ??= new OrderedDictionary<string, string>(ReducedFormulas.Plain(this).Equations);

    /// <summary>Each eliminated variable, in the same symbols.</summary>
    public IReadOnlyDictionary<string, string> Eliminated =>
        field ??= new OrderedDictionary<string, string>(ReducedFormulas.Plain(this).Eliminated);

    /// <summary>The laws that eliminate nothing.</summary>
    public IReadOnlyList<UnusedLaw> Unused { get; }

    /// <summary>With a truncation, whether the laws are complete for the fast system, as a quasi-steady-state reduction needs; otherwise null.</summary>
    public Decision? FastCompleteness { get; }

    /// <summary>How far a simulation of this model is from one of the original; null unless this comes from <see cref="Validate"/>.</summary>
    public ReductionError? Error { get; private set; }

    /// <inheritdoc cref="FindResult.Limit"/>
    public string? Limit { get; }

    internal Model Original { get; }

    internal VectorField Fast { get; }

    internal VectorField Full => Fast.TimeScales?.Full ?? Fast;

    internal ReduceOptions Options { get; }

    internal Eliminator Elimination { get; }

    /// <summary>Eliminates a variable for each linear law, and for each other law that can be solved for one on the positive orthant.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The choices; by default, all laws that are found.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">The model or the options are at fault, or the choice of variables is impossible.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InsufficientMemoryException">The work does not fit the memory limit.</exception>
    public static ReducedModel Of(
        Model model,
        ReduceOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        ConservationLaws.RequireInRange(options.Degree);
        return options.Run(
            "The reduction",
            () => new Reducer(model, VectorField.Of(model, options), options, progress).Run(),
            cancellationToken
        );
    }

    /// <summary>The reduced system as a model, in which assignment rules give the eliminated variables.</summary>
    /// <exception cref="ModelException">It cannot be expressed as one.</exception>
    public Model ToModel() => ReducedFile.Of(ModelWriter.WithValues(Original, Options.Values), Full, Elimination);

    /// <summary>Simulates this model and the original, and returns this result with its <see cref="Error"/>.</summary>
    /// <inheritdoc cref="Trajectory.Of" path="/exception"/>
    public ReducedModel Validate(
        SimulationOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        var validated = (ReducedModel)MemberwiseClone();
        validated.Error = ReductionError.Between(
            Trajectory.Of(ModelWriter.WithValues(Original, Options.Values), options, progress, cancellationToken),
            Trajectory.Of(ToModel(), options, progress, cancellationToken)
        );
        return validated;
    }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw reduce</c> prints it.</summary>
    /// <exception cref="ModelException">The format is Singular, and the equations are not polynomials.</exception>
    public string ToString(OutputFormat format) => new ReductionReport(this).Write(format);
}
