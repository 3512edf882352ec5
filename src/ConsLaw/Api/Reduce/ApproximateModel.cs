using ConsLaw.Models;
using ConsLaw.Reduction.Slow;
using ConsLaw.Reports;

namespace ConsLaw;

/// <summary>
/// A model in which the fast variables follow the slow ones at once. Its solutions are near those of the original, by
/// an error that is measured for the model's values and up to one time.
/// </summary>
public sealed class ApproximateModel
{
    internal ApproximateModel(Approximation result) => Result = result;

    /// <summary>The rate of each variable that is left. It may name what is eliminated, and the abbreviations.</summary>
    public IReadOnlyDictionary<string, string> Equations => field ??= InPlainNotation(Formulas.Equations);

    /// <summary>The formula of each eliminated variable, each after those that it needs.</summary>
    public IReadOnlyDictionary<string, string> Eliminated => field ??= InPlainNotation(Formulas.Eliminated);

    /// <summary>The new parameters and slow variables, as functions of the original variables.</summary>
    public IReadOnlyDictionary<string, string> Totals => field ??= InPlainNotation(Formulas.Totals);

    /// <summary>The names that stand for parts of the other formulas.</summary>
    public IReadOnlyDictionary<string, string> Abbreviations => field ??= InPlainNotation(Formulas.Definitions);

    /// <summary>A sentence for each step of the reduction.</summary>
    public IReadOnlyList<string> Steps => field ??= [.. Text.Steps()];

    /// <summary>
    /// The largest difference from the original in any of its variables, over that variable's largest size, at 100 equal
    /// steps up to <see cref="Duration"/> with time 0 left out. Null if the model lacks values.
    /// </summary>
    public double? Error => Result.IsMeasured ? Result.Candidate.Error.Relative : null;

    /// <summary>The time up to which the error was measured.</summary>
    public double Duration => Result.Workspace.Yardstick.Options.Duration;

    /// <summary>Sentences on the error, and on what else a user of <see cref="ToModel"/> should know.</summary>
    public IReadOnlyList<string> Remarks => field ??= [.. Text.Warnings, .. Text.Remarks()];

    /// <summary>A sentence on the limit that ended the choice early, or null. The result holds all the same.</summary>
    public string? Limit => Result.Limit;

    internal Approximation Result { get; }

    internal SlowSystem Formulas => field ??= new(Result.Workspace, Result.Candidate.Model);

    internal ApproximationText Text => field ??= new(this);

    /// <summary>Reduces a model by its time scales, after its linear laws.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">What is fast; by default it is chosen automatically, for an error of at most 5%.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early, with the best reduction so far if there is one.</param>
    /// <exception cref="ModelException">
    /// The model or the options are at fault, the model cannot be simulated, or what was named as fast has no steady
    /// state that attracts and can be solved for.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled before there was any reduction.</exception>
    /// <exception cref="InsufficientMemoryException">The work does not fit the memory limit.</exception>
    /// <exception cref="TimeoutException">Simulating the model takes more than the default work.</exception>
    public static ApproximateModel Of(
        Model model,
        ApproximationOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new() { Automatic = true };
        return new(
            options.Run("The reduction", () => new TimeScaleReducer(model, options, progress).Run(), cancellationToken)
        );
    }

    /// <summary>The reduced system as a model, in which assignment rules give the eliminated variables.</summary>
    public Model ToModel() => Result.Candidate.Model.Model;

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw reduce --qss</c> prints it.</summary>
    /// <exception cref="ModelException">The format is Singular.</exception>
    public string ToString(OutputFormat format) => new ApproximationReport(this).Write(format);

    private OrderedDictionary<string, string> InPlainNotation(IEnumerable<NamedFormula> formulas) =>
        new(new PolynomialText(Formulas.Symbols).Printer.Write(formulas));
}
