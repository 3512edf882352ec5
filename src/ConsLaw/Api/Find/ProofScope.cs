namespace ConsLaw;

/// <summary>For which values of the parameters a proof at one point speaks (Theorem 7).</summary>
internal enum Generality
{
    /// <summary>The rates are analytic in the parameters, or single-valued but for poles: all generic values.</summary>
    Generic,

    /// <summary>They are analytic where the parameters are positive: all generic positive values.</summary>
    GenericPositive,

    /// <summary>
    /// Parameters may choose a piece or a branch. The proof holds for generic values in an open set, and so for the
    /// laws that one formula gives for all values.
    /// </summary>
    OneFormula,
}

/// <summary>What the proofs of an answer speak of.</summary>
internal sealed record ProofScope
{
    public Generality Generality { get; init; }

    /// <summary>
    /// What a law must hold for, such as "on every piece", since a proof may use any piece, time or history.
    /// </summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];

    /// <summary>How it was shown that every analytic law depends on the listed ones; null if it was not.</summary>
    public string? AnalyticArgument { get; init; }

    /// <summary>Whether that argument rests on an equilibrium.</summary>
    public bool IsByEquilibrium { get; init; }

    /// <summary>The symbols that are negative in its region. All others are positive there.</summary>
    public IReadOnlyList<string> Negative { get; init; } = [];
}
