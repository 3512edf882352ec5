namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Factors by Hensel lifting from a specialisation to the main symbol, one further symbol at a time (Wang).
/// Nothing is shifted to the point of specialisation, so sparse polynomials stay sparse.
/// </summary>
internal sealed class MultivariateFactors
{
    private const int PointsTried = 3;

    private readonly int main;
    private readonly int[] others;
    private readonly int[] point;

    // Entry j has the first j of the other symbols, and values for the rest.
    private readonly Polynomial[] targets;
    private readonly List<(Polynomial Left, Polynomial Right)> stages = [];
    private readonly Polynomial inverse;

    // Both factors get the whole leading coefficient, which makes the lift unique.
    private MultivariateFactors(Polynomial polynomial, int main, int[] others, int[] point, Polynomial image)
    {
        (this.main, this.others, this.point, targets) = (main, others, point, new Polynomial[others.Length + 1]);
        targets[^1] = polynomial;
        for (int j = others.Length - 1; j >= 0; j--)
            targets[j] = At(targets[j + 1], j);
        Polynomial left = image * (targets[0].LeadingCoefficient / image.LeadingCoefficient),
            right = (targets[0] * targets[0].LeadingCoefficient).DivideExactly(left);
        stages.Add((left, right));
        inverse = right.InverseModulo(left);
    }

    /// <summary>
    /// The irreducible factors of a primitive square-free polynomial, all of whose factors hold the main symbol.
    /// </summary>
    public static List<Polynomial> Of(Polynomial polynomial, int main)
    {
        int[] others = Array.FindAll(polynomial.Symbols(), symbol => symbol != main);
        (int[] point, List<Polynomial> images) = BestPoint(polynomial, main, others);

        // Each true factor specialises to a product of some of the images, nearly always of one.
        var factors = new List<Polynomial>();
        for (int size = 1; 2 * size <= images.Count; size++)
        {
            foreach (int[] subset in Factorisation.Subsets(images.Count, size))
            {
                if (
                    new MultivariateFactors(
                        polynomial,
                        main,
                        others,
                        point,
                        subset.Select(i => images[i]).Aggregate(static (a, b) => a * b)
                    ).Lift()
                    is not { } factor
                )
                    continue;
                factors.Add(factor);
                (polynomial, images) = (
                    polynomial.DivideExactly(factor),
                    [.. images.Where((_, i) => !subset.Contains(i))]
                );
                size--;
                break;
            }
        }

        return [.. factors, polynomial];
    }

    // A point that keeps the degree and keeps the polynomial square-free, with the fewest factors of those tried.
    private static (int[] Point, List<Polynomial> Images) BestPoint(Polynomial polynomial, int main, int[] others)
    {
        var random = new SeededRandom(0);
        (int[] Point, List<Polynomial> Images)? best = null;
        for (int bound = 20, tried = 0; tried < PointsTried && best?.Images.Count != 1; bound += 10)
        {
            int[] point = Array.ConvertAll(others, _ => random.Next(-bound, bound));
            Polynomial[] values = Array.ConvertAll(point, static value => new Polynomial(value));
            Polynomial image = polynomial
                .Substitute(symbol => symbol == main ? null : values[Array.BinarySearch(others, symbol)])
                .PrimitivePart();
            if (image.Degree < polynomial.DegreeIn(main) || !PolynomialGcd.Of(image, image.Derivative(main)).IsConstant)
                continue;
            List<Polynomial> images = UnivariateFactors.Of(image, main);
            (best, tried) = (best?.Images.Count <= images.Count ? best : (point, images), tried + 1);
        }

        return best!.Value;
    }

    // The factor with the given image, or null if there is none.
    private Polynomial? Lift()
    {
        (Polynomial left, Polynomial right) = stages[0];
        for (int j = 0; j < others.Length; j++)
        {
            Polynomial lead = targets[j + 1].Collect(symbol => symbol == main)[0].Coefficient,
                target = targets[j + 1] * lead,
                step = Step(j),
                power = new(1);
            (left, right) = (WithLead(left, lead), WithLead(right, lead));

            // The invariant: target = left · right + error · power.
            for (Polynomial error = target - (left * right); !error.IsZero; )
            {
                (error, power) = (error.DivideExactly(step), power * step);
                if (power.Degree > target.DegreeIn(others[j]) || Solve(At(error, j), j) is not var (toLeft, toRight))
                    return null;
                error -= toLeft * right;
                left += toLeft * power;
                error -= toRight * left;
                right += toRight * power;
            }

            stages.Add((left, right));
        }

        return left.DivideExactly(
                PolynomialGcd.Of(left.Collect(symbol => symbol == main).Select(static part => part.Coefficient))
            )
            .PrimitivePart();
    }

    // The a and b with a · right + b · left = value at a stage, where a has a lower degree than left; null if they are
    // no polynomials within the degree bound.
    private (Polynomial ToLeft, Polynomial ToRight)? Solve(Polynomial value, int stage)
    {
        (Polynomial left, Polynomial right) = stages[stage];
        (Polynomial a, Polynomial b, Polynomial power) = (Polynomial.Zero, Polynomial.Zero, new(1));
        if (stage == 0)
            return (a = (value * inverse).DivRem(left).Remainder, (value - (a * right)).DivideExactly(left));
        for (Polynomial step = Step(stage - 1); !value.IsZero; power *= step)
        {
            if (
                power.Degree > 2 * targets[^1].DegreeIn(others[stage - 1])
                || Solve(At(value, stage - 1), stage - 1) is not var (toLeft, toRight)
            )
                return null;
            (a, b, value) = (
                a + (toLeft * power),
                b + (toRight * power),
                (value - (toLeft * right) - (toRight * left)).DivideExactly(step)
            );
        }

        return (a, b);
    }

    private Polynomial WithLead(Polynomial factor, Polynomial lead)
    {
        int degree = factor.DegreeIn(main);
        return factor.Restrict(monomial => monomial[main] < degree) + (lead * Monomial.Of(main, degree));
    }

    private Polynomial Step(int j) => new Polynomial(1, Monomial.Of(others[j])) - new Polynomial(point[j]);

    private Polynomial At(Polynomial polynomial, int j)
    {
        var value = new Polynomial(point[j]);
        return polynomial.Substitute(symbol => symbol == others[j] ? value : null);
    }
}
