namespace ConsLaw.Algebra.Polynomials;

/// <summary>
/// Factors by Hensel lifting from a specialisation to the main symbol, one further symbol at a time (Wang).
/// Nothing is shifted to the point of specialisation, so sparse polynomials stay sparse.
/// </summary>
internal sealed class MultivariateFactors
{
    private const int PointsTried = 3;

    // Points start small, which keeps the numbers short, and spread further after each draw.
    private const int FirstBound = 20;
    private const int BoundIncrement = 10;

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
        (this.main, this.others, this.point) = (main, others, point);
        targets = new Polynomial[others.Length + 1];
        targets[^1] = polynomial;
        for (int j = others.Length - 1; j >= 0; j--)
            targets[j] = At(targets[j + 1], j);
        Polynomial left = image * (targets[0].LeadingCoefficient / image.LeadingCoefficient);
        Polynomial right = (targets[0] * targets[0].LeadingCoefficient).DivideExactly(left);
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
                Polynomial image = subset.Select(i => images[i]).Aggregate(static (a, b) => a * b);
                if (new MultivariateFactors(polynomial, main, others, point, image).Lift() is not { } factor)
                    continue;
                factors.Add(factor);
                polynomial = polynomial.DivideExactly(factor);
                images = [.. images.Where((_, i) => !subset.Contains(i))];

                // The same size is tried again, on the images that are left.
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
        int tried = 0;
        for (int bound = FirstBound; tried < PointsTried && best?.Images.Count != 1; bound += BoundIncrement)
        {
            int[] point = Array.ConvertAll(others, _ => random.Next(-bound, bound));
            Polynomial[] values = Array.ConvertAll(point, static value => new Polynomial(value));
            Polynomial image = polynomial
                .Substitute(symbol => symbol == main ? null : values[Array.BinarySearch(others, symbol)])
                .PrimitivePart();
            if (image.Degree < polynomial.DegreeIn(main) || !PolynomialGcd.Of(image, image.Derivative(main)).IsConstant)
                continue;
            List<Polynomial> images = UnivariateFactors.Of(image, main);
            if (best is null || images.Count < best.Value.Images.Count)
                best = (point, images);
            tried++;
        }

        return best!.Value;
    }

    // The factor with the given image, or null if there is none.
    private Polynomial? Lift()
    {
        (Polynomial left, Polynomial right) = stages[0];
        for (int j = 0; j < others.Length; j++)
        {
            Polynomial lead = targets[j + 1].Collect(symbol => symbol == main)[0].Coefficient;
            Polynomial target = targets[j + 1] * lead;
            Polynomial step = Step(j);
            Polynomial power = new(1);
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

        Polynomial content = PolynomialGcd.Of(
            left.Collect(symbol => symbol == main).Select(static part => part.Coefficient)
        );
        return left.DivideExactly(content).PrimitivePart();
    }

    // The a and b with a · right + b · left = value at a stage, where a has a lower degree than left; null if they are
    // no polynomials within the degree bound.
    private (Polynomial ToLeft, Polynomial ToRight)? Solve(Polynomial value, int stage)
    {
        (Polynomial left, Polynomial right) = stages[stage];
        if (stage == 0)
        {
            Polynomial remainder = (value * inverse).DivRem(left).Remainder;
            return (remainder, (value - (remainder * right)).DivideExactly(left));
        }

        (Polynomial a, Polynomial b) = (Polynomial.Zero, Polynomial.Zero);
        Polynomial step = Step(stage - 1);
        for (Polynomial power = new(1); !value.IsZero; power *= step)
        {
            if (power.Degree > 2 * targets[^1].DegreeIn(others[stage - 1]))
                return null;
            if (Solve(At(value, stage - 1), stage - 1) is not var (toLeft, toRight))
                return null;
            a += toLeft * power;
            b += toRight * power;
            value = (value - (toLeft * right) - (toRight * left)).DivideExactly(step);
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
