using ConsLaw.Formats;
using ConsLaw.Models;
using ConsLaw.Reduction;
using ConsLaw.Reduction.Formulas;
using ConsLaw.Reduction.Solving;
using ConsLaw.Reports;

namespace ConsLaw;

/// <summary>A model from which its laws have eliminated variables. It has the same solutions as the original.</summary>
public sealed class ReducedModel
{
    internal ReducedModel(Model original, VectorField fast, ReduceOptions options, Elimination elimination)
    {
        (Original, Fast, Options, Elimination) = (original, fast, options, elimination);
        Totals = new OrderedDictionary<string, Law>(
            elimination.Totals.Select(total => KeyValuePair.Create(total.Name, total.Law))
        );
    }

    /// <summary>
    /// The laws that were used, by the names of their totals. An exact one is a parameter, and an approximate one a
    /// slow variable.
    /// </summary>
    public IReadOnlyDictionary<string, Law> Totals { get; }

    /// <summary>The same for laws that are not polynomials. It is empty unless they were asked for.</summary>
    public IReadOnlyDictionary<string, OtherLaw> OtherTotals =>
        field ??= new OrderedDictionary<string, OtherLaw>(
            Elimination.Others.Select(other => KeyValuePair.Create(other.Total, other.Law))
        );

    /// <summary>Those of such laws that eliminate nothing, each with a clause on why.</summary>
    public IReadOnlyDictionary<OtherLaw, string> UnusedOtherLaws => Elimination.UnusedOthers;

    /// <summary>The rate of each variable that is left, in those variables, the parameters and the totals.</summary>
    public IReadOnlyDictionary<string, string> Equations => field ??= InPlainNotation(SelfContained.Equations);

    /// <summary>Each eliminated variable, in the same symbols.</summary>
    public IReadOnlyDictionary<string, string> Eliminated => field ??= InPlainNotation(SelfContained.Eliminated);

    /// <summary>The laws that eliminate nothing.</summary>
    public IReadOnlyList<UnusedLaw> Unused { get; internal init; } = [];

    /// <summary>
    /// Where a divisor or a root is safe only because of signs, a sentence on the values for which the reduction holds;
    /// otherwise null.
    /// </summary>
    public string? SignAssumption =>
        Elimination.DependOnSigns.Count == 0
            ? null
            : $"Solving for {string.Join(", ", Elimination.DependOnSigns.Select(Full.NameOf))} needs initial values, "
                + "parameters and totals with the signs that they have in the model, and positive ones where it has none.";

    /// <summary>Where the laws need certain events never to coincide, a sentence on that; otherwise null.</summary>
    public string? EventAssumption { get; internal init; }

    /// <summary>
    /// With a truncation, whether the laws are complete for the fast system, as a quasi-steady-state reduction needs;
    /// otherwise null.
    /// </summary>
    public Decision? FastCompleteness { get; internal init; }

    /// <summary>
    /// How far a simulation of this model is from one of the original; null unless this comes from
    /// <see cref="Validate"/>.
    /// </summary>
    public ReductionError? Error { get; private set; }

    /// <inheritdoc cref="FindResult.Limit"/>
    public string? Limit { get; internal init; }

    internal Model Original { get; }

    internal VectorField Fast { get; }

    internal VectorField Full => Fast.TimeScales?.Full ?? Fast;

    internal ReduceOptions Options { get; }

    internal Elimination Elimination { get; }

    internal ReducedSystem Readable => field ??= ReducedSystem.Readable(Original, Full, Elimination);

    internal ReducedSystem SelfContained => field ??= ReducedSystem.SelfContained(Original, Full, Elimination);

    /// <summary>
    /// Eliminates a variable for each linear law, and for each other law that can be solved for one along the whole
    /// solution.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The choices; by default, all laws that are found.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">
    /// The model or the options are at fault, or the choice of variables is impossible.
    /// </exception>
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
            () => new Reducer(model, options.FieldOf(model), options, progress).Run(),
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
        Model reduced = ToModel();
        var original = Trajectory.Of(
            ModelWriter.WithValues(Original, Options.Values),
            options,
            progress,
            cancellationToken
        );
        var validated = (ReducedModel)MemberwiseClone();
        try
        {
            var trajectory = Trajectory.Of(reduced, options, progress, cancellationToken);
            validated.Error = ReductionError.Between(original, trajectory, options.Tolerance);
        }
        catch (ModelException failure) when (failure.TimeReached is { } time)
        {
            validated.Error = ReductionError.NotIntegrable(time);
        }

        return validated;
    }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw reduce</c> prints it.</summary>
    /// <exception cref="ModelException">The format is Singular, and the equations are not polynomials.</exception>
    public string ToString(OutputFormat format) => new ReductionReport(this).Write(format);

    private OrderedDictionary<string, string> InPlainNotation(IEnumerable<NamedFormula> formulas) =>
        new(SelfContained.RationalPrinter.Write(formulas));
}
