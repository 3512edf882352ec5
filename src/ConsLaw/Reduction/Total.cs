namespace ConsLaw.Reduction;

/// <summary>A law that takes the place of a variable: an exact one as a parameter, an approximate one as a slow variable.</summary>
/// <param name="Name">What the reduced model calls it.</param>
/// <param name="Symbol">Its number, after those of the field.</param>
/// <param name="Law">The law.</param>
internal sealed record Total(string Name, int Symbol, Law Law);

/// <summary>An eliminated variable: the positive <paramref name="Root"/>-th root of <paramref name="Value"/>.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Value">A function of the parameters, the totals, the kept variables, and the variables that later solutions eliminate.</param>
/// <param name="Root">Usually 1.</param>
internal sealed record Solution(int Variable, RationalFunction Value, int Root = 1);
