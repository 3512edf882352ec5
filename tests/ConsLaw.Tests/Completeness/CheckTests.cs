using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Completeness;

public class CheckTests
{
    private const string Volpert = "x1' = x1*(x3 - x2); x2' = x2*(x1 - x3); x3' = x3*(x2 - x1)";
    private const string ThreeReactions =
        "x1' = -k1*x1 - k2*x1 - 2*k3*x1^2; x2' = 2*k3*x1^2 + 2*k2*x1; x3' = k3*x1^2 + k1*x1";

    [Theory]
    [InlineData(
        "x1' = -k1*x1*x3 + k2*x2; x2' = k1*x1*x3 - k2*x2; x3' = -k1*x1*x3 + k2*x2",
        "x1 + x2; x2 + x3",
        Verdict.Yes,
        Verdict.Yes
    )]
    [InlineData("x1' = 1 - x1 - x2; x2' = x1 + x2 - 1", "", Verdict.No, Verdict.Yes)]
    [InlineData("x1' = x1*(x2 - x1); x2' = x2*(x1 - x2)", "x1*x2", Verdict.Yes, Verdict.Yes)]
    [InlineData(Volpert, "x1 + x2 + x3", Verdict.Yes, Verdict.Yes)]
    [InlineData(Volpert, "x1*x2*x3", Verdict.Yes, Verdict.Yes)]
    [InlineData(Volpert, "", Verdict.Yes, Verdict.No)]
    [InlineData(
        "x1' = x1 - x2; x2' = 2*x1 + x3 - 3; x3' = -3*x1 + x2 - x3 + 3",
        "x1 + x2 + x3",
        Verdict.No,
        Verdict.Yes
    )]
    [InlineData(ThreeReactions, "2*x1 + x2 + 2*x3", Verdict.Vacuous, Verdict.Vacuous)]
    public void ThePapersExamplesNeedNoSolver(string model, string laws, Verdict complete, Verdict independent)
    {
        CheckResult result = Check(model, new() { Laws = laws.Split(';', StringSplitOptions.RemoveEmptyEntries) });

        Assert.Equal((complete, independent), (result.Complete.Verdict, result.Independent.Verdict));
        Assert.Empty(result.Assumptions);
        Assert.All([result.Complete, result.Independent], decision =>
            Assert.Equal(decision.Verdict == Verdict.No, decision.Witness is { Numbers: [] })
        );
    }

    [Theory]
    [InlineData(ThreeReactions, "2*x1 + x2 + 2*x3", Verdict.No)]
    [InlineData("A -> B; k*A", "A + B", Verdict.Yes)]
    [InlineData("x' = a", "", Verdict.Vacuous)]
    [InlineData("x' = -k*x^2", "", Verdict.No)]
    [InlineData("x' = a/x - b", "", Verdict.Yes)]
    [InlineData("x' = x*y*(1 - y); y' = y^2*(1 - y)", "x/y", Verdict.Unknown)]
    [InlineData("x' = -x; y' = -y", "x/y", Verdict.Unknown)]
    public void TheBoundaryCountsWhenAskedFor(string model, string law, Verdict complete) =>
        Assert.Equal(
            complete,
            Check(model, new() { Laws = law == "" ? [] : [law], Domain = StateDomain.Nonnegative }).Complete.Verdict
        );

    [Theory]
    [InlineData("compartment V, W; species A in V, B in W\nA -> B; k*V*A - l*W*B", Verdict.Yes)]
    [InlineData("S -> P; V*S/(K + S)\nP -> S; W*P/(L + P)", Verdict.Yes)]
    [InlineData("x' = a + b*x^2/(K + x^2) - c*x", Verdict.No)]
    [InlineData("x' = a - b*x + c*x^2", Verdict.No)]
    [InlineData("x' = exp(x) - 2", Verdict.Unknown)]
    public void CompartmentsRationalRatesAndFolds(string model, Verdict complete) =>
        Assert.Equal(complete, Check(model, new()).Complete.Verdict);

    [Fact]
    public void AFormulaThatIsNotConservedGetsItsDerivative()
    {
        CheckResult result = Check(
            "E + S -> C; a*E*S - b*C\nC -> E + P; c*C/(1 + P)",
            new() { Laws = ["E + C", "S + C", "(S + C + P)/(a + b)"] }
        );

        Assert.Equal([null, "-c*C/(P + 1)", null], result.Laws.Select(law => law.Derivative));
        Assert.Equal("C + P + S", result.Laws[2].Law!.Expression);
    }

    [Theory]
    [InlineData("x +", "--law")]
    [InlineData("x + z", "'z'")]
    [InlineData("k", "no variable")]
    [InlineData("ln(k)", "no variable")]
    [InlineData("floor(x)", "not an elementary function")]
    public void AFaultyLawIsRefused(string law, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<ModelException>(() => Check("x' = k*y; y' = -x", new() { Laws = [law] })).Message
        );

    [Fact]
    public void AVacuousVerdictNamesTheReaction() =>
        Assert.Equal(
            ["release (c*C)"],
            Check("bind: E + S -> C; a*E*S - b*C\nrelease: C -> E + P; c*C", new()).Complete.ForcedBy
        );

    [Fact]
    public void DependentLawsGetAnIndependentSubset()
    {
        Assert.Equal(["x1 + x2 + x3"], Check(Volpert, new()).IndependentSubset!.Select(law => law.Expression));
        Assert.Equal(
            ["A + B"],
            Check("A -> B; a*A - b*B", new() { Laws = ["A + B", "(A + B)^2"] })
                .IndependentSubset!.Select(law => law.Expression)
        );
    }

    [Fact]
    public void OdebaseModelsGetTheirKnownVerdictsWithNoSolver()
    {
        foreach (string path in Outside.Models("odebase", "*.ant"))
        {
            if (
                File.ReadLines(path)
                    .FirstOrDefault(line => line.StartsWith("# complete: ", StringComparison.Ordinal)) is
                { } known
            )
                Assert.Equal(
                    Enum.Parse<Verdict>(known[12..], ignoreCase: true),
                    Check(File.ReadAllText(path), new() { Degree = 1 }).Complete.Verdict
                );
        }
    }

    internal static CheckResult Check(string model, CheckOptions options) =>
        ConservationLaws.Check(
            Model.Parse(model),
            options with
            {
                Solver = options.Solver ?? CheckOptions.NoSolver,
            },
            null,
            TestContext.Current.CancellationToken
        );
}
