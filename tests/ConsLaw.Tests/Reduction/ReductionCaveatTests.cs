namespace ConsLaw.Tests.Reduction;

/// <summary>Models at the edge of what a reduction may do, and what its answer must then say.</summary>
public class ReductionCaveatTests
{
    private const string GrowingCell = "compartment V = 1; species S in V; S = 2; J: S -> ; k*S; V' = k*S; k = 1";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(OutputFormat.Text)]
    [InlineData(OutputFormat.Json)]
    public void TheAssumptionOnEventsIsStated(OutputFormat format)
    {
        ReducedModel reduced = Reduce(
            """
            x' = -x; y' = x - y; z' = y; x = 1; y = 0; z = 0
            E1: at time > 1: x = x + 1, y = y - 1
            E2: at 2*time > 2: x = x - 0.5, z = z + 0.5
            """
        );

        Assert.Contains("same instant", reduced.EventAssumption, StringComparison.Ordinal);
        Assert.Contains(reduced.EventAssumption!, reduced.ToString(format), StringComparison.Ordinal);
    }

    [Fact]
    public void ADelayedEventBreaksAnApproximateLaw()
    {
        const string Leaky = """
            A -> B; A
            B -> A; B
            B -> ; d*B
            d = 0.1; A = 1; B = 0
            E: at 4 after time > 1: A = A + B, B = 0
            """;

        ReducedModel reduced = Reduce(Leaky, new() { Truncation = new() { Small = "d" } });

        Assert.Equal(["E"], Assert.Single(reduced.Unused).Law.BrokenBy);
        AssertValid(reduced);
    }

    [Theory]
    [InlineData(OutputFormat.Text)]
    [InlineData(OutputFormat.Latex)]
    [InlineData(OutputFormat.SymPy)]
    public void AmountsAndEventsAreMentioned(OutputFormat format)
    {
        string answer = Reduce($"{GrowingCell}\nat time > 1: k = 2").ToString(format);

        Assert.Contains("amounts here", answer, StringComparison.Ordinal);
        Assert.Contains("between the model's events", answer, StringComparison.Ordinal);
    }

    [Fact]
    public void AVariableThatATriggerReadsStays()
    {
        ReducedModel reduced = Reduce("x' = -x; y' = x; n' = 0; x = 0.2; y = 0.1; n = 0\nat x <= 0.2: n = 1");

        Assert.Contains("x", reduced.Equations.Keys);
        AssertValid(reduced);
    }

    [Theory]
    [InlineData("a = 2*c; b = c + c")]
    [InlineData("a = ln(2); b = ln(2)")]
    [InlineData("a = exp(c); b = exp(c)")]
    public void ParametersWithEqualFormulasAreEqual(string values) =>
        Assert.Equal(["x"], Reduce($"x' = (a - b)*q*x*y; y' = -q*x*y; {values}; x = 1; y = 5").Eliminated.Keys);

    [Theory]
    [InlineData("x' = -x/(K + x); y' = x^2/(K + x); K = 0; x = 1.1; y = 0", false)]
    [InlineData("x' = -x/(K + x); y' = x^2/(K + x); K = 1; x = 1.1; y = 0", true)]
    [InlineData("x' = -x/z; y' = x^2/z; z' = -exp(z); x = 1; y = 0; z = 1", false)]
    [InlineData("x' = -x/z; y' = x^2/z; z' = exp(-z); x = 1; y = 0; z = 1", true)]
    public void ARootNeedsDenominatorsThatCannotVanish(string model, bool isSolved) =>
        Assert.Equal(isSolved, Reduce(model, new() { Keep = ["y"], Degree = 2 }).Eliminated.ContainsKey("x"));

    [Fact]
    public void ATotalCannotBeNamedTime()
    {
        var options = new ReduceOptions { Laws = new Dictionary<string, string> { ["time"] = "x + y" } };

        ModelException refusal = Assert.Throws<ModelException>(() => Reduce("x' = -x; y' = x", options));

        Assert.Contains("'time' is taken", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("dx/dt = -t*time*x; dy/dt = t*time*x; dtime/dt = -time", OutputFormat.Text, "the time is time_")]
    [InlineData("dx/dt = -t*time*x; dy/dt = t*time*x; dtime/dt = -time", OutputFormat.SymPy, "Symbol(\"time_\")")]
    [InlineData("x' = 2*3^x", OutputFormat.Latex, @"2 \cdot 3^{x}")]
    [InlineData("t' = -t", OutputFormat.Latex, @"\frac{dt}{d\mathrm{time}}")]
    public void FormulasHaveOneReading(string model, OutputFormat format, string expected) =>
        Assert.Contains(expected, Reduce(model).ToString(format), StringComparison.Ordinal);

    [Fact]
    public void AFileCannotGiveASizeByItsContents()
    {
        ReducedModel reduced = Reduce(GrowingCell, new() { Eliminate = ["V"] });

        ModelException refusal = Assert.Throws<ModelException>(reduced.ToModel);

        Assert.Contains("cannot give V by the amount of S", refusal.Message, StringComparison.Ordinal);
    }

    private static ReducedModel Reduce(string model, ReduceOptions? options = null) =>
        ReducedModel.Of(Model.Parse(model), options, null, Cancellation);

    private static void AssertValid(ReducedModel reduced) =>
        Assert.True(reduced.Validate(null, null, Cancellation).Error!.Passed);
}
