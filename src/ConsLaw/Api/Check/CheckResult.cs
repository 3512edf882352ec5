using ConsLaw.Completeness;
using ConsLaw.Models;

namespace ConsLaw;

/// <summary>Whether some laws are conserved, independent and complete.</summary>
public sealed class CheckResult
{
    internal CheckResult(Model model, VectorField field, CheckOptions options) =>
        (Model, Field, Options) = (model, field, options);

    /// <summary>The laws that were given or found. The verdicts are about those that are conserved.</summary>
    public IReadOnlyList<CheckedLaw> Laws { get; internal init; } = [];

    /// <summary>
    /// Whether the Jacobian of the rates and the laws has full column rank at every steady state, for all positive
    /// values of the parameters that are symbols.
    /// </summary>
    public Decision Complete { get; internal init; } = null!;

    /// <summary>Whether the Jacobian of the laws has full row rank at every such steady state.</summary>
    public Decision Independent { get; internal init; } = null!;

    /// <summary>
    /// If the laws are dependent, a subset that is independent, and to which no other was shown to fit; otherwise null.
    /// </summary>
    public IReadOnlyList<Law>? IndependentSubset { get; internal init; }

    /// <inheritdoc cref="FindResult.Assumptions"/>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <inheritdoc cref="FindResult.Limit"/>
    public string? Limit { get; internal init; }

    internal Model Model { get; }

    internal VectorField Field { get; }

    internal CheckOptions Options { get; }

    /// <summary>An SMT-LIB script that is satisfiable exactly if the laws are not complete.</summary>
    /// <exception cref="ModelException">A rate is not a rational function.</exception>
    public string ToSmtLib()
    {
        VectorField rational = Field.WithoutUnknowns(Model, "SMT-LIB");
        Polynomial[] conserved = [.. Laws.Select(entry => entry.Law?.Value).OfType<Polynomial>()];
        var question = RankQuestion.Of(rational, conserved, completeness: true);
        return new SolverScripts(question, withBoundary: Options.Domain == StateDomain.Nonnegative).RankDrops();
    }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw check</c> prints it.</summary>
    public string ToString(OutputFormat format) => new Reports.CheckReport(this).Write(format);
}

/// <summary>A formula that was tested for being conserved.</summary>
public sealed class CheckedLaw
{
    internal CheckedLaw(string expression, Law? law, string? derivative) =>
        (Expression, Law, Derivative) = (expression, law, derivative);

    /// <summary>The formula as it was given or found.</summary>
    public string Expression { get; }

    /// <summary>The law, with denominators in the parameters cleared; null if the formula is not conserved.</summary>
    public Law? Law { get; }

    /// <summary>The rate of change of that cleared formula; null if it is conserved.</summary>
    public string? Derivative { get; }
}

/// <summary>A verdict with its grounds.</summary>
public sealed class Decision
{
    internal Decision(Verdict verdict, string reason) => (Verdict, Reason) = (verdict, reason);

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; }

    /// <summary>Why, in a sentence. For <see cref="Verdict.Unknown"/> it also says what may help.</summary>
    public string Reason { get; }

    /// <summary>For <see cref="Verdict.No"/>, a steady state that shows it.</summary>
    public Witness? Witness { get; internal init; }

    /// <summary>
    /// For <see cref="Verdict.Vacuous"/>, the reactions or fluxes that cannot all be at rest, if those are the reason.
    /// </summary>
    public IReadOnlyList<string> ForcedBy { get; internal init; } = [];
}
