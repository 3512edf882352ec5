using ConsLaw.Algebra.Groebner;
using ConsLaw.Tests.Support;
using static ConsLaw.Tests.Support.SingularOracle;

namespace ConsLaw.Tests.Algebra;

public class GroebnerTests
{
    private static readonly PrimeField Prime = new(32003);

    private static readonly (string Singular, MonomialOrder Order)[] Orders =
    [
        ("(s0,s1,s2,s3),(dp", MonomialOrder.DegreeReverseLexicographic([0, 1, 2, 3])),
        ("(s3,s1,s2,s0),(lp", MonomialOrder.Block([3], [1], [2], [0])),
        ("(s2,s3,s0,s1),(dp(2),dp(2)", MonomialOrder.Block([2, 3], [0, 1])),
        (
            "(s0,s1,s2,s3),(wp(1,3,2,1)",
            MonomialOrder.DegreeReverseLexicographic([0, 1, 2, 3]) with
            {
                Weights = [1, 3, 2, 1],
            }
        ),
    ];

    [Fact]
    public void IdealsHaveSingularsBasesAndNormalForms()
    {
        var oracle = new SingularOracle();
        RandomAlgebra.ForSeeds(20, random =>
        {
            Polynomial[] generators =
            [
                .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.NextPolynomial(4, 3, 2)),
            ];
            Polynomial probe = random.NextPolynomial(4, 5, 4);
            foreach ((string ring, MonomialOrder order) in Orders)
            {
                Claim($"0,{ring})", generators, probe, order);
                Claim(
                    $"{Prime.Prime},{ring})",
                    [.. generators.Select(generator => generator.Map(Prime.Image))],
                    probe.Map(Prime.Image),
                    order
                );
            }
        });
        oracle.Check();

        void Claim<T>(string ring, Polynomial<T>[] generators, Polynomial<T> probe, MonomialOrder order)
            where T : struct, IField<T>
        {
            GroebnerBasis<T> basis = GroebnerBasis.Of(generators, order);
            oracle.Claim(
                $"{ring} {Ideal(generators)}",
                ring,
                $"same(std({Ideal(generators)}), {Ideal(basis.Polynomials)}) && reduce(poly({Text(probe)}), std({Ideal(generators)})) == {Text(basis.NormalForms([probe])[0])}"
            );
            Assert.Equal(
                basis.Polynomials,
                GroebnerBasis<T>
                    .Direct(
                        order,
                        1,
                        Homogenised.Basis([.. generators.Select(generator => new[] { generator })], 1, order),
                        []
                    )
                    .Polynomials
            );
            Assert.All(generators, generator => Assert.True(basis.Contains([generator * probe])));
        }
    }

    [Fact]
    public void ModulesHaveSingularsBases()
    {
        var oracle = new SingularOracle();
        RandomAlgebra.ForSeeds(15, random =>
        {
            Polynomial[][] generators =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ => new[] { random.NextPolynomial(4, 2, 2), random.NextPolynomial(4, 2, 1) }),
            ];
            foreach ((string ring, MonomialOrder order) in Orders)
                Claim($"0,{ring},c)", order);

            void Claim(string ring, MonomialOrder order) =>
                oracle.Claim(
                    $"{ring} {Module(generators)}",
                    ring,
                    $"same(std({Module(generators)}), {Module(GroebnerBasis.Of(generators, 2, order).Vectors)})"
                );
        });
        oracle.Check();
    }

    [Fact]
    public void RationalFunctionCoefficientsGiveSingularsBases()
    {
        var oracle = new SingularOracle();
        RandomAlgebra.ForSeeds(20, random =>
        {
            Polynomial<RationalFunction>[] generators =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ =>
                        random
                            .NextPolynomial(3, 3, 2)
                            .Map(_ =>
                                RationalFunction.Of(random.NextPolynomial(2, 2, 1).Renumber(symbol => symbol + 3))
                            )
                    ),
            ];
            GroebnerBasis<RationalFunction> basis = GroebnerBasis.Of(
                generators,
                MonomialOrder.DegreeReverseLexicographic([0, 1, 2])
            );
            oracle.Claim(
                Ideal(generators),
                "(0,s3,s4),(s0,s1,s2),dp",
                $"same(std({Ideal(generators)}), {Ideal(basis.Polynomials)})"
            );
            List<Polynomial<RationalFunction>[]> replayed = Replay.LikelyBasis(
                [.. generators.Select(generator => new[] { generator })],
                1,
                basis.Order
            );
            Assert.Equal(
                basis.Polynomials,
                GroebnerBasis<RationalFunction>.Direct(basis.Order, 1, replayed, []).Polynomials
            );
        });
        oracle.Check();
    }

    [Fact]
    public void ACandidateOutsideTheIdealIsNotAccepted()
    {
        // Modulo the first primes the ideal is (x - 1, (x - 1)·y - 1) = (1). Over Q it has the point x = 1 + N, y = 1/N.
        Integer product = PrimeField.Sequence().Take(3).Aggregate((Integer)1, (known, field) => known * field.Prime);
        Polynomial x = new(1, Monomial.Of(0)),
            y = new(1, Monomial.Of(1)),
            one = new(1),
            shifted = x - new Polynomial(product + 1);
        MonomialOrder order = MonomialOrder.DegreeReverseLexicographic([0, 1]);
        List<Polynomial[]> basis = Homogenised.Basis<Rational>(
            [
                [shifted],
                [((x - one) * y) - one],
            ],
            1,
            order
        );
        Assert.Equal(
            [y - new Polynomial(new Rational(1, product)), shifted],
            GroebnerBasis<Rational>.Direct(order, 1, basis, []).Polynomials
        );
    }

    [Fact]
    public void TheHeightIsTheFewestSymbolsThatMeetEveryMonomial() => RandomAlgebra.ForSeeds(200, random =>
        {
            Monomial[] monomials =
            [
                .. Enumerable
                    .Range(0, random.Next(0, 12))
                    .Select(_ => Monomial.Of(random.Next(0, 7)) * random.NextMonomial(8, 3)),
            ];
            int height = Enumerable
                .Range(0, 256)
                .Where(set =>
                    monomials.All(monomial => monomial.Powers.ToArray().Any(power => ((set >> power.Symbol) & 1) != 0))
                )
                .Min(int.PopCount);
            Assert.True(Height.IsAtLeast(monomials, height));
            Assert.False(Height.IsAtLeast(monomials, height + 1));
            Assert.True(Height.IsAtLeast([.. monomials, default], 100));
        });

    [Fact]
    public void SchreyersSyzygiesAreSingulars()
    {
        var oracle = new SingularOracle();
        RandomAlgebra.ForSeeds(40, random =>
        {
            Polynomial[] polynomials =
            [
                .. Enumerable.Range(0, 4).Select(_ => random.NextPolynomial(4, 2, 2) * Monomial.Of(random.Next(0, 2))),
            ];
            foreach ((_, MonomialOrder order) in Orders)
                oracle.Claim(
                    Ideal(polynomials),
                    "0,(s0,s1,s2,s3),dp",
                    $"spansame(syz({Ideal(polynomials)}), {Module(Schreyer.Further(polynomials, order).Concat(Schreyer.Trivial(polynomials)))})"
                );
        });
        oracle.Check();
    }

    [Fact]
    public void HundredsOfSymbolsShareTheMasks()
    {
        // x_i = x_(i+1) and x_299² = 1.
        static Polynomial X(int symbol, int exponent = 1) => new(1, Monomial.Of(symbol, exponent));
        GroebnerBasis<Rational> basis = GroebnerBasis.Of(
            [.. Enumerable.Range(0, 299).Select(i => X(i) - X(i + 1)), X(0, 2) - new Polynomial(1)],
            new MonomialOrder([.. Enumerable.Range(0, 300).Select(symbol => new[] { symbol })])
        );
        Assert.Equal(300, basis.Polynomials.Count);
        Assert.Equal(X(299), basis.NormalForms([X(3) * X(67) * X(131)])[0]);
        Assert.False(basis.IsUnit);
        Assert.True(GroebnerBasis.Of([.. basis.Polynomials, X(5)], basis.Order).IsUnit);
    }
}
