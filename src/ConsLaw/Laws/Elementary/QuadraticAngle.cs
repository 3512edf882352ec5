using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// A divisor A² − δ·B² splits over ℚ(√δ). The logarithm of the quotient of its two factors, over 2·√δ, has the rational
/// differential (A·dB − B·dA)/(A² − δ·B²). For δ &lt; 0 it is an arctangent.
/// </summary>
/// <param name="Angle">That function.</param>
/// <param name="SumOfSquares">For δ &lt; 0 and no total, A² − δ·B² and that formula of it.</param>
internal sealed record QuadraticAngle(Part Angle, (Polynomial Value, Expression Formula)? SumOfSquares)
{
    private const int MostTerms = 30;

    // Squares of larger primes stay under the root.
    private const int LargestTrialDivisor = 1_000;

    /// <summary>Null if the divisor does not split so, in the whole space or on the level set.</summary>
    public static QuadraticAngle? Of(Polynomial divisor, GeneratorRing ring, LevelSet level)
    {
        if (divisor.Count > MostTerms || ring.DependenceOf(divisor) != Dependence.Variables)
            return null;
        return Budget.TryWithin(Effort.OtherLaws.Factor, () =>
        {
            Polynomial restricted = level.Restrict(divisor);
            restricted *= restricted.MonomialDenominator();
            return Split(divisor, ring, level) ?? (restricted.Equals(divisor) ? null : Split(restricted, ring, level));
        });
    }

    // As a quadratic a·y² + b·y + c with a constant a: 4·a times it is (2·a·y + b)² less the discriminant.
    private static QuadraticAngle? Split(Polynomial divisor, GeneratorRing ring, LevelSet level)
    {
        foreach (int y in divisor.Symbols().Where(symbol => !ring.IsConstant(symbol) && divisor.DegreeIn(symbol) == 2))
        {
            Polynomial slope = divisor.Derivative(y);
            Polynomial twiceLead = slope.Derivative(y);
            if (ring.DependenceOf(twiceLead) != Dependence.None)
                continue;
            Polynomial discriminant = (slope * slope) - (twiceLead * divisor * (Rational)2);
            if (discriminant.IsZero)
                return null;
            (Polynomial root, Polynomial delta) = WithoutSquares(discriminant);
            return ring.DependenceOf(delta) == Dependence.None ? Build(slope, root, delta, ring, level) : null;
        }

        return null;
    }

    // The polynomial as Root²·SquareFree.
    private static (Polynomial Root, Polynomial SquareFree) WithoutSquares(Polynomial polynomial)
    {
        Rational content = polynomial.Content();
        (Integer inside, Rational outside) = (
            content.Numerator * content.Denominator,
            new Rational(1, content.Denominator)
        );
        for (int divisor = 2; divisor <= LargestTrialDivisor && divisor * divisor <= inside.Abs; divisor++)
        {
            while ((inside % (divisor * divisor)).IsZero)
                (inside, outside) = (inside / (divisor * divisor), outside * divisor);
        }

        (Polynomial root, Polynomial rest) = (new(outside), new(inside));
        foreach ((Polynomial factor, int multiplicity) in Factorisation.Of(polynomial))
        {
            root = multiplicity > 1 ? root * factor.Pow(multiplicity / 2) : root;
            rest = multiplicity % 2 == 1 ? rest * factor : rest;
        }

        return (root, rest);
    }

    private static QuadraticAngle Build(
        Polynomial a,
        Polynomial b,
        Polynomial delta,
        GeneratorRing ring,
        LevelSet level
    )
    {
        Polynomial common = PolynomialGcd.Of(a, b) * Rational.Gcd(a.Content(), b.Content());
        (a, b) = (a.DivideExactly(common), b.DivideExactly(common));
        (a, b) = (a * (Rational)a.LeadingCoefficient.Sign, b * (Rational)b.LeadingCoefficient.Sign);
        Polynomial norm = (a * a) - (delta * b * b);
        FractionSum perNorm = ((FractionSum)norm).Inverse();
        (Dictionary<int, FractionSum> ofA, Dictionary<int, FractionSum> ofB) = (ring.Gradient(a), ring.Gradient(b));
        FractionSum Slope(int i) =>
            ((a * ofB.GetValueOrDefault(i, FractionSum.Zero)) - (b * ofA.GetValueOrDefault(i, FractionSum.Zero)))
            * perNorm;

        bool isReal = Orientation.Of(level.Release(delta), ring) > 0;
        Expression root = Folded.Root(level.Formulas.PositiveTermsFirst(isReal ? delta : -delta), 2);
        Expression first = level.Formulas.Collected(a);
        Expression second = Folded.Product([root, level.Formulas.Collected(b)]);
        Expression angle = (isReal, ofB.Count) switch
        {
            (true, _) => HalfLogarithm(first, second, Orientation.Of(level.Release(norm), ring)),
            (false, 0) => new Negation(new Builtin("arctan", Folded.Quotient(first, second))),
            _ => new Builtin("arctan", Folded.Quotient(second, first)),
        };
        bool holdsTotals = norm.Has(power => level.IsTotal(power.Symbol));
        var part = new Part(Folded.Quotient(angle, root), ofA.Keys.Union(ofB.Keys).Order().ToDictionary(i => i, Slope))
        {
            HoldsTotals = holdsTotals,
        };
        if (isReal || holdsTotals)
            return new(part, null);

        Expression Square(Polynomial polynomial) => Folded.Power(level.Formulas.Collected(polynomial), 2);
        return new(
            part,
            (norm, new Sum(Square(a), Folded.Product([level.Formulas.PositiveTermsFirst(-delta), Square(b)])))
        );
    }

    // The quotient has the sign of the norm.
    private static Expression HalfLogarithm(Expression a, Expression b, int sign)
    {
        Expression difference = sign < 0 ? new Sum(b, Folded.Negation(a)) : new Sum(a, Folded.Negation(b));
        return Folded.Quotient(new Builtin("ln", Folded.Quotient(new Sum(a, b), difference)), new Number(2));
    }
}
