using ConsLaw.Algebra.Real;

namespace ConsLaw.Tests.Algebra;

public class RealRootTests
{
    private static readonly Polynomial X = new(1, Monomial.Of(0)),
        Y = new(1, Monomial.Of(1)),
        Z = new(1, Monomial.Of(2));

    [Fact]
    public void PlantedRootsAreIsolatedAndTheRationalOnesAreExact()
    {
        for (ulong seed = 0; seed < 50; seed++)
        {
            var random = new SeededRandom(seed);
            Rational[] planted =
            [
                .. Enumerable
                    .Range(0, random.Next(0, 4))
                    .Select(_ => new Rational(random.Next(-9, 9), random.Next(1, 9))),
            ];
            Polynomial polynomial = planted.Aggregate(
                ((X * X) - new Polynomial(2)) * ((X * X) + new Polynomial(1)),
                (product, root) => product * (X - new Polynomial(root))
            );

            List<RealRoot> roots = RealRoot.Of(polynomial, 0);

            Assert.Equal(planted.Distinct().Order(), roots.Where(root => root.IsRational).Select(root => root.Lower));
            Assert.Equal(
                [(0, -1), (0, 1)],
                roots
                    .Where(root => !root.IsRational)
                    .Select(root => new AlgebraicNumbers([root]))
                    .Select(at => (at.SignOf((X * X) - new Polynomial(2)), at.SignOf(X)))
            );
        }
    }

    [Fact]
    public void SignsAreExactAcrossSeveralNumbers()
    {
        var at = new AlgebraicNumbers([
            RealRoot.Of((X * X) - new Polynomial(2), 0)[1],
            RealRoot.Of((Y * Y) - new Polynomial(3), 1)[1],
            RealRoot.Of((Z * Z) - new Polynomial(6), 2)[1],
        ]);

        Assert.Equal(0, at.SignOf((X * Y) - Z));
        Assert.Equal(1, at.SignOf((X * Y) + Z));
        Assert.Equal(-1, at.SignOf((X * Y) - Z - new Polynomial(((Rational)10).Pow(-40))));
    }

    [Theory]
    [InlineData("sat ((define-fun s0 () Real (root-obj (+ (^ x 2) (- 2)) 2)) (define-fun s1 () Real (- (/ 1.0 3.0))))")]
    [InlineData(
        "sat (\n(define-fun s0 () Real (_ real_algebraic_number <1*x^2 + (-2), (5/4, 3/2)>))\n(define-fun s1 () Real (/ (- 1) 3)))"
    )]
    public void ModelsOfBothSolversAreRead(string output)
    {
        var at = new AlgebraicNumbers(Assert.IsType<SmtAnswer.Solution>(SmtAnswer.Parse(output)).Values.Values);

        Assert.Equal((1, 0), (at.SignOf(X), at.SignOf((X * X) + (Y * (Rational)6))));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Segmentation fault")]
    [InlineData("sat")]
    [InlineData("sat ((define-fun s0 () Real (/ 1 0)))")]
    [InlineData("sat ((define-fun s0 () Real (root-obj (+ (^ x 2) 1) 1)))")]
    public void NonsenseIsNoAnswer(string output) => Assert.IsType<SmtAnswer.NoAnswer>(SmtAnswer.Parse(output));
}
