using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reduction;

public class TruncationTests
{
    internal const string MichaelisMenten = """
        x1' = -k1*x1*x3 + k2*x2
        x2' = k1*x1*x3 - k2*x2 - delta*k3*x2
        x3' = -k1*x1*x3 + k2*x2 + delta*k3*x2
        k1 = 2; k2 = 1; k3 = 1; delta = 0.01; x1 = 1; x2 = 0.5; x3 = 1
        """;

    private static readonly Truncation SmallDelta = new() { Small = "delta" };

    [Theory]
    [InlineData(MichaelisMenten, "x2 + x3", "x1 + x2: -delta*k3*x2")]
    [InlineData("x1' = x1*(x2 - x1) - delta*x1; x2' = x2*(x1 - x2)", "", "x1*x2: -delta*x1*x2")]
    [InlineData("x' = (y - x)/delta - x; y' = (x - y)/delta; z' = x", "x + y + z", "x + y: -x")]
    [InlineData("x' = y/(1 + delta*x); y' = -x", "", "x^2 + y^2: 2*x*y/(delta*x + 1) - 2*x*y")]
    [InlineData(
        "x' = 1/(1 + delta*y) - 1/(1 + delta*x); y' = delta*(y - x)",
        "",
        "x + y: 1/(delta*y + 1) - 1/(delta*x + 1) - delta*x + delta*y"
    )]
    [InlineData("x' = y*z; y' = -x*z + delta*x; z' = 0", "z", "x^2 + y^2: 2*delta*x*y")]
    public void LawsAreExactOrComeWithTheirSlowRate(string model, string exact, string approximate)
    {
        FindResult result = Find.In(model, 3, new() { Truncation = SmallDelta });

        Assert.Equal(exact, string.Join("; ", result.Laws.Where(law => law.IsExact)));
        Assert.Equal(
            approximate,
            string.Join("; ", result.Laws.Where(law => !law.IsExact).Select(law => $"{law}: {law.SlowRate}"))
        );
    }

    [Fact]
    public void TheBasisHoldsEveryExactLawItCan()
    {
        FindResult result = Find.In(
            "a' = b*delta - a*delta; b' = a*delta - b*delta; x' = y + delta*u*y; y' = -x; u' = v - delta*x*y; v' = -u",
            2,
            new() { Truncation = SmallDelta }
        );

        Assert.Equal(
            ["a + b", "u^2 + v^2 + x^2 + y^2"],
            result.Laws.Where(law => law.IsExact).Select(law => law.Expression)
        );
        Assert.Equal([2, 9], result.Counts());
        Assert.Equal(6, result.Laws.Count);
    }

    [Fact]
    public void OrdersAndAScaleGiveTheSameTruncationAsTheSmallParameter()
    {
        Truncation[] truncations =
        [
            new() { Orders = new Dictionary<string, int> { ["k3"] = 2 } },
            new() { Scale = "0.1" },
        ];

        Assert.All(truncations, truncation =>
            Find.In(MichaelisMenten, 2, new() { Truncation = truncation, Numeric = true })
                .AssertLaws("x1 + x2", "x2 + x3")
        );
    }

    [Theory]
    [InlineData("x' = -k*x + d*(y - x); y' = d*(x - y); k = 0", "x + y")]
    [InlineData("x' = (a - b)*x + d*(y - x); y' = d*(x - y); a = 2; b = 2", "x + y")]
    [InlineData("x' = (y - x)/(k + d); y' = (x - y)/d - y; k = 0", "x + y")]
    public void TermsThatTheValuesRemoveDoNotLead(string model, string law) =>
        Find.In(
                model,
                1,
                new()
                {
                    Truncation = new() { Small = "d" },
                    Numeric = true,
                }
            )
            .AssertLaws(law);

    [Fact]
    public void ASlowerCutUnfreezesVariables()
    {
        const string Cascade = "x' = -x; y' = -delta*y; z' = -delta^2*z";

        Find.In(Cascade, 1, new() { Truncation = SmallDelta }).AssertLaws("y", "z");
        Find.In(Cascade, 1, new() { Truncation = SmallDelta with { Cut = 1 } }).AssertLaws("z");
    }

    [Fact]
    public void AScaleTakesTheSizesFromASimulationAndACertificateKeepsThem()
    {
        var model = Model.Parse(
            "x' = -100*x*y + z; y' = -100*x*y + z; z' = 100*x*y - z - z/1000; x = 1; y = 1e-4; z = 0"
        );
        FindResult found = ConservationLaws.Find(
            model,
            new() { Truncation = new() { Scale = "0.1" } },
            cancellationToken: TestContext.Current.CancellationToken
        );

        Assert.Contains(found.Laws, law => law is { Expression: "y + z", IsExact: false });
        Assert.Contains("Sizes as powers of 0.1, from a simulation up to time 5000\n  0: x\n", found.ToString());
        string certificate = found.ToCertificate()!;
        Assert.Contains("\"order\": 4", certificate);
        Assert.Equal(
            found.Laws.Count,
            ConservationLaws
                .Verify(model, certificate, cancellationToken: TestContext.Current.CancellationToken)
                .Laws.Count
        );
    }

    [Fact]
    public void FaultyOrdersAreRefused()
    {
        string Message(string model, Truncation truncation) =>
            Assert.Throws<ModelException>(() => Find.In(model, 1, new() { Truncation = truncation })).Message;

        Assert.Contains("--orders y=0", Message("x' = -x; y' = delay(x, 1); x = 1; y = 0", new() { Scale = "0.1" }));
        Assert.Contains("no parameter named 'x1'", Message(MichaelisMenten, new() { Small = "x1" }));
        Assert.Contains("between 0 and 1", Message(MichaelisMenten, new() { Scale = "10" }));
        Assert.Contains("no variable is that fast", Message(MichaelisMenten, SmallDelta with { Cut = -1 }));
    }

    [Fact]
    public void ACertificateKeepsTheTruncation() =>
        ConservationLaws
            .Verify(
                Model.Parse(MichaelisMenten),
                Find.In(MichaelisMenten, 2, new() { Truncation = SmallDelta }).ToCertificate()!,
                null,
                TestContext.Current.CancellationToken
            )
            .AssertLaws("x1 + x2", "x2 + x3");

    [Fact]
    public void AnApproximateLawDriftsInProportionToDelta()
    {
        double Drift(string delta)
        {
            Trajectory run = Trajectory.Of(
                Model.Parse(MichaelisMenten),
                new()
                {
                    Duration = 1,
                    Steps = 1,
                    Values = new Dictionary<string, string> { ["delta"] = delta },
                },
                null,
                TestContext.Current.CancellationToken
            );
            return run.Values[0][0] + run.Values[0][1] - run.Values[1][0] - run.Values[1][1];
        }

        Assert.InRange(Drift("1e-2") / Drift("1e-3"), 9.8, 10.2);
        Assert.InRange(Drift("1e-3") / Drift("1e-4"), 9.98, 10.02);
    }
}
