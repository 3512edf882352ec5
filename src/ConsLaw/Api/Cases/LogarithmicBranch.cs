using ConsLaw.Models;

namespace ConsLaw;

/// <summary>A condition on the parameters, and laws in the variables and their logarithms that hold under it.</summary>
public sealed class LogarithmicBranch
{
    private readonly SymbolTable symbols;

    internal LogarithmicBranch(ParameterCondition condition, IReadOnlyList<Expression> formulas, SymbolTable symbols) =>
        (Condition, Formulas, this.symbols) = (condition, formulas, symbols);

    /// <summary>Where the laws hold.</summary>
    public ParameterCondition Condition { get; }

    /// <summary>
    /// Sums of multiples of the variables and of <c>ln</c> of them, each verified exactly under the condition. At a
    /// generic point of it, they are a basis of such laws beyond the linear ones.
    /// </summary>
    public IReadOnlyList<string> Laws =>
        field ??= [.. Formulas.Select(formula => new PolynomialText(symbols).Printer.Write(formula))];

    internal IReadOnlyList<Expression> Formulas { get; }
}
