using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.RandomAlgebra;
using static ConsLaw.Tests.Support.Spaces;

namespace ConsLaw.Tests.Algebra;

public class FractionTests
{
    [Fact]
    public void AllDerivativesOfALongSumAreThoseTakenOneByOne() => ForSeeds(20, random =>
        {
            const int Symbols = 12;
            Polynomial Long() =>
                Polynomial.FromTerms(
                    Enumerable
                        .Range(0, 60)
                        .Select(_ => new Term<Rational>(
                            random.NextRational(),
                            random.NextMonomial(Symbols, 4, laurent: true)
                        ))
                );
            var saturation = Denominator.Of(
                new Polynomial(1, Monomial.Of(random.Next(0, Symbols))) + new Polynomial(2)
            );
            FractionSum sum = (FractionSum)Long() + FractionSum.Of(Long(), saturation.Pow(random.Next(1, 2)));

            var derivatives = sum.Derivatives(symbol => symbol != 1).ToList();

            Assert.Equal(sum.Symbols().Where(symbol => symbol != 1), derivatives.Select(one => one.Symbol));
            Assert.All(derivatives, one =>
                Assert.Equal(sum.Derivative(one.Symbol).Fractions, one.Derivative.Fractions)
            );
        });

    [Fact]
    public void RationalFunctionsAreAnOrderedFieldInCanonicalForm() => ForSeeds(150, random =>
        {
            RationalFunction a = random.NextFunction(3),
                b = random.NextFunction(3),
                c = random.NextFunction(3);
            Assert.Equal((a * b) + (a * c), (c + b) * a);
            Assert.Equal(
                (a, a, RationalFunction.One, default(RationalFunction)),
                (a + b - b, a * b / b, a * a.Inverse, a - a)
            );
            Assert.Equal(a + a + a, a * 3);
            Assert.Equal((a.Sign * b.Sign, 1), ((a * b).Sign, ((a * a.Sign) + (b * b.Sign)).Sign));
            Assert.Equal(Constant(1), PolynomialGcd.Of((a + b).Numerator, (a + b).Denominator));
        });

    [Fact]
    public void ClearingDenominatorsDividesByTheGcd() => ForSeeds(100, random =>
        {
            RationalFunction common = random.NextFunction(3);
            RationalFunction[] vector =
            [
                common * random.NextFunction(3),
                default,
                common * random.NextFunction(3),
                common,
            ];
            RationalFunction divisor = vector.Aggregate(RationalFunction.Gcd);
            Polynomial[] cleared = RationalFunction.ClearDenominators(vector);
            Assert.Equal(vector.Select(entry => entry / divisor), cleared.Select(RationalFunction.Of));
            Assert.Equal((1, Constant(1)), (divisor.Sign, PolynomialGcd.Of(cleared)));
        });

    [Fact]
    public void SumsOfFractionsAgreeWithRationalFunctions() => ForSeeds(60, random =>
        {
            FractionSum Next() =>
                (FractionSum)random.NextPolynomial(3, 2, 2, laurent: true)
                * ((FractionSum)random.NextPolynomial(3, 2, 2)).Inverse();
            FractionSum a = Next() + Next(),
                b = Next();
            RationalFunction x = a.ToRationalFunction(),
                y = b.ToRationalFunction();
            Assert.Equal(
                (x + y, x - y, x * y),
                ((a + b).ToRationalFunction(), (a - b).ToRationalFunction(), (a * b).ToRationalFunction())
            );
            Assert.Equal(
                (x * x, RationalFunction.One / y / y),
                (a.Pow(2).ToRationalFunction(), b.Pow(-2).ToRationalFunction())
            );
            Polynomial slope =
                (x.Numerator.Derivative(0) * x.Denominator) - (x.Numerator * x.Denominator.Derivative(0));
            Assert.Equal(
                RationalFunction.Of(slope) / RationalFunction.Of(x.Denominator.Pow(2)),
                a.Derivative(0).ToRationalFunction()
            );
            PrimeField field = PrimeField.Sequence().First();
            Residue[] point = field.RandomPoint(3, random);
            Assert.Equal(x.Evaluate(field, point), a.Evaluate(field, point));
            Assert.Equal(x.IsZero, a.IsIdenticallyZero());
        });

    [Fact]
    public void AHiddenZeroIsRecognised()
    {
        FractionSum x = Symbol(0),
            one = Constant(1),
            zero = (x + one).Inverse() + (x * (x + one).Inverse()) - one;
        Assert.True(zero.IsIdenticallyZero());
        Assert.Throws<DivideByZeroException>(zero.Inverse);
        Assert.False((zero + Constant(PrimeField.Sequence().First().Prime)).IsIdenticallyZero());
    }
}
