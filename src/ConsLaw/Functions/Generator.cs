using ConsLaw.Models;

namespace ConsLaw.Functions;

internal enum GeneratorKind
{
    Exponential,
    Logarithm,
    Root,
    Sine,
    Cosine,
    Arctangent,
    Pi,
    Time,

    /// <summary>1 where a condition holds, and 0 elsewhere.</summary>
    Indicator,

    /// <summary>A function of which nothing is known, such as a delayed value.</summary>
    Open,
}

/// <summary>A function that stands as a symbol, with its derivative: dg = Slope · d(Argument).</summary>
/// <param name="Symbol">Its number, after those of the variables, the parameters and the generators within it.</param>
/// <param name="Kind">What function it is.</param>
/// <param name="Formula">What it is in the model's names.</param>
internal sealed record Generator(int Symbol, GeneratorKind Kind, Expression Formula)
{
    public FractionSum Argument { get; init; } = FractionSum.Zero;

    public FractionSum Slope { get; init; } = FractionSum.Zero;

    /// <summary>The power of it that is a polynomial in lower powers and other symbols, if there is one.</summary>
    public (int Degree, Polynomial Value)? Relation { get; init; }

    /// <summary>For a power b^n, whether a root or not, its base and its exponent.</summary>
    public (FractionSum Base, FractionSum Exponent)? AsPower { get; init; }

    public Dependence Dependence { get; init; }
}

/// <summary>What a function depends on, besides the parameters.</summary>
[Flags]
internal enum Dependence
{
    /// <summary>It is a constant, and may be a coefficient.</summary>
    None = 0,
    Variables = 1,
    Time = 2,

    /// <summary>It is defined piece by piece.</summary>
    Pieces = 4,

    /// <summary>It holds a function that has no derivative here.</summary>
    Unknowns = 8,
}
