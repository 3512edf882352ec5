using ConsLaw.Cli;
using ConsLaw.Laws;
using ConsLaw.Models;
using ConsLaw.Syzygies;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Syzygies;

public class SyzygyMethodTests
{
    private static readonly FindOptions ByCurl = new() { Method = FindMethod.Syzygy };
    private static readonly FindOptions ByGenerators = new() { Method = FindMethod.Module };

    [Fact]
    public void ThePapersExamplesHaveTheirLaws()
    {
        FindResult tiny = Find.In(SyzygyTests.Tiny, 4, ByCurl),
            decays = Find.In(SyzygyTests.Decays, 4, ByCurl);
        Assert.Equal([0, 2, 2, 5], tiny.Counts());
        Assert.True(
            tiny.Laws.Count == 2
                && tiny.Generates(tiny.Formula("x2^2 - 2*x3"))
                && tiny.Generates(tiny.Formula("x1^2 - x2^2"))
        );
        Assert.Equal([0, 1, 1, 2], decays.Counts());
        decays.AssertLaws("x1*x2 + x3");
        Assert.Equal([3, 9, 19, 34], Find.In(SyzygyTests.TwoBindings, 4, ByCurl).Counts());
        Assert.Equal(4, decays.ExhaustiveUpTo);
    }

    [Fact]
    public void ItAgreesWithTheDefaultMethod()
    {
        RandomAlgebra.ForSeeds(20, random => AssertAgrees(Model.Parse(SyzygyTests.RandomSystem(random))));
        AssertAgrees(Model.Parse("x' = -(a + b)*x/V; y' = a*x/(1 + W); z' = b*x/V; u' = x/V - a*x/(1 + W); v' = x/V"));
        foreach (string path in Outside.Models("classic", "*.ant"))
        {
            if (
                VectorField.Of(Model.Load(path), new()) is { Dimension: <= 4 } field
                && field.Rates.All(rate =>
                    rate.AsPolynomial?.Has(power => power.Exponent < 0 && power.Symbol < field.Dimension) == false
                )
            )
                AssertAgrees(Model.Load(path));
        }

        static void AssertAgrees(Model model)
        {
            foreach (bool unconditional in (bool[])[false, true])
            {
                FindResult expected = Find.In(model, 4, new() { Unconditional = unconditional }),
                    found = Find.In(model, 4, ByCurl with { Unconditional = unconditional });
                Assert.Equal(expected.Dimensions, found.Dimensions);
                Assert.Equal(expected.Laws.Select(law => law.Degree), found.Laws.Select(law => law.Degree));
            }
        }
    }

    [Fact]
    public void ABlockOrderEliminatesTheParameters()
    {
        var model = Model.Parse(SyzygyTests.Decays);
        var system = PolynomialSystem.Of(model, VectorField.Of(model, new()), Scalars.None, new(null));
        Assert.Equal("(x2, x1, 1)", system.Embed(new WholeModule(system).Generators().Single()).ToString());
        Assert.Empty(Find.In("x' = a*y; y' = -b*x", null, ByGenerators with { Unconditional = true }).Laws);
    }

    [Fact]
    public void TheHeuristicClaimsNothing()
    {
        FindResult quick = Find.In(SyzygyTests.Decays, null, ByGenerators);
        quick.AssertLaws("x1*x2 + x3");
        Assert.Equal((0, 0), (quick.ExhaustiveUpTo, quick.Dimensions.Count));

        // The one generator is (y, 2x), and only its multiple by y is a gradient.
        Assert.Empty(Find.In("x' = 2*x; y' = -y", null, ByGenerators).Laws);
        Assert.Equal(
            ExitStatus.BadInput,
            CommandLine
                .Run(SyzygyTests.Decays, "find", "-", "--method", "module", "--certificate", "unused.json")
                .Status
        );
    }

    [Fact]
    public void TheDefaultMethodChecksItsCertificate()
    {
        var model = Model.Parse(SyzygyTests.Decays);
        Assert.Equal(
            [0, 1, 1, 2],
            ConservationLaws
                .Verify(model, Find.In(model, 4, ByCurl).ToCertificate()!, null, TestContext.Current.CancellationToken)
                .Counts()
        );
    }
}
