using ConsLaw.Algebra.Comprehensive;
using ConsLaw.Algebra.Real;
using ConsLaw.Branches;
using ConsLaw.Laws;
using ConsLaw.Models;
using ConsLaw.Reports;

namespace ConsLaw;

/// <summary>Parameter points at which one list of polynomials specialises to a Gröbner basis.</summary>
public sealed class GroebnerBranch
{
    private readonly SymbolTable symbols;

    internal GroebnerBranch(SystemBranch branch, SymbolTable symbols)
    {
        this.symbols = symbols;
        Condition = new(branch.Where, symbols);
        Polynomials = branch.Basis;
        Sums = branch.Sums;
    }

    /// <summary>Where the branch holds.</summary>
    public ParameterCondition Condition { get; }

    /// <summary>
    /// By ascending leading term, and expanded unless that would take many megabytes. No leading coefficient vanishes
    /// on the branch. The zero ideal has no element.
    /// </summary>
    public IReadOnlyList<string> Basis => [.. Polynomials.Select(new PolynomialText(symbols).With(Sums).Expanded)];

    internal IReadOnlyList<Polynomial> Polynomials { get; }

    /// <inheritdoc cref="GenericBasis.Sums"/>
    internal IReadOnlyList<Polynomial> Sums { get; }
}

/// <summary>A comprehensive Gröbner system of the ideal of a model's rates.</summary>
public sealed class GroebnerSystem
{
    private const string NoteOnNumerators =
        "Some rates divide by variables. The ideal is that of the numerators, in lowest terms for generic parameters.";

    private GroebnerSystem(Model model, SymbolTable symbols) => (Model, Symbols) = (model, symbols);

    /// <summary>The parameter points that are covered.</summary>
    public ParameterDomain Domain { get; private init; }

    /// <summary>
    /// The variables, greatest first. Monomials are ordered by degree, and then reverse lexicographically.
    /// </summary>
    public IReadOnlyList<string> Order =>
        [.. Enumerable.Range(0, Symbols.VariableCount).Select(variable => Symbols[variable].Name)];

    /// <summary>
    /// The generic one first. Exactly one holds at each point of the domain that is not excluded; in a partial result,
    /// at most one.
    /// </summary>
    public IReadOnlyList<GroebnerBranch> Branches { get; private init; } = [];

    /// <summary>
    /// Denominators of the rates. No branch holds at a parameter point where one is zero for all values of the
    /// variables.
    /// </summary>
    public IReadOnlyList<string> Excluded { get; private init; } = [];

    /// <summary>What the answer takes for granted, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; private init; } = [];

    /// <summary>
    /// A sentence on the cancellation or size limit that ended the work early, or null if none did. A partial result is
    /// still true.
    /// </summary>
    public string? Limit { get; private init; }

    internal Model Model { get; }

    internal SymbolTable Symbols { get; }

    /// <summary>
    /// The system of a model with rational rates. A rate that divides by a variable gives the ideal its numerator.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">
    /// The domain and the values to put in; by default all parameters are positive symbols.
    /// </param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early, with the branches finished by then.</param>
    /// <exception cref="ModelException">A rate is not a rational function, or the options are at fault.</exception>
    public static GroebnerSystem Of(
        Model model,
        CaseOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        ParameterDomain domain = options.Domain ?? ParameterDomain.Positive;
        using Budget budget = options.Begin(cancellationToken);
        var stages = new Stages(progress);
        var symbols = new SymbolTable([], []);
        var branches = new List<GroebnerBranch>();
        var excluded = new List<string>();
        var assumptions = new List<string>();
        string? limit = stages.Run(() =>
        {
            stages.Announce("expanding the rates");
            VectorField field = options.FieldOf(model).WithoutUnknowns(model, "a Gröbner system");
            symbols = field.Symbols;
            assumptions.AddRange(field.Assumptions);
            Stages.Limit(options.UnlessTimed(Effort.Cases.DefaultSystem), "--timeout", () => Split(field));
        });
        return new(model, symbols)
        {
            Domain = domain,
            Branches = branches,
            Excluded = excluded,
            Assumptions = assumptions,
            Limit = limit,
        };

        void Split(VectorField field)
        {
            var space = new ParameterSpace(field, domain);
            excluded.AddRange(space.Excluded.Select(new PolynomialText(symbols).Expanded));
            RationalFunction[] rates = [.. field.Rates.Select(rate => rate.ToRationalFunction())];
            if (Array.Exists(rates, rate => rate.Denominator.Has(power => power.Symbol < field.Dimension)))
                assumptions.Add(NoteOnNumerators);

            stages.Announce("computing the branches");
            Polynomial[] numerators = Array.ConvertAll(rates, rate => rate.Numerator);
            foreach (Constraints start in space.Cases)
            {
                foreach (SystemBranch branch in ComprehensiveSystem.Branches(numerators, field.Dimension, start))
                    branches.Add(new(branch, symbols));
            }
        }
    }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw cgs</c> prints it.</summary>
    public string ToString(OutputFormat format) => new GroebnerSystemReport(this).Write(format);
}
