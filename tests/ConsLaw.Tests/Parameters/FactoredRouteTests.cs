using ConsLaw.Algebra.Comprehensive;
using ConsLaw.Algebra.Groebner;
using ConsLaw.Algebra.Real;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Parameters;

/// <summary>The parts of <see cref="BuchbergerRoute"/>, with a, b and c as variables and d, e and f as parameters.</summary>
public sealed class FactoredRouteTests
{
    private const int Variables = 3;
    private const int Symbols = 6;

    private static readonly Constraints Everywhere = Constraints.None(Symbols, isPositive: false);

    [Fact]
    public void SumsOfProductsAgreeWithPolynomials() => RandomAlgebra.ForSeeds(100, random =>
        {
            var factors = new FactorTable(Everywhere, ModularPoint.Anywhere(Everywhere));
            var sums = new FactoredSums(factors, Everywhere);
            List<Polynomial> known = [.. Enumerable.Range(0, 3).Select(_ => random.NextPolynomial(Symbols, 3, 2))];
            for (int round = 0; round < 3; round++)
            {
                Polynomial common = random.Pick(known);
                Polynomial[] parts = [random.Pick(known), -random.Pick(known), random.Pick(known) * random.Pick(known)];
                Factored sum = sums.Of([.. parts.Select(part => factors.Of(part * common))]);
                Polynomial expected = parts.Aggregate(static (a, b) => a + b) * common;
                Assert.Equal(expected.IsZero, sum.IsZero);
                if (expected.IsZero)
                    continue;
                Assert.Equal(expected, sums.Expand(sum));

                Factored split = factors.Irreducibly(sum);
                Assert.Equal(expected, sums.Expand(split));
                Assert.Equal(Factorisation.Of(expected).Count, split.Powers.Powers.Length);
                Specialisation at = ModularPoint.Anywhere(Everywhere);
                Assert.Equal(expected.Evaluate(at.Field, at.Point), factors.Image(split));
                known.Add(random.Pick(known) + random.NextPolynomial(Symbols, 1, 3) * new Polynomial(long.MaxValue));
            }
        });

    [Theory]
    [InlineData("d^2 - 2")]
    [InlineData("d^2 - 2*e^2")]
    [InlineData("d*e - f^2 - d")]
    public void APointLiesOnItsEquation(string text)
    {
        Polynomial equation = Letters.Parse(text);
        Specialisation at = ModularPoint.On(Everywhere.And([equation], [])!)!;
        Assert.True(equation.Evaluate(at.Field, at.Point).IsZero);
    }

    [Theory]
    [InlineData("d*e")]
    [InlineData("d^2 - 2, e^2 - 2")]
    public void ZeroDivisorsGetNoPoint(string equations) =>
        Assert.Null(ModularPoint.On(Everywhere.And(Letters.ParseAll(equations), [])!));

    // Modulo the first prime, a coefficient or an S-polynomial vanishes, or two generators become one.
    [Theory]
    [InlineData("536870909*a^2 + b, a*b + d")]
    [InlineData("a*b + 536870909*c, a*c + 536870909*d")]
    [InlineData("a*b + 536870909*d, a*c")]
    [InlineData("a^2 + b, a^2 + 536870910*b + 536870909*c, a*c + d")]
    public void AnUnluckyPrimeChangesNothing(string generators) => AssertRoutesAgree(Letters.ParseAll(generators));

    [Fact]
    public void TheGuideChangesNoGenericBasis() => RandomAlgebra.ForSeeds(100, random =>
        {
            Term<Rational> NextTerm() =>
                new(
                    random.NextNonZero(2),
                    random.NextMonomial(Variables, 3)
                        * Monomial.Of(random.Next(Variables, Symbols - 1), random.Next(0, 1))
                );
            Polynomial NextGenerator() => Polynomial.FromTerms([NextTerm(), NextTerm(), NextTerm()]);
            AssertRoutesAgree([.. Enumerable.Range(0, random.Next(2, 3)).Select(_ => NextGenerator())]);
        });

    [Theory]
    [InlineData("a*b - 1, b^2 - c", "b^2, a*b, a*c", true)]
    [InlineData("a*b - 1, b^2 - c", "b^2, a*b", false)]
    [InlineData("a - 1, b^2 - c", "a, b^3", false)]
    [InlineData("a*b, a*c", "a*b, a*c", false)]
    public void OnlyTheBasisOfACompleteIntersectionIsConfirmed(string generators, string leads, bool expected)
    {
        TermTable table = new ParametricRing(Variables).Table;
        PrimeField field = PrimeField.Sequence().First();
        List<Row<Residue>> images =
        [
            .. Letters.ParseAll(generators).Select(generator => Row<Residue>.Of([generator.Map(field.Image)], table)),
        ];
        IEnumerable<int> terms = Letters.ParseAll(leads).Select(lead => table.Intern(lead[0].Monomial, 0));
        Assert.Equal(expected, CompleteIntersection.Confirms([.. terms.OrderDescending(table)], images, table));
    }

    private static void AssertRoutesAgree(Polynomial[] generators)
    {
        Assert.Equal(GenericBy(EliminationRoute.Run), GenericBy(BuchbergerRoute.Run));

        List<Polynomial> GenericBy(Func<ParametricRing, List<PolynomialRow>, Constraints, GenericBasis> route)
        {
            var ring = new ParametricRing(Variables);
            GenericBasis basis = route(ring, ring.Shorten(generators.Select(ring.Row), Everywhere), Everywhere);
            return (basis.IsReduced ? basis.Rows : ring.Interreduce(basis.Rows, Everywhere)).ConvertAll(ring.Expand);
        }
    }
}
