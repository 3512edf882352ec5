using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Laws;

/// <summary>The examples of Desoeuvres et al., with the values corrected where the paper's are wrong.</summary>
public class PaperExampleTests
{
    private const string MichaelisMenten = """
        x1' = -k1*x1*x3 + k2*x2
        x2' = k1*x1*x3 - k2*x2 - delta*k3*x2
        x3' = -k1*x1*x3 + k2*x2 + delta*k3*x2
        """;

    private const string Biomodel629 = """
        x1' = -k2*x1*x3 + k3*x2
        x2' = k2*x1*x3 - k3*x2 - k4*x2*x4 + k5*x5
        x3' = -k2*x1*x3 + k3*x2
        x4' = -k4*x2*x4 + k5*x5
        x5' = k4*x2*x4 - k5*x5
        """;

    [Theory]
    [InlineData(MichaelisMenten, "", "x2 + x3")]
    [InlineData(MichaelisMenten, "delta=0", "x1 + x2; x2 + x3")]
    [InlineData("x1' = 1 - x1 - x2; x2' = x1 + x2 - 1", "", "x1 + x2")]
    [InlineData("x1' = -k1*x1*x2 + k2*x3; x2' = -k1*x1*x2 + k2*x3; x3' = k1*x1*x2 - k2*x3", "", "x1 + x3; x2 + x3")]
    [InlineData("x1' = k; x2' = k", "", "x1 - x2")]
    [InlineData("x1' = x1*(x2 - x1) - delta*x1; x2' = x2*(x1 - x2)", "", "")]
    [InlineData("x1' = x1*(x2 - x1) - delta*x1; x2' = x2*(x1 - x2)", "delta=0", "x1*x2")]
    [InlineData("x1' = x1*(x3 - x2); x2' = x2*(x1 - x3); x3' = x3*(x2 - x1)", "", "x1 + x2 + x3; x1*x2*x3")]
    [InlineData("x1' = x1; x2' = -x2", "", "x1*x2")]
    [InlineData("x1' = x1; x2' = x2", "", "x1/x2")]
    [InlineData("x1' = k1*x1; x2' = -k2*x2", "", "")]
    [InlineData("x1' = k1*x1; x2' = -k2*x2", "k1=3 k2=3", "x1*x2")]
    [InlineData("x1' = -k1*x1; x2' = -k2*x2; x3' = (k1 + k2)*x1*x2", "", "x1*x2 + x3")]
    [InlineData("x1' = x2 + x1; x2' = x2 + x1 + 1; x3' = k1*x2", "k1=0", "x3")]
    [InlineData("x1' = x1 + k1*x2 + k2; x2' = k1*x1 + x2 + k2", "k1=1", "x1 - x2")]
    [InlineData("x1' = x1 + k1*x2 + k2; x2' = k1*x1 + x2 + k2", "k1=-1 k2=0", "x1 + x2")]
    [InlineData(Biomodel629, "", "x1 + x2 + x5; x2 + x3 + x5; x4 + x5")]
    public void Laws(string model, string settings, string laws)
    {
        FindResult result = Find.In(model, 4, Setting(settings));

        result.AssertLaws(laws.Split(';', StringSplitOptions.RemoveEmptyEntries));
        Assert.True(result.ExhaustiveUpTo >= 4);
    }

    [Theory]
    [InlineData("", 34)]
    [InlineData("k2=0 k3=0", 69)]
    [InlineData("k2=0 k3=0 k4=0 k5=0", 125)]
    public void Biomodel629HasTheTablesCounts(string settings, int dimension) =>
        Assert.Equal(dimension, Find.In(Biomodel629, 4, Setting(settings)).Counts()[3]);

    [Fact]
    public void TwoQuadricsGenerateTheFiveLaws()
    {
        FindResult result = Find.In("x1' = x2; x2' = x1; x3' = x1*x2", 4);

        Assert.Equal([0, 2, 2, 5], result.Counts());
        Assert.Equal((2, 2), (result.Laws.Count, result.IndependentCount));
        Assert.All(
            [
                "x2^2/2 - x3",
                "x2^4/4 - x2^2*x3 + x3^2",
                "x1^2/2 - x2^2/2",
                "x1^4/4 - x1^2*x3 + x3^2",
                "x1^2*x2^2/2 - x2^4/4 - x1^2*x3 + x3^2",
            ],
            (string law) => Assert.True(result.Generates(result.Formula(law)))
        );
    }

    [Fact]
    public void TheThreeReactionNetworkHasOneLinearLaw() =>
        Find.In(
                "x1' = -k1*x1 - k2*x1 - 2*k3*x1^2; x2' = 2*k3*x1^2 + 2*k2*x1; x3' = k3*x1^2 + k1*x1",
                1,
                new() { Unconditional = true }
            )
            .AssertLaws("2*x1 + x2 + 2*x3");

    [Fact]
    public void TheStoichiometricMatrixShowsOnlyTheUnconditionalLaws()
    {
        const string Branching = "x' = -(a + b)*x; y' = a*x; z' = b*x";
        FindResult all = Find.In(Branching, 3),
            unconditional = Find.In(Branching, 3, new() { Unconditional = true });

        Assert.Equal([false, true], all.Laws.Select(law => law.IsParametric));
        Assert.True(all.Generates(all.Formula("b*y - a*z")));
        Assert.Equal([2, 5, 9], all.Counts());
        unconditional.AssertLaws("x + y + z");
        Assert.Equal([1, 2, 3], unconditional.Counts());
    }

    private static FindOptions Setting(string settings) =>
        new()
        {
            Values = settings
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(pair => pair.Split('='))
                .ToDictionary(pair => pair[0], pair => pair[1]),
        };
}
