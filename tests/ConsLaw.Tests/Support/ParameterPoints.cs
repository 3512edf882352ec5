using ConsLaw.Algebra.Real;

namespace ConsLaw.Tests.Support;

/// <summary>Rational points at which case distinctions are tested.</summary>
internal static class ParameterPoints
{
    /// <summary>Whether the condition holds as it is printed.</summary>
    public static bool Holds(this ParameterCondition condition, Rational[] point) =>
        condition.Where.Equations.All(equation => equation.Evaluate<Rational>(point).IsZero)
        && condition.Inequations.All(inequation => !inequation.Evaluate<Rational>(point).IsZero);

    /// <summary>Small values, which often meet special conditions by chance.</summary>
    public static Rational[] NextPoint(this SeededRandom random, int symbols, bool isPositive) =>
        [.. Enumerable.Range(0, symbols).Select(_ => (Rational)(isPositive ? random.Next(1, 3) : random.Next(-2, 2)))];

    /// <summary>A point of the condition, or null if a few tries find none.</summary>
    public static Rational[]? NextPointOf(this SeededRandom random, ParameterCondition condition, int symbols)
    {
        Constraints where = condition.Where;
        for (int attempt = 0; attempt < 200; attempt++)
        {
            Rational[] point =
                attempt % 2 == 1
                    ? random.NextPoint(symbols, where.IsPositive)
                    :
                    [
                        .. Enumerable
                            .Range(0, symbols)
                            .Select(_ => where.IsPositive ? random.NextRational().Abs : random.NextRational()),
                    ];
            foreach (
                Solution solution in where.Solutions.Where(solution =>
                    !solution.Denominator.Evaluate<Rational>(point).IsZero
                )
            )
                point[solution.Symbol] =
                    solution.Numerator.Evaluate<Rational>(point) / solution.Denominator.Evaluate<Rational>(point);
            if (condition.Holds(point) && (!where.IsPositive || point.All(value => value.Sign > 0)))
                return point;
        }

        return null;
    }

    /// <summary>Random points, and a point of each condition for which one is found.</summary>
    public static List<Rational[]> Sample(
        this SeededRandom random,
        IEnumerable<ParameterCondition> conditions,
        int symbols,
        bool isPositive,
        int count
    ) =>
        [
            .. Enumerable.Range(0, count).Select(_ => random.NextPoint(symbols, isPositive)),
            .. conditions.Select(condition => random.NextPointOf(condition, symbols)).OfType<Rational[]>(),
        ];
}
