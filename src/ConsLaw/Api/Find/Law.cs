using ConsLaw.Models;

namespace ConsLaw;

/// <summary>The form of a law: the first of these that fits.</summary>
public enum LawKind
{
    /// <summary>A sum of variables, with coefficients that may hold parameters.</summary>
    Linear,

    /// <summary>A product of powers of variables; exponents may be negative.</summary>
    Monomial,

    /// <summary>Any other polynomial in the variables.</summary>
    Polynomial,
}

/// <summary>
/// A quantity that is constant along every solution. Its derivative has been verified to be exactly zero.
/// </summary>
public sealed class Law
{
    private readonly Models.SymbolTable symbols;

    internal Law(Polynomial value, Models.SymbolTable symbols, Rational? total)
    {
        (Value, this.symbols, TotalValue) = (value, symbols, total);
        Degree = value.Has(static power => power.Exponent < 0) ? null : value.DegreeBelow(symbols.VariableCount);
        Kind = (Degree, Terms: value.Count) switch
        {
            (Degree: 1, _) => LawKind.Linear,
            (_, Terms: 1) => LawKind.Monomial,
            _ => LawKind.Polynomial,
        };
        IsParametric = value.Has(power => power.Symbol >= symbols.VariableCount);
    }

    /// <summary>The law, expanded, in names, integers and <c>+ - * / ^</c>.</summary>
    public string Expression => field ??= PolynomialText.Plain(Value, symbols);

    /// <summary>The form of the law.</summary>
    public LawKind Kind { get; }

    /// <summary>The degree in the variables, or null if an exponent is negative.</summary>
    public int? Degree { get; }

    /// <summary>Whether a coefficient holds a parameter.</summary>
    public bool IsParametric { get; }

    /// <summary>
    /// The value at the initial state, as an integer or fraction, or null if that is not known exactly.
    /// </summary>
    public string? Total => TotalValue?.ToString();

    /// <summary>False for an approximate law: one of a truncation's fast system, but not of the whole model.</summary>
    public bool IsExact => SlowRate is null;

    /// <summary>The rate at which an approximate law changes in the whole model; null for an exact law.</summary>
    public string? SlowRate { get; internal init; }

    /// <summary>The events that can change the law's value; it is constant between them.</summary>
    public IReadOnlyList<string> BrokenBy { get; internal init; } = [];

    internal Polynomial Value { get; }

    /// <summary>The law in the names of the model, with its constants written out.</summary>
    internal Expression Formula =>
        new PolynomialFormulas(symbols.VariableCount, symbol =>
            symbols[symbol].Definition ?? new Reference(symbols[symbol].Name)
        ).Collected(Value);

    internal Rational? TotalValue { get; }

    /// <summary>The <see cref="Expression"/>.</summary>
    public override string ToString() => Expression;
}
