using ConsLaw.Algebra.Real;

namespace ConsLaw.Branches;

/// <summary>
/// An open part of a case on which every equation is solved, so that rational functions of the free parameters give its
/// points.
/// </summary>
internal static class Chart
{
    /// <summary>Null if none is found, as for k² = 2.</summary>
    public static Constraints? Of(Constraints where)
    {
        if (where.Unsolved.Count == 0)
            return where;

        // An equation that is linear in a symbol can be solved for it where the slope is not zero.
        foreach (Polynomial slope in where.Unsolved.SelectMany(Slopes).Order(Factorisation.SimplestFirst))
        {
            if (where.And([], [slope]) is { } part && part.Solutions.Count > where.Solutions.Count)
                return Of(part);
        }

        return null;
    }

    private static IEnumerable<Polynomial> Slopes(Polynomial equation) =>
        equation.Symbols().Where(symbol => equation.DegreeIn(symbol) == 1).Select(equation.Derivative);
}
