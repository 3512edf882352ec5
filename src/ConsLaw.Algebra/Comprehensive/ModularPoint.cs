using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>Random points, modulo a prime, on the unsolved equations of a case.</summary>
internal static class ModularPoint
{
    /// <summary>
    /// A point without a zero coordinate; null unless there is no equation or one irreducible one. The coefficients then
    /// have no zero divisors.
    /// </summary>
    public static Specialisation? On(Constraints where) =>
        where.Unsolved switch
        {
            [] => Anywhere(where),
            [var only] when Factorisation.Of(only) is [({ Count: > 1 }, 1)] => Specialisation.FirstLucky(
                where.SymbolCount,
                at => MovedOnto(only, at)
            ),
            _ => null,
        };

    /// <summary>A point that need not satisfy the equations.</summary>
    public static Specialisation Anywhere(Constraints where) =>
        Specialisation.FirstLucky(where.SymbolCount, static first => first);

    private static Specialisation? MovedOnto(Polynomial equation, Specialisation at)
    {
        int symbol = equation.Symbols().MinBy(equation.DegreeIn);
        uint[] coefficients = DensePolynomial.Allocate(equation.DegreeIn(symbol));
        foreach ((Residue coefficient, Monomial power) in at.Image(equation, other => other != symbol))
            coefficients[power.Degree] = coefficient.Value;
        List<Residue> roots = ModularFactors.Roots(new(at.Field, coefficients), at.Field, at.Random);
        at.Point[symbol] = roots.Find(static root => !root.IsZero);
        return at.Point[symbol].IsZero ? null : at;
    }
}
