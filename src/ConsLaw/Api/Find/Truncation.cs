namespace ConsLaw;

/// <summary>
/// Orders of magnitude, as powers of a small quantity δ: order 1 is of the size of δ, and order −1 of the size of
/// 1/δ. Each equation keeps its terms of lowest order, and the slower variables are frozen.
/// </summary>
public sealed record Truncation
{
    /// <summary>The parameter that is δ. It stays a symbol.</summary>
    public string? Small { get; init; }

    /// <summary>
    /// The orders of parameters and variables, by name. Others have order 0, unless there is a <see cref="Scale"/>.
    /// </summary>
    public IReadOnlyDictionary<string, int> Orders { get; init; } = new Dictionary<string, int>();

    /// <summary>
    /// A value of δ between 0 and 1, such as <c>0.1</c>, from which the remaining orders follow: those of the
    /// parameters by their values, and those of the variables by their largest sizes in a simulation.
    /// </summary>
    public string? Scale { get; init; }

    /// <summary>
    /// The order of the slowest time scale that belongs to the fast system; by default that of the fastest.
    /// </summary>
    public int? Cut { get; init; }

    /// <summary>The end of the simulation that gave some of the orders, if one did.</summary>
    internal double? SimulatedUntil { get; init; }
}
