using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// A building block of laws. An <em>atom</em> is a function in the ring, and may be a factor of a term. A logarithm or
/// an angle is known only by its gradient, and is a term on its own.
/// </summary>
/// <param name="formula">What it is in the model's names.</param>
/// <param name="gradient">Its partial derivatives.</param>
internal sealed class Part(Expression formula, Dictionary<int, FractionSum> gradient)
{
    public Expression Formula { get; } = formula;

    public Dictionary<int, FractionSum> Gradient { get; } = gradient;

    /// <summary>Null unless it is an atom.</summary>
    public FractionSum? Value { get; init; }

    /// <summary>If it is a variable, which.</summary>
    public int? Variable { get; init; }

    /// <summary>If it is a power of a polynomial, so that a term can join it with other powers of that.</summary>
    public (Polynomial Base, FractionSum Exponent)? AsPower { get; init; }

    /// <summary>If it is a logarithm, of what, up to the sign.</summary>
    public Expression? LogarithmOf { get; init; }

    /// <summary>Whether it is so seldom of use that it is tried only beside atoms of the first degree.</summary>
    public bool IsLongShot { get; init; }

    public bool HoldsTotals { get; init; }

    public bool HoldsTime { get; private init; }

    public static Part Atom(
        GeneratorRing ring,
        Expression formula,
        FractionSum value,
        (Polynomial, FractionSum)? asPower = null
    ) =>
        new(formula, ring.Gradient(value))
        {
            Value = value,
            AsPower = asPower,
            Variable = formula is Reference name ? ring.Symbols.IndexOf(name.Name) : null,
            HoldsTime = ring.DependenceOf(value).HasFlag(Dependence.Time),
        };

    public static Part Logarithm(GeneratorRing ring, Expression formula, Polynomial divisor, bool isLongShot)
    {
        FractionSum inverse = ((FractionSum)divisor).Inverse();
        return new(
            new Builtin("ln", formula),
            ring.Gradient(divisor).ToDictionary(slope => slope.Key, slope => slope.Value * inverse)
        )
        {
            LogarithmOf =
                divisor.LeadingCoefficient.Sign < 0 && !isLongShot
                    ? ring.Formulas.PositiveTermsFirst(-divisor)
                    : formula,
            IsLongShot = isLongShot,
            HoldsTime = ring.DependenceOf(divisor).HasFlag(Dependence.Time),
        };
    }
}
