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
    /// Each of the <see cref="CheckOptions.Unknowns"/> as a formula in the parameters and the free unknowns, which
    /// stand for themselves. Null if there are no unknowns, or no values make the formula a law.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Solution { get; internal init; }

    /// <summary>
    /// Whether the Jacobian of the rates and the laws has full column rank at every steady state, for all positive
    /// values of the parameters that are symbols.
    /// </summary>
    public Decision Complete { get; internal init; } = null!;

    /// <summary>Whether the Jacobian of the laws has full row rank at every such steady state.</summary>
    public Decision Independent { get; internal init; } = null!;

    /// <summary>
    /// If the laws are dependent, a subset that is independent, and to which no other was shown to fit; otherwise null.
    /// It is also null if a law is not a polynomial.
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
    /// <exception cref="ModelException">A rate or a gradient is not rational, or may have a pole.</exception>
    public string ToSmtLib()
    {
        VectorField rational = Field.WithoutUnknowns(Model, "SMT-LIB");
        Polynomial[] conserved = [.. Laws.Select(entry => entry.Law?.Value).OfType<Polynomial>()];
        var place = new SourcePlace("--emit-smt");
        if (GradientRow.ObstacleAmong(Laws) is { } obstacle)
            throw new ModelException(place, obstacle, "Leave that law out");
        Cell[][] otherRows = GradientRow.Among(Laws);
        if (otherRows.Length > 0 && Options.Domain == StateDomain.Nonnegative)
            throw new ModelException(place, "a law may be undefined where a variable is zero", "Use --domain positive");
        var question = RankQuestion.Of(rational, conserved, completeness: true, otherRows);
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

    /// <summary>Whether the derivative has been verified to be exactly zero.</summary>
    public bool IsConserved => Derivative is null;

    /// <summary>
    /// The law, with denominators in the parameters cleared; null if the formula is not conserved, or is an
    /// <see cref="OtherLaw"/>.
    /// </summary>
    public Law? Law { get; }

    /// <summary>The law, if the formula is conserved and is not a polynomial over a product of variables.</summary>
    public OtherLaw? OtherLaw { get; internal init; }

    /// <summary>The rate of change of the formula, cleared if it is a polynomial; null if it is conserved.</summary>
    public string? Derivative { get; }

    internal GradientRow? Gradient { get; init; }

    /// <summary>The terms of a derivative with functions, between which an identity may have been missed.</summary>
    internal IReadOnlyList<Expression> DoubtfulTerms { get; init; } = [];

    internal bool MayBeConserved => Cancelling.AtSeveralStates(DoubtfulTerms);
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
