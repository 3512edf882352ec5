using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;
using static ConsLaw.Tests.Support.Spaces;

namespace ConsLaw.Tests.Algebra;

public class PolynomialTests
{
    [Fact]
    public void MonomialsBehaveAsExponentVectorsInGradedLexicographicOrder() => ForSeeds(2000, random =>
        {
            Monomial a = random.NextMonomial(3, 5, laurent: true),
                b = random.NextMonomial(3, 5, laurent: true);
            static (int, int, int, int) Key(Monomial monomial) =>
                (monomial[0] + monomial[1] + monomial[2], monomial[0], monomial[1], monomial[2]);
            Assert.Equal(Math.Sign(Key(a).CompareTo(Key(b))), Math.Sign(a.CompareTo(b)));
            Assert.Equal((a, a.Hash + b.Hash, a), (a * b / b, (a * b).Hash, a.SplitAt(1).Below * a.SplitAt(1).Others));
            for (int symbol = 0; symbol < 3; symbol++)
                Assert.Equal(
                    (Math.Min(a[symbol], b[symbol]), Math.Max(a[symbol], b[symbol])),
                    (Monomial.Gcd(a, b)[symbol], Monomial.Lcm(a, b)[symbol])
                );
            Assert.True(HasPole(a) || HasPole(b) || a.Divides(b) != HasPole(b / a));

            static bool HasPole(Monomial monomial) => !monomial.Where(power => power.Exponent < 0).IsOne;
        });

    [Fact]
    public void AnExponentCannotOverflow() =>
        Assert.Throws<SizeLimitException>(() => Monomial.Of(0, 1 << 20).Pow(1 << 20));

    [Fact]
    public void ATableNumbersMonomialsInTheOrderOfFirstUse()
    {
        var random = new SeededRandom(0);
        Monomial[] monomials = [.. Enumerable.Range(0, 3000).Select(_ => random.NextMonomial(8, 6, laurent: true))];
        var table = new MonomialTable();
        Assert.All(monomials, monomial => Assert.Equal(table.Intern(monomial), table.IndexOf(monomial)));
        Assert.Equal(monomials.Distinct(), Enumerable.Range(0, table.Count).Select(id => table[id]));
        Assert.Equal(-1, table.IndexOf(Monomial.Of(9)));
    }

    [Fact]
    public void RingIdentitiesHoldInCanonicalForm() => ForSeeds(300, random =>
        {
            Polynomial a = Laurent(random),
                b = Laurent(random),
                c = Laurent(random);
            Assert.Equal((a * b) + (a * c), (c + b) * a);
            Assert.Equal(a * b * c, a * (b * c));
            Assert.Equal((a, a.GetHashCode(), Polynomial.Zero), (a + b - b, (a + b - b).GetHashCode(), a - a));
            Assert.Equal(a * a * a, a.Pow(3));
            Assert.Equal((a.Derivative(1) * b) + (a * b.Derivative(1)), (a * b).Derivative(1));
            Assert.All((a * b).Zip((a * b).Skip(1)), pair =>
                Assert.True(pair.First.Monomial.CompareTo(pair.Second.Monomial) > 0)
            );
        });

    [Fact]
    public void ThePartsOfAPolynomialMakeItUp() => ForSeeds(300, random =>
        {
            Polynomial a = Laurent(random),
                stripped = a * a.MonomialContent().Pow(-1);
            Assert.Equal(a, a.PrimitivePart() * a.Content());
            Assert.True(
                a.PrimitivePart().Content().IsOne
                    && stripped.MonomialContent().IsOne
                    && !stripped.Has(power => power.Exponent < 0)
            );
            Assert.Equal(
                a,
                a.Collect(symbol => symbol != 1)
                    .Aggregate(Polynomial.Zero, (sum, part) => sum + (part.Coefficient * part.Monomial))
            );
            Assert.Equal(a, a.Restrict(monomial => monomial[0] > 0) + a.Restrict(monomial => monomial[0] <= 0));
            Assert.Equal(a.Substitute(symbol => Symbol((3 * symbol) + 1)), a.Renumber(symbol => (3 * symbol) + 1));
        });

    [Fact]
    public void SubstitutionCommutesWithEvaluation() => ForSeeds(300, random =>
        {
            Polynomial a = random.NextPolynomial(4, 6, 4) * Monomial.Of(1, -2);
            Polynomial?[] images =
            [
                random.NextPolynomial(4, 3, 2),
                random.NextPolynomial(4, 1, 2),
                null,
                random.Next(0, 1) == 0 ? Polynomial.Zero : Symbol(0),
            ];
            Rational[] point = [.. images.Select(_ => random.NextRational())];
            Rational[] moved = [.. images.Select((image, symbol) => image?.Evaluate(point) ?? point[symbol])];
            Assert.Equal(a.Evaluate(moved), a.Substitute(symbol => images[symbol]).Evaluate(point));
            PrimeField field = PrimeField.Sequence().First();
            Assert.Equal(field.Image(a.Evaluate(point)), a.Evaluate(field, Array.ConvertAll(point, field.Image)));
        });

    [Fact]
    public void ZeroInADenominatorIsRefused() =>
        Assert.Throws<DivideByZeroException>(() => Symbol(0, -1).Substitute(_ => Polynomial.Zero));

    [Fact]
    public void DivisionLeavesAnIrreducibleRemainder() => ForSeeds(300, random =>
        {
            Polynomial dividend = random.NextPolynomial(3, 8, 5),
                divisor = random.NextPolynomial(3, 3, 2);
            (Polynomial quotient, Polynomial remainder) = dividend.DivRem(divisor);
            Assert.Equal(dividend, (quotient * divisor) + remainder);
            Assert.DoesNotContain(remainder, term => divisor[0].Monomial.Divides(term.Monomial));
            Assert.Equal(remainder.IsZero, dividend.TryDivide(divisor, out _));
            Assert.Equal(dividend, (dividend * divisor).DivideExactly(divisor));
        });

    private static Polynomial Laurent(SeededRandom random) =>
        random.NextPolynomial(3, random.Next(1, 5), 4, laurent: true);
}
