using System.Text.Json;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.OtherLaws;

public class TextbookTests
{
    private const string LotkaVolterra = "x' = a*x - b*x*y; y' = d*x*y - c*y";
    private const string Sir = "S' = -b*S*I; I' = b*S*I - g*I; R' = g*I";

    [Theory]
    [InlineData(LotkaVolterra, "d*x - c*ln(x) + b*y - a*ln(y)", OtherLawKind.Logarithmic)]
    [InlineData(Sir, "g*ln(S) + b*R", OtherLawKind.Logarithmic)]
    [InlineData(
        "S' = -b*S*I/(S + I + R); I' = b*S*I/(S + I + R) - g*I; R' = g*I",
        "b*S - g*(I + R + S)*ln(S) + b*I",
        OtherLawKind.Logarithmic
    )]
    [InlineData("q' = w; w' = -g*sin(q)/l", "l*w^2/2 - g*cos(q)", OtherLawKind.Elementary)]
    [InlineData("x' = v; v' = -x/sqrt(1 + x^2)", "v^2/2 + sqrt(x^2 + 1)", OtherLawKind.Algebraic)]
    [InlineData("x' = v; v' = exp(-2*x) - exp(-x)", "v^2/2 - exp(-x) + exp(-2*x)/2", OtherLawKind.Elementary)]
    [InlineData("x' = a*y^m; y' = -b*x^n", "b*(m + 1)*x^(n + 1) + a*(n + 1)*y^(m + 1)", OtherLawKind.Elementary)]
    [InlineData("x' = -y + x^2; y' = x + x*y", "(x^2 + y^2)/(y + 1)^2", OtherLawKind.Rational)]
    [InlineData("x' = x^2; y' = -x^2 - x*y - y^2", "x/(x + y) - ln(x)", OtherLawKind.Logarithmic)]
    [InlineData("x' = a*x - y; y' = x + a*y", "ln(x^2 + y^2) - 2*a*arctan(y/x)", OtherLawKind.Elementary)]
    [InlineData("A' = -k1*A; B' = k1*A - k2*B", "k2*ln(A) - k1*ln(k1*A + (k1 - k2)*B)", OtherLawKind.Logarithmic)]
    [InlineData(
        "x' = -a*x*piecewise(1, time < 1, z); y' = -b*y*piecewise(1, time < 1, z); z' = sin(time)",
        "b*ln(x) - a*ln(y)",
        OtherLawKind.Logarithmic
    )]
    [InlineData("x' = p; p' = 12/x^13 - 6/x^7", "p^2/2 - 1/x^6 + 1/x^12", OtherLawKind.Rational)]
    public void ALawHasItsTextbookForm(string model, string expression, OtherLawKind kind)
    {
        OtherLaw law = Assert.Single(Search(model).OtherLaws);

        Assert.Equal((expression, kind), (law.Expression, law.Kind));
    }

    [Theory]
    [InlineData("x' = -k*x", "x*exp(k*time)")]
    [InlineData("x' = s*(y - x); y' = r*x - y - x*z; z' = x*y - 2*s*z", "(x^2 - 2*s*z)*exp(2*s*time)")]
    [InlineData("x' = -V*x/(K + x)", "x + K*ln(x) + V*time")]
    [InlineData("x' = cos(time)", "x - sin(time)")]
    public void ALawMayHoldTheTimeOnRequest(string model, string expression)
    {
        Assert.Empty(Search(model).TimeLaws);
        Assert.Equal(expression, Assert.Single(Search(model, new() { TimeDependent = true }).TimeLaws).Expression);
    }

    [Theory]
    [InlineData("x' = y; y' = (1 - x^2)*y - x")]
    [InlineData("x' = z^2; y' = x^2; z' = y^2")]
    [InlineData("x' = x*(1 - y); y' = y*(piecewise(x, x > 1, 2*x) - 1)")]
    [InlineData("x' = x*(1 - y); y' = y*(delay(x, 1) - 1)")]
    [InlineData("x' = x*(1 - y + sin(time)); y' = y*(x - 1)")]
    public void WhereNothingIsFoundTheAnswerSaysThatThisIsNoProof(string model)
    {
        FindResult result = Search(model);

        Assert.Empty(result.OtherLaws);
        Assert.Contains("That is not a proof.", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void OptionsNarrowTheSearch()
    {
        Assert.Empty(Search(LotkaVolterra, new() { Polynomial = true }).OtherLaws);
        Assert.Empty(Search(LotkaVolterra, new() { Unconditional = true }).OtherLaws);
        Assert.Empty(Search("q' = w; w' = -sin(q)", new() { Degree = 1 }).OtherLaws);
    }

    [Theory]
    [InlineData("a = 1; b = 2; c = 3; d = 4; x = 1; y = 1", "6")]
    [InlineData("a = 1; b = 1; c = 1; d = 1; x = 2; y = 1", "2.30685281944005")]
    [InlineData("a = 1; b = 1; c = 1; d = 1; x = 0; y = 1", null)]
    [InlineData("x = 1; y = 1", null)]
    public void TheTotalIsTheValueAtTheStart(string values, string? total) =>
        Assert.Equal(total, Search($"{LotkaVolterra}\n{values}").OtherLaws[0].Total);

    [Fact]
    public void TheDomainIsWhereTheModelStarts()
    {
        Assert.Equal(["x > 0", "y > 0"], Search(LotkaVolterra).OtherLaws[0].Domain);
        Assert.Equal(["-x > 0", "y > 0"], Search($"{LotkaVolterra}; x = -1; y = 1").OtherLaws[0].Domain);
    }

    [Fact]
    public void AnEventOnAVariableOrAParameterBreaksALaw() =>
        Assert.Equal(
            ["lockdown", "birth"],
            Search(
                $"{Sir}; q' = -q^2\nlockdown: at time > 1: b = b/2\nbirth: at time > 2: S = 1\nother: at time > 3: q = 1"
            )
                .OtherLaws[0]
                .BrokenBy
        );

    [Fact]
    public void ALawOfTheFastSystemComesWithItsSlowRate() =>
        Assert.Equal(
            "-delta*x + delta",
            Search("x' = x*(1 - y) - delta*x; y' = y*(x - 1)", new() { Truncation = new() { Small = "delta" } })
                .OtherLaws[0]
                .SlowRate
        );

    [Theory]
    [InlineData("x' = y - x*exp(2*z); y' = x*exp(z)^2 - y; z' = 1 - z", "x + y")]
    [InlineData("x' = x*sin(z)^2; y' = x*cos(z)^2; z' = x", "x + y - z")]
    [InlineData("x' = k*y - x*x^n; y' = x^(n + 1) - k*y", "x + y")]
    [InlineData("x' = y - piecewise(x, y > 1, 2*x); y' = x*piecewise(2, y <= 1, 1) - y", "x + y")]
    [InlineData("x' = sin(2*z); y' = -2*sin(z)*cos(z); z' = x*y", "x + y")]
    [InlineData("x' = sqrt(y^2); z' = -y; y' = x*z", "")]
    [InlineData("x' = sqrt(1/(x + 1)/(x + 1)); y' = -1/(x + 1); x = -5", "")]
    [InlineData("x' = (y^n)^(1/n); y' = -y; y = -1; n = 2", "")]
    [InlineData("x' = sqrt(k^2)*y; y' = -k*y; k = 1", "")]
    [InlineData("x' = sqrt(root(3, y)^2); y' = -root(3, y); y = -1", "")]
    [InlineData("x' = cos(z + pi/2); y' = sin(z); z' = x*y", "x + y")]
    [InlineData("x' = max(x, y); y' = -max(y, x)", "x + y")]
    public void AnIdentityBetweenFunctionsHidesNoPolynomialLaw(string model, string laws) =>
        Assert.Equal(laws, string.Join("; ", Search(model, new() { Degree = 1 }).Laws));

    [Theory]
    [InlineData("x' = (y^n)^(1/n); y' = -y", "y")]
    [InlineData("x' = sqrt(y*z)*sqrt(y*w); u' = -y*sqrt(z*w); y' = -1; z' = -z; w' = -w^2", "w, y, z")]
    public void ALawThatNeedsSignsSaysSo(string model, string positive) =>
        Assert.EndsWith(
            $"stay positive: {positive}.",
            Search(model, new() { Degree = 1 }).Assumptions[0],
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("x' = sqrt(2)*y; y' = z; z' = x", 0)]
    [InlineData("x' = sqrt(x^2); y' = y; x = 1; y = 2", 0)]
    [InlineData("x' = y; y' = -x - sqrt(2)*y", 1)]
    public void RootsNeitherFeignNorHideALaw(string model, int count) =>
        Assert.Equal(count, Search(model).OtherLaws.Count);

    [Fact]
    public void AConstantFunctionIsAParameterInJsonAndWrittenOutElsewhere()
    {
        FindResult result = Search("x' = -exp(-E/T)*x*y; y' = x*y");
        using var json = JsonDocument.Parse(result.ToString(OutputFormat.Json));

        Assert.Equal("c1*x + y", Assert.Single(result.Laws).Expression);
        Assert.Equal(
            "exp(E/T)",
            json.RootElement.GetProperty("model").GetProperty("parameters")[2].GetProperty("definition").GetString()
        );
        Assert.Contains("  exp(E/T)*x + y\n", result.ToString(), StringComparison.Ordinal);
        Assert.True(result.IsExhaustiveForAllDegrees);
    }

    [Fact]
    public void ALargeNetworkKeepsItsLogarithm()
    {
        IEnumerable<string> chain = Enumerable.Range(1, 700).Select(i => $"z{i}' = z{i - 1}^2 - k{i}*z{i}");

        FindResult result = Search(
            $"{LotkaVolterra}; z0' = x - z0^2\n{string.Join('\n', chain)}",
            new() { Degree = 1 }
        );

        Assert.Equal("d*x - c*ln(x) + b*y - a*ln(y)", Assert.Single(result.OtherLaws).Expression);
    }

    [Theory]
    [InlineData(Sir)]
    [InlineData("x' = -exp(-E/T)*x*y; y' = x*y; q' = w; w' = -sin(q)")]
    public void ACertificateCarriesTheLaws(string model)
    {
        FindResult found = Search(model, new() { TimeDependent = true });

        FindResult verified = ConservationLaws.Verify(
            Model.Parse(model),
            found.ToCertificate()!,
            null,
            TestContext.Current.CancellationToken
        );

        Assert.NotEmpty(found.OtherLaws);
        Assert.Equal(
            found.OtherLaws.Concat(found.TimeLaws).Select(law => law.Expression),
            verified.OtherLaws.Concat(verified.TimeLaws).Select(law => law.Expression)
        );
    }

    [Theory]
    [InlineData("g*ln(S) + b*I", "is not conserved")]
    [InlineData("ln(S + I + R)", "not independent")]
    public void ACertificateWithAFalseClaimIsRejected(string law, string cause)
    {
        var certificate = Certificates.CertificateFile.Read(Search(Sir).ToCertificate()!, default) with
        {
            OtherLaws = [law],
        };

        ModelException refusal = Assert.Throws<ModelException>(() =>
            ConservationLaws.Verify(
                Model.Parse(Sir),
                Certificates.CertificateFile.Write(certificate),
                null,
                TestContext.Current.CancellationToken
            )
        );

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SymPyAgreesWithEveryLawOfTheSharedSystems()
    {
        var checks = new List<string>();
        foreach (string path in Outside.Models("elementary", "*.ant"))
        {
            Model model = Model.Load(path);
            FindResult found = ConservationLaws.Find(
                model,
                new() { TimeDependent = true },
                null,
                TestContext.Current.CancellationToken
            );
            checks.Add(SymPyCheck.Script(model, found));
        }

        Assert.InRange(SymPyCheck.Run(checks), 45, int.MaxValue);
    }

    internal static FindResult Search(string model, FindOptions? options = null) =>
        ConservationLaws.Find(Model.Parse(model), options, null, TestContext.Current.CancellationToken);
}
