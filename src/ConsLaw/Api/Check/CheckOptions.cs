namespace ConsLaw;

/// <summary>Where steady states are sought. Parameters that are symbols are always positive.</summary>
public enum StateDomain
{
    /// <summary>All variables are positive.</summary>
    Positive,

    /// <summary>Variables may be zero too, as long as the rates and the laws are defined.</summary>
    Nonnegative,
}

/// <summary>Which laws to check, where, and with what help.</summary>
public sealed record CheckOptions : AnalysisOptions
{
    /// <summary>The value of <see cref="Solver"/> that leaves everything to the built-in rules.</summary>
    public const string NoSolver = "none";

    /// <summary>
    /// Elementary formulas in the variables, the parameters and the time. If there are none, the laws are those that
    /// are found.
    /// </summary>
    public IReadOnlyList<string> Laws { get; init; } = [];

    /// <summary>Coefficients to solve for. They must enter the one formula of <see cref="Laws"/> linearly.</summary>
    public IReadOnlyList<string> Unknowns { get; init; } = [];

    /// <summary>Whether the laws that are found include those that are not polynomials.</summary>
    public bool OtherLaws { get; init; }

    /// <inheritdoc cref="FindOptions.Degree"/>
    public int? Degree { get; init; }

    /// <inheritdoc cref="FindOptions.Unconditional"/>
    public bool Unconditional { get; init; }

    /// <summary>Which steady states count.</summary>
    public StateDomain Domain { get; init; }

    /// <summary>
    /// <c>z3</c>, <c>cvc5</c>, the path of either, or <see cref="NoSolver"/>. By default, the first of the two that is
    /// on the PATH.
    /// </summary>
    public string? Solver { get; init; }

    /// <summary>The time that the solver gets, for all questions together.</summary>
    public TimeSpan SolverTimeLimit { get; init; } = TimeSpan.FromSeconds(20);

    internal FindOptions ForFind() => new() { Degree = Degree, Unconditional = Unconditional };
}
