using ConsLaw.Algebra.Real;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Parameters;

public sealed class ConstraintsTests
{
    [Theory]
    [InlineData(false, "a - b, b - 2*c", "", "a = b = 2*c")]
    [InlineData(false, "a^3*b^2", "b", "a = 0, b ≠ 0")]
    [InlineData(false, "a*d - b*c", "a", "d = b*c/a, a ≠ 0")]
    [InlineData(false, "a*d - b*c", "", "a*d = b*c")]
    [InlineData(false, "a^2 + b^4*c^2", "c", "a = b = 0, c ≠ 0")]
    [InlineData(false, "a^2 - a*b + b^2", "", "a = b = 0")]
    [InlineData(false, "(a - c)^2 + (b - 1)^2", "", "a = c, b = 1")]
    [InlineData(false, "a^2 + a*b + b^2 + 1", "", "empty")]
    [InlineData(false, "a^4 - a + 1", "", "empty")]
    [InlineData(false, "a^2 - 2, b^2 - 2", "a - b", "a = -b, b^2 = 2")]
    [InlineData(false, "a^2 - 2, b^2 - 2", "a - b, a + b", "empty")]
    [InlineData(false, "a - b", "a^2 - b^2", "empty")]
    [InlineData(true, "a*b + c", "", "empty")]
    [InlineData(true, "a^2 - b^2", "a + c", "a = b")]
    [InlineData(true, "a - b + c", "", "b = a + c")]
    [InlineData(true, "a*b - c*d", "", "a = c*d/b")]
    [InlineData(true, "a^3 - a + 1", "", "empty")]
    [InlineData(true, "a^2 - a - 1", "", "a^2 = a + 1")]
    [InlineData(true, "a + b - c - d, c + d + e - a - f, f + b - e", "", "empty")]
    public void Deduces(bool isPositive, string zero, string nonZero, string expected) =>
        Assert.Equal(
            expected,
            Letters.Text(Constraints.None(6, isPositive).And(Letters.ParseAll(zero), Letters.ParseAll(nonZero)))
        );

    [Theory]
    [InlineData("a^2*d^2 - b^2*c^2", "Zero")]
    [InlineData("a^3*(b^2 + 1)", "NonZero")]
    [InlineData("a^2 + e^2", "NonZero")]
    [InlineData("d", "Undecided")]
    public void Decides(string polynomial, string expected) =>
        Assert.Equal(
            expected,
            Constraints
                .None(6, isPositive: false)
                .And(Letters.ParseAll("a*d - b*c"), Letters.ParseAll("a"))!
                .Decide(Letters.Parse(polynomial))
                .ToString()
        );

    [Fact]
    public void SplitsByFactors()
    {
        (Constraints? nonZero, List<Constraints> zero) = Constraints
            .None(6, isPositive: false)
            .Split(Letters.Parse("a^2*(a - b)*(c^2 + 1)"));
        Assert.Equal(["a ≠ 0, a ≠ b", "a = 0", "a = b, b ≠ 0"], zero.Prepend(nonZero).Select(Letters.Text));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EveryStepKeepsThePoints(bool isPositive) => RandomAlgebra.ForSeeds(40, random =>
        {
            // The constraints follow one point, through polynomials of which half vanish there.
            Rational[] point = random.NextPoint(6, isPositive);
            Constraints where = Constraints.None(6, isPositive);
            for (int step = 0; step < 4; step++)
            {
                Polynomial polynomial = random.NextPolynomial(4, 3, 2);
                polynomial -= new Polynomial(random.Next(0, 1) * polynomial.Evaluate<Rational>(point));
                bool vanishes = polynomial.Evaluate<Rational>(point).IsZero;
                Assert.NotEqual(vanishes ? Vanishing.NonZero : Vanishing.Zero, where.Decide(polynomial));
                (Constraints? nonZero, List<Constraints> zero) = where.Split(polynomial);
                ParameterCondition before = new(where, Letters.Symbols);
                List<ParameterCondition> cases =
                [
                    .. zero.Append(nonZero)
                        .OfType<Constraints>()
                        .Select(part => new ParameterCondition(part, Letters.Symbols)),
                ];
                foreach (Rational[] other in random.Sample(cases, 6, isPositive, 20))
                {
                    Assert.Equal(before.Holds(other) ? 1 : 0, cases.Count(part => part.Holds(other)));
                    Assert.All(cases.Where(part => part.Holds(other)), part =>
                        Assert.Equal(part.Where != nonZero, polynomial.Evaluate<Rational>(other).IsZero)
                    );
                }

                where = Assert.Single(cases, part => part.Holds(point)).Where;
            }
        });
}
