using System.Globalization;
using ConsLaw.Laws.Elementary;
using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw;

/// <summary>The form of a law that is not a polynomial: the first of these that fits.</summary>
public enum OtherLawKind
{
    /// <summary>A quotient of polynomials.</summary>
    Rational,

    /// <summary>It holds roots, and no other function.</summary>
    Algebraic,

    /// <summary>It holds logarithms, and no other function.</summary>
    Logarithmic,

    /// <summary>Any other formula in elementary functions.</summary>
    Elementary,
}

/// <summary>
/// A formula with a denominator, a function or the time in it that is constant along every solution. Its derivative has
/// been verified to be exactly zero.
/// </summary>
public sealed class OtherLaw
{
    private const string TotalFormat = "g15";

    private readonly SymbolTable symbols;

    internal OtherLaw(Expression formula, SymbolTable symbols) => (Formula, this.symbols) = (formula, symbols);

    /// <summary>
    /// The law, in names, integers, <c>+ - * / ^</c>, <c>time</c>, and the functions <c>ln exp sqrt abs sin cos tan
    /// arctan sinh cosh tanh</c>.
    /// </summary>
    public string Expression => field ??= Printer.Write(Formula);

    /// <summary>The form of the law.</summary>
    public OtherLawKind Kind
    {
        get
        {
            OtherLawKind[] kinds =
            [
                .. Formula.Parts().Select(KindOf).Where(kind => kind != OtherLawKind.Rational).Distinct(),
            ];
            return kinds.Length > 1 ? OtherLawKind.Elementary : kinds.FirstOrDefault();
        }
    }

    /// <summary>
    /// The value at the initial state: an integer or a fraction if it is known to be one, and otherwise a decimal
    /// computed in double precision. Null if a value is missing, or the state is outside the <see cref="Domain"/>.
    /// </summary>
    public string? Total => ExactTotal?.ToString() ?? NearTotal?.ToString(TotalFormat, CultureInfo.InvariantCulture);

    /// <summary>
    /// The conditions under which the law is defined and holds, such as <c>x &gt; 0</c> or <c>y != 0</c>.
    /// </summary>
    public IReadOnlyList<string> Domain =>
        [
            .. Conditions.Select(condition =>
                $"{Printer.Write(condition.Formula)} {(condition.IsPositive ? ">" : "!=")} 0"
            ),
        ];

    /// <inheritdoc cref="Law.IsExact"/>
    public bool IsExact => SlowRate is null;

    /// <inheritdoc cref="Law.SlowRate"/>
    public string? SlowRate { get; internal init; }

    /// <summary>The events that assign to something in the law; it is constant between them.</summary>
    public IReadOnlyList<string> BrokenBy { get; internal init; } = [];

    internal Expression Formula { get; }

    internal IReadOnlyList<Condition> Conditions { get; init; } = [];

    internal bool HoldsTime => Formula.Parts().Any(part => part is Builtin { Name: "time" });

    internal Rational? ExactTotal => (AtStart as Number)?.Value;

    internal double? NearTotal =>
        FloatingFormula.Value(AtStart, static _ => double.NaN, time: 0) is var value && double.IsFinite(value)
            ? value
            : null;

    private Expression AtStart => field ??= symbols.AtStart(Formula);

    private FormulaPrinter Printer => new PolynomialText(symbols).Printer;

    /// <summary>The <see cref="Expression"/>.</summary>
    public override string ToString() => Expression;

    private OtherLawKind KindOf(Expression part)
    {
        bool Varies() =>
            part.Parts().Any(inner => inner is Builtin { Name: "time" })
            || symbols.SymbolsIn(part).Any(i => i < symbols.VariableCount);
        return part switch
        {
            Exponentiation { Exponent: Number { Value.IsInteger: true } } or Builtin { Name: "time" } =>
                OtherLawKind.Rational,
            not (Exponentiation or Builtin) => OtherLawKind.Rational,
            _ when !Varies() => OtherLawKind.Rational,
            Exponentiation { Exponent: Number } or Builtin { Name: "root" or "abs" } => OtherLawKind.Algebraic,
            Builtin { Name: "ln" or "log" } => OtherLawKind.Logarithmic,
            _ => OtherLawKind.Elementary,
        };
    }
}
