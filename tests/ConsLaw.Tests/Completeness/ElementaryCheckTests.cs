namespace ConsLaw.Tests.Completeness;

public class ElementaryCheckTests
{
    private const string Predation = "x' = a*x - b*x*y; y' = d*x*y - c*y";
    private const string PredationLaw = "d*x - c*ln(x) + b*y - a*ln(y)";
    private const string Pendulum = "q' = p; p' = -k*sin(q)";

    [Theory]
    [InlineData(Predation, PredationLaw, Verdict.Yes, Verdict.No)]
    [InlineData("x' = x*(1 - x - y); y' = y*(1 - x - y)", "x/(x + y)", Verdict.Yes, Verdict.Yes)]
    [InlineData("x' = x*(1 - x - y); y' = y*(1 - x - y)", "x/(x - y)", Verdict.Unknown, Verdict.Unknown)]
    [InlineData(Predation, "x^c*y^a*exp(-d*x - b*y)", Verdict.Unknown, Verdict.Unknown)]
    [InlineData(Pendulum, "p^2/2 - k*cos(q)", Verdict.Unknown, Verdict.Unknown)]
    [InlineData("x' = -k*x", "x*exp(k*time)", Verdict.Unknown, Verdict.Unknown)]
    [InlineData("x' = x*sin(z)^2; y' = x*cos(z)^2; z' = x", "x + y - z", Verdict.Unknown, Verdict.Unknown)]
    public void ALawIsToldFromItsNeighbour(string model, string law, Verdict complete, Verdict independent)
    {
        string variable = model[..1];
        CheckResult result = Check(model, new() { Laws = [law, $"{law} + {variable}/10^30"] });

        Assert.Equal([true, false], result.Laws.Select(entry => entry.IsConserved));
        Assert.Equal((complete, independent), (result.Complete.Verdict, result.Independent.Verdict));
        Assert.Contains("Not conserved", result.ToString());
    }

    [Fact]
    public void TheDerivativeHoldsRealFunctions() =>
        Assert.Equal("-k*sin(q)", Check(Pendulum, new() { Laws = ["p"] }).Laws[0].Derivative);

    [Fact]
    public void AMissedIdentityIsNoRefutation() =>
        Assert.Contains(
            "Not shown to be conserved",
            Check("x' = arctan(z) + arctan(1/z); y' = 2*arctan(1); z' = 1", new() { Laws = ["x - y"] }).ToString()
        );

    [Fact]
    public void OtherLawsAreTakenOnlyOnRequest()
    {
        Assert.Empty(Check(Predation, new()).Laws);
        Assert.Equal(PredationLaw, Check(Predation, new() { OtherLaws = true }).Laws.Single().OtherLaw!.Expression);
    }

    [Theory]
    [InlineData("x' = a*x - x*y; y' = x*y - c*y", "x - u*ln(x) + y - v*ln(y)", "c; a")]
    [InlineData(Pendulum, "u*cos(q) + v*p^2", "-2*k*v; v")]
    [InlineData(Predation, "u*x + v*y", null)]
    [InlineData(Predation, "x + u*y + v*ln(y)", null)]
    public void UnknownsAreSolvedFor(string model, string shape, string? values)
    {
        CheckResult result = Check(model, new() { Laws = [shape], Unknowns = ["u", "v"] });

        Assert.Equal(values?.Split("; "), result.Solution?.Values.ToArray());
        Assert.Equal(values is null ? 0 : 1, result.Laws.Count(entry => entry.IsConserved));
    }

    [Theory]
    [InlineData("x^u*y", "u", "linearly")]
    [InlineData("u*(x + u*y)", "u", "linearly")]
    [InlineData("a*x", "a", "already has a meaning")]
    [InlineData("x", "u", "does not hold 'u'")]
    public void AFaultyUnknownIsRefused(string shape, string name, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ModelException>(() => Check(Predation, new() { Laws = [shape], Unknowns = [name] })).Message
        );

    private static CheckResult Check(string model, CheckOptions options) =>
        ConservationLaws.Check(Model.Parse(model), options with { Solver = CheckOptions.NoSolver });
}
