namespace ConsLaw.Reduction.Slow;

/// <summary>A fast variable in terms of the slow ones, and of fast ones that are solved before it.</summary>
internal abstract record FastSolution(int Variable);

/// <summary>The solution of an equation that is linear in the variable.</summary>
internal sealed record QuotientSolution(int Variable, FractionSum Numerator, FractionSum Denominator)
    : FastSolution(Variable);

/// <summary>The root (−b + sign·√(b² − 4ac))/2a.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="A">The coefficient of its square.</param>
/// <param name="B">Its own coefficient.</param>
/// <param name="C">The constant term.</param>
/// <param name="Sign">1 or −1.</param>
/// <param name="WouldCancel">Whether b has that sign too, so that the root is better written 2c/(−b − sign·√…).</param>
internal sealed record RootSolution(
    int Variable,
    FractionSum A,
    FractionSum B,
    FractionSum C,
    int Sign,
    bool WouldCancel
) : FastSolution(Variable);

/// <summary>A variable whose equation stays as an algebraic rule.</summary>
internal sealed record ImplicitSolution(int Variable, FractionSum Equation) : FastSolution(Variable);

/// <summary>Why some fast equations have no solution that can be written.</summary>
/// <param name="Variables">The variables of those equations.</param>
/// <param name="IsUndetermined">Whether the equations leave them free, and are not merely too hard.</param>
internal sealed record Obstacle(int[] Variables, bool IsUndetermined);
