using ConsLaw.Algebra.Real;
using ConsLaw.Models;
using ConsLaw.Reports;

namespace ConsLaw;

/// <summary>The points of a domain at which some polynomials in the parameters vanish and others do not.</summary>
public sealed class ParameterCondition
{
    private readonly SymbolTable symbols;

    /// <summary>By default the inequations are the essential ones of the constraints.</summary>
    internal ParameterCondition(Constraints where, SymbolTable symbols, IReadOnlyList<Polynomial>? inequations = null)
    {
        Where = where;
        this.symbols = symbols;
        Inequations = inequations ?? where.EssentialInequations();
    }

    /// <summary>The polynomials that all vanish, expanded.</summary>
    public IReadOnlyList<string> Zero => field ??= [.. Where.Equations.Select(new PolynomialText(symbols).Expanded)];

    /// <summary>The polynomials of which none vanishes, expanded.</summary>
    public IReadOnlyList<string> NonZero => field ??= [.. Inequations.Select(new PolynomialText(symbols).Expanded)];

    internal Constraints Where { get; }

    internal IReadOnlyList<Polynomial> Inequations { get; }

    /// <summary>
    /// The condition for a person, solved where it can be: <c>A = B = 2*C, d ≠ 0</c>, or <c>always</c>.
    /// </summary>
    public override string ToString() =>
        this.Relations(new(symbols), "≠") is [_, ..] relations ? string.Join(", ", relations) : "always";
}
