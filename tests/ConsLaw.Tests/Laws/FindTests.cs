using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Laws;

public class FindTests
{
    [Theory]
    [InlineData("x' = 0", "x")]
    [InlineData("x' = 1", "")]
    [InlineData("x' = -k*(x - y)/V; y' = k*(x - y)/W", "V*x + W*y")]
    [InlineData("x' = x/(a + b); y' = -x", "(a + b)*x + y")]
    [InlineData("x' = k*x*(1 - x - y); y' = 2*k*y*(1 - x - y)", "x^2/y")]
    [InlineData("x' = 7*x; y' = -5*y", "x^5*y^7")]
    [InlineData("x' = y; y' = -w*x", "w*x^2 + y^2")]
    [InlineData("c' = 0; x' = y; y' = -c*x", "c; c*x^2 + y^2")]
    [InlineData("x' = 1/y; y' = -1/x", "x*y")]
    [InlineData("x' = x/(K + x); y' = K/(K + x); z' = 1", "x + y - z")]
    [InlineData("x' = 1/(x*(x + 1)); y' = 1/x; z' = 1/(x + 1)", "x - y + z; x^2 + 2*x - 2*y; x^2 - 2*z")]
    public void KnownLaws(string model, string laws)
    {
        FindResult result = Find.In(model, 3);
        string[] expected = laws.Split(';', StringSplitOptions.RemoveEmptyEntries);

        Assert.All(expected.Select(result.Formula).Where(law => law.Count > 1), law =>
            Assert.True(result.Generates(law))
        );
        if (expected.Length < 3)
            result.AssertLaws(expected);
    }

    [Fact]
    public void GeneratorsNeedNotBeFunctionallyIndependent()
    {
        FindResult result = Find.In("x' = x; y' = y; u' = -u; v' = -v; t' = t^2", 4);

        result.AssertLaws("x*u", "x*v", "y*u", "y*v");
        Assert.Equal(3, result.IndependentCount);
        Assert.Equal([0, 4, 4, 13], result.Counts());
    }

    [Fact]
    public void ANewGeneratorIsShort() =>
        Find.In("a' = b - d; b' = c - a; c' = d - b; d' = a - c", 2).AssertLaws("a + c", "b + d", "a*c + b*d");

    [Fact]
    public void TotalsAreExactAndFollowTheValuesSet()
    {
        const string Exchange = "x' = (y - x)/V; y' = x - y; V = 0.1; x = 2*V; y = 1/3";

        Assert.Equal("53/150", Find.In(Exchange).Laws[0].Total);
        Assert.Equal(
            "7/3",
            Find.In(Exchange, options: new() { Values = new Dictionary<string, string> { ["V"] = "1" } }).Laws[0].Total
        );
        Find.In(Exchange, options: new() { Numeric = true }).AssertLaws("x + 10*y");
        Assert.Null(Find.In("x' = y; y' = -y; x = 1").Laws[0].Total);
    }

    [Fact]
    public void MoietiesAreAllMinimalNonNegativeLaws()
    {
        FindResult result = Find.In("a' = -a*b; b' = -a*b; c' = a*b; d' = a*b", 1, new() { Moieties = true });

        Assert.Equal(["a + c", "a + d", "b + c", "b + d"], result.Moieties!.Select(law => law.Expression).Order());
        Assert.Equal(3, result.Laws.Count);
    }

    [Theory]
    [InlineData("x' = 1/(k - k)", "division by zero")]
    [InlineData("x' = x/(1/(1 + x) + x/(1 + x) - 1)", "division by zero")]
    [InlineData("x' = x^100000", "exponent")]
    [InlineData("x' = k; k = j; j = 2*k", "circular")]
    public void FaultyFormulasAreRefused(string model, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelException>(() => Find.In(model)).Message);

    [Fact]
    public void AnUnknownNameInTheValuesIsRefused() =>
        Assert.Contains(
            "'k3'",
            Assert
                .Throws<ModelException>(() =>
                    Find.In("x' = k1*x", options: new() { Values = new Dictionary<string, string> { ["k3"] = "1" } })
                )
                .Message
        );

    [Fact]
    public void CancellationLeavesWhatWasProved()
    {
        using var source = new CancellationTokenSource();

        FindResult result = ConservationLaws.Find(
            Model.Parse(Oscillators(2)),
            new() { Degree = 6 },
            new CancelAt("degree 3", source),
            source.Token
        );

        Assert.Equal((2, "Interrupted while searching degree 3."), (result.ExhaustiveUpTo, result.Limit));
        Assert.Equal([0, 2], result.Counts());
    }

    [Fact]
    public void ADegreeTooLargeForMemoryIsRecognisedBeforehand()
    {
        FindResult result = Find.In(Oscillators(20), 30);

        Assert.Contains("memory", result.Limit);
        Assert.InRange(result.ExhaustiveUpTo, 2, 29);
        Assert.Equal(20, result.Laws.Count);
    }

    [Fact]
    public void TheDefaultDegreeIsLoweredForALargeModel()
    {
        FindResult small = Find.In(Oscillators(2)),
            large = Find.In(Oscillators(100));

        Assert.Equal((4, null), (small.Degree, small.Limit));
        Assert.InRange(large.Degree, 2, 3);
        Assert.Equal((large.Degree, null), (large.ExhaustiveUpTo, large.Limit));
    }

    [Fact]
    public void FiveThousandVariables()
    {
        string model = string.Concat(
            Enumerable
                .Range(0, 2500)
                .Select(i =>
                    $"x{i}' = -k{i}*x{i}*x{(i + 1) % 2500} + y{i}\ny{i}' = k{i}*x{i}*x{(i + 1) % 2500} - y{i}\n"
                )
        );

        Assert.Equal(
            Enumerable.Range(0, 2500).Select(i => $"x{i} + y{i}"),
            Find.In(model, 1).Laws.Select(law => law.Expression)
        );
    }

    private static string Oscillators(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $"x{i}' = y{i}; y{i}' = -w{i}*x{i}\n"));
}
