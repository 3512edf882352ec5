namespace ConsLaw.Reduction.Solving;

/// <summary>An eliminated variable: the positive <paramref name="Root"/>-th root of <paramref name="Value"/>.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Value">
/// A function of the parameters, the totals, the kept variables, and the variables that later solutions eliminate.
/// </param>
/// <param name="Root">Usually 1.</param>
/// <param name="IsNegative">Whether the variable is minus that root.</param>
internal sealed record EliminatedVariable(int Variable, RationalFunction Value, int Root = 1, bool IsNegative = false);
