using ConsLaw.Laws.Proofs;
using ConsLaw.Laws.ProofSearch;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Proofs;

/// <summary>The first letters, as many as the dimension, are variables, and the others are parameters.</summary>
public class ClosureTests
{
    [Theory]
    [InlineData(2, "", "a^2 + e*b^2")]
    [InlineData(2, "", "a^2 + b^4")]
    [InlineData(2, "", "a^2 + b^3 + b^2")]
    [InlineData(2, "", "a^7 + b^13 + a*b")]
    [InlineData(2, "", "a^2*b")]
    [InlineData(2, "", "e^2*(e + f)*a^2*b^3 + a/f")]
    [InlineData(3, "", "f*a^2 - d*c^2, f*b^2 - e*c^2")]
    [InlineData(3, "", "a^2 - 2*c, b^2 - 2*c")]
    [InlineData(3, "", "a^2 - 2*c, b^2 + c^2")]
    [InlineData(3, "a + b + c", "a*b*c")]
    [InlineData(3, "(e + f)*a + (e - f)*b + (e + 1)*c", "a*b*c")]
    [InlineData(3, "a", "a*b*c + b")]
    [InlineData(4, "a + b, c + d", "a*c + b^2")]
    [InlineData(4, "a + b + c + d", "a*c, b*d")]
    [InlineData(6, "", "a^2 + b^2 + c^2, a*d + b*e + c*f")]
    public void LawsThatGenerateAreProvedTo(int dimension, string linear, string nonlinear)
    {
        (Polynomial[] totals, Polynomial[] laws) = (Letters.ParseAll(linear), Letters.ParseAll(nonlinear));

        Closure? closure = ClosureSearch.Find(totals, laws, dimension);

        Assert.NotNull(closure);
        Assert.True(closure.Holds(totals, laws, dimension));
    }

    [Theory]
    [InlineData(2, "", "(a^2 + b^2)^2", "a^2 + b^2")]
    [InlineData(2, "", "(a*b)^2 + a*b", "a*b")]
    [InlineData(2, "", "e*a^2*b^4", "a*b^2")]
    [InlineData(2, "", "a^2 - e", "a")]
    [InlineData(2, "", "a^2, a*b", "b")]
    [InlineData(2, "", "a^2, b^2", "a")]
    [InlineData(2, "a", "a*b", "b")]
    [InlineData(2, "a", "a*b^2 + b", "b")]
    [InlineData(2, "a + b", "(a + b)*b^2", "b")]
    [InlineData(3, "a + e*b", "(a + e*b + 1)*b*c + (a + e*b)^2", "b*c")]
    [InlineData(3, "", "a*b + c^2, a*b - c^2", "c")]
    [InlineData(3, "", "a*b, a*b*c", "c")]
    [InlineData(4, "a", "b*c + a*d, b*c", "d")]
    public void LawsThatMissAPolynomialAreRefused(int dimension, string linear, string nonlinear, string missed)
    {
        (Polynomial[] totals, Polynomial[] laws) = (Letters.ParseAll(linear), Letters.ParseAll(nonlinear));
        AdaptedLaws extended = AdaptedLaws.Of(totals, [.. laws, Letters.Parse(missed)], dimension)!;

        Assert.Empty(extended.Minors(extended.Laws));
        AssertRefused(totals, laws, dimension);
    }

    [Theory]
    [InlineData("a + b, e*a + e*b", "b*c")]
    [InlineData("a + b", "(a + b)^2")]
    [InlineData("", "a*b + c, (a*b + c)^2")]
    [InlineData("a", "b*c, b^2 + c, b + c^2")]
    [InlineData("", "0")]
    [InlineData("", "e")]
    [InlineData("e", "a*b")]
    [InlineData("a^2", "b*c")]
    [InlineData("a + b/c", "b*c")]
    [InlineData("", "a^2/b")]
    public void DependentOrMalformedLawsAreRefused(string linear, string nonlinear) =>
        AssertRefused(Letters.ParseAll(linear), Letters.ParseAll(nonlinear), dimension: 3);

    [Theory]
    [InlineData(true, 1, 1, 1)]
    [InlineData(true, -1, 1, 1)]
    [InlineData(false, 1, 1)]
    [InlineData(false, 1, 1, 1, 1)]
    [InlineData(false, 1, 0, 1)]
    [InlineData(false, 1, -1, -1)]
    [InlineData(false, 1, int.MaxValue, int.MaxValue)]
    public void KeptVariablesNeedPositiveWeights(bool holds, params int[] weights) =>
        Assert.Equal(holds, new Closure(weights).Holds(Letters.ParseAll("a + b + c"), Letters.ParseAll("a*b*c"), 3));

    [Fact]
    public void SpoiltGeneratorsAreRefused()
    {
        const int Dimension = 4;
        const int Trials = 60;
        int proved = 0;
        RandomAlgebra.ForSeeds(Trials, random =>
        {
            Polynomial total = Letters.Parse("a + e*b") + (Letters.Parse("c") * random.NextRational());
            Polynomial[] others = random.Next(0, 1) == 0 ? [] : [NextLaw(random)];
            Polynomial law = NextLaw(random);
            proved += ClosureSearch.Find([total], [law, .. others], Dimension) is null ? 0 : 1;

            // The law depends on each of these and the rest, but is no polynomial in them.
            Polynomial rest = others.FirstOrDefault(total);
            Polynomial shift = new(random.NextRational());
            Polynomial[] spoilt = [(law * law) + (law * shift) + rest, ((total + shift) * law) + rest, rest * law];
            Assert.All(spoilt, other => Assert.Null(ClosureSearch.Find([total], [other, .. others], Dimension)));
        });
        Assert.InRange(proved, Trials / 3, Trials);

        static Polynomial NextLaw(SeededRandom random) => random.NextPolynomial(Dimension + 1, terms: 6, degree: 3);
    }

    [Theory]
    [InlineData("euler-top.ant")]
    [InlineData("paper-two-quadrics.ant")]
    [InlineData("paper-volpert.ant")]
    public void ClassicLawsGenerate(string file)
    {
        FindResult found = Find.In(Model.Parse(File.ReadAllText(Outside.Models("classic", file)[0])), degree: 3);
        ILookup<bool, Polynomial> isLinear = found.Laws.ToLookup(law => law.Degree == 1, law => law.Value);

        Assert.NotNull(ClosureSearch.Find([.. isLinear[true]], [.. isLinear[false]], found.Symbols.VariableCount));
    }

    private static void AssertRefused(Polynomial[] linear, Polynomial[] nonlinear, int dimension)
    {
        Assert.Null(ClosureSearch.Find(linear, nonlinear, dimension));
        RandomAlgebra.ForSeeds(20, random =>
        {
            int[] weights = [.. Enumerable.Range(0, dimension).Select(_ => random.Next(1, 9))];
            Assert.False(new Closure(weights).Holds(linear, nonlinear, dimension));
        });
    }
}
