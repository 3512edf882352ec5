using ConsLaw.Functions;
using ConsLaw.Laws.Elementary;

namespace ConsLaw.Completeness;

/// <summary>
/// The gradient of a law that is not a polynomial, times a factor that is nowhere zero on the open orthant, so that it
/// gives every rank there that the gradient does.
/// </summary>
/// <param name="Cells">The polynomial entries; none if there is an obstacle.</param>
/// <param name="Obstacle">Why there is no such row, as a phrase about the law.</param>
internal sealed record GradientRow(Cell[] Cells, string? Obstacle = null)
{
    public static GradientRow Of(FormulaTest test)
    {
        GeneratorRing ring = test.Ring;
        KeyValuePair<int, FractionSum>[] slopes = [.. test.Gradient.Where(slope => !ring.IsZero(slope.Value))];
        if (slopes.Any(slope => slope.Key == ring.Time))
            return new([], "holds the time");
        FractionSum[] entries = [.. slopes.Select(slope => slope.Value)];
        if (entries.SelectMany(entry => entry.Symbols()).Any(symbol => ring.GeneratorAt(symbol) is not null))
            return new([], "has a gradient that is not rational");

        IEnumerable<Polynomial> divisors =
            from entry in entries
            from fraction in entry.Fractions
            from factor in fraction.Denominator.Factors
            select factor.Base;
        if (divisors.FirstOrDefault(HasBothSigns) is { } pole)
            return new(
                [],
                $"has a gradient that divides by {test.Describe(pole)}, which may be zero at a steady state"
            );

        Polynomial[] numerators = new ExactRelations(ring, LevelSet.Whole(ring)).Numerators(entries);
        return new([.. slopes.Select((slope, index) => new Cell(slope.Key, numerators[index]))]);
    }

    /// <summary>Why the ranks of these laws cannot be examined, in a sentence; null if they can.</summary>
    public static string? ObstacleAmong(IEnumerable<CheckedLaw> laws) =>
        laws.Where(law => law.Gradient?.Obstacle is not null)
            .Select(law => $"The law {law.OtherLaw} {law.Gradient!.Obstacle}")
            .FirstOrDefault();

    public static Cell[][] Among(IEnumerable<CheckedLaw> laws) =>
        [.. laws.Select(law => law.Gradient?.Cells).OfType<Cell[]>()];

    private static bool HasBothSigns(Polynomial polynomial) =>
        polynomial.Select(term => term.Coefficient.Sign).Distinct().Count() > 1;
}
