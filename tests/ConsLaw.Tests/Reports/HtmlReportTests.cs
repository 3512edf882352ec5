using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using ConsLaw.Cli;
using ConsLaw.Completeness;
using ConsLaw.Models;
using ConsLaw.Reports.Html;
using ConsLaw.Simulation;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reports;

public sealed class HtmlReportTests
{
    internal const string Enzyme =
        "S + E -> ES; kon*E*S - koff*ES\nES -> E + P; kcat*ES\nkon = 2; koff = 1; kcat = 0.5; S = 10; E = 1.5; ES = 0; P = 0";

    [Theory]
    [InlineData("compartment a = 5, b = 2; species x in a, y in b; x -> y; x - y; x = 1; y = 3", 11)]
    [InlineData("compartment v = 2; v' = 1; species x in v, y in v; x -> y; v*x; x = 1; y = 3", 8)]
    [InlineData("x' = a*y; y' = -b*x; a = 2; b = 3; x = 1; y = 1", 5)]
    [InlineData("x' = x*(1 - y); y' = y*(1 - y); x = 3; y = 2", 1.5)]
    public void LawsStayFlatInTheMeasureThatTheyUse(string model, double total)
    {
        LawTrace trace = Analyse(model).Traces.Result![0];
        Assert.All(trace.Values, value => Assert.Equal(total, value, 1e-5));
        Assert.InRange(trace.Drift!.Value, 0, 1e-6);
    }

    [Theory]
    [InlineData("x' = -x; y' = x", 10)]
    [InlineData("x' = -x/200; y' = x/200", 1000)]
    [InlineData("x' = y/100; y' = -x/100", 1000)]
    [InlineData("x' = 1; y' = -1", 10)]
    [InlineData("x' = x/5; y' = y/5", 10)]
    public void ASlowModelIsSimulatedForLongerUnlessTheTimeIsGiven(string rates, double end)
    {
        Assert.Equal(end, Analyse($"{rates}; x = 1; y = 0").Samples.Result![^1].Time);
        Assert.Equal(10, Analyse($"{rates}; x = 1; y = 0", new() { Duration = 10 }).Samples.Result![^1].Time);
    }

    [Fact]
    public void SetValuesReachTheTrajectory() =>
        Assert.Equal(
            7,
            Analyse(Enzyme, new() { Values = new Dictionary<string, string> { ["S"] = "7" } }).Traces.Result![1].Values[
                ^1
            ],
            1e-6
        );

    [Fact]
    public void DriftIsMeasuredBetweenTheEventsThatBreakALaw()
    {
        LawTrace[] traces = Analyse(
            "x -> y; x\nu -> v; u*u\ndose: at time > 3.33: x = x + 4\nx = 1; y = 0; u = 1; v = 0"
        ).Traces.Result!;
        Assert.Equal(
            [(false, 1), (true, 5)],
            traces[..2].Select(trace => (trace.Jumps, Math.Round(trace.Values[^1], 6)))
        );
        Assert.All(traces[..2], trace => Assert.InRange(trace.Drift!.Value, 0, 1e-8));
        Assert.InRange(traces[2].Drift!.Value, 0, 1e-5);
    }

    [Fact]
    public void ALawThatJumpsInEveryIntervalHasNoDrift() =>
        Assert.Null(Assert.Single(Analyse("A -> B; A\nat A < 0.95: A = 1\nA = 1; B = 0").Traces.Result!).Drift);

    [Fact]
    public void ThePageStatesTheConditionsOfItsClaims()
    {
        static void Says(string words, string model, ReportOptions options) =>
            Assert.Contains(words, HtmlPage.Write(Analyse(model, options)), StringComparison.Ordinal);
        Says("with the values that were put in", "x' = x*(a - b)*(1 - x); a = 1; b = 2", new() { Numeric = true });
        Says("any degree, at generic parameters", Enzyme, new());
        Says("any degree, free of parameters", Enzyme, new() { Unconditional = true });
        Says("truncated to its fast system", Enzyme, new() { Truncation = new() { Small = "kcat" } });
        Says("events, these equations", "x -> y; x\nat time > 1: x = x + y, y = 0\nx = 1; y = 0", new());
    }

    [Fact]
    public void AnApproximateLawChangesAlongTheWholeModel()
    {
        Dossier dossier = Analyse(
            "S + E -> C; S*E - C\nC -> E + P; d*C\nd = 0.01; S = 10; E = 1; C = 0; P = 0",
            new() { Truncation = new() { Small = "d" } }
        );
        ILookup<bool, double> drifts = dossier.Traces.Result!.ToLookup(
            trace => trace.IsExact,
            trace => trace.Drift!.Value
        );
        Assert.InRange(drifts[true].Max(), 0, 1e-8);
        Assert.InRange(drifts[false].Min(), 1e-3, 1);
        Assert.Contains("approximate, changes by", HtmlPage.Write(dossier), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x' = -k*x; y' = k*x", "Not simulated.</strong> model:1")]
    [InlineData("x' = x^2; y' = -x^2; x = 1; y = 0", "The trajectory ends at time")]
    [InlineData("x' = x*(1 - y); y' = y*(1 - y); x = 0; y = 0", "Not evaluated")]
    [InlineData("x' = -exp(x); y' = exp(x); x = 1; y = 0", "only where all rates are rational")]
    [InlineData("x' = y*(x - y)^2; y' = -y*(x - y)^2", "The witness")]
    public void APartThatFailsSaysWhyAndLeavesTheRest(string model, string reason)
    {
        string html = Html(model);
        Assert.Contains(reason, html, StringComparison.Ordinal);
        Assert.Contains("<h3>Equations</h3>", html, StringComparison.Ordinal);
        Assert.Contains("<ul class=\"laws\">", html, StringComparison.Ordinal);
    }

    [Fact]
    public void ACheckThatRunsOutOfWorkIsUnknown()
    {
        var model = Model.Parse("x' = y*(x - y)^2; y' = -y*(x - y)^2");
        FindResult found = ConservationLaws.Find(model, cancellationToken: TestContext.Current.CancellationToken);
        CheckResult check = new LawCheck(model, found.Findings!.Field, new(), null) { Found = found, Steps = 10 }.Run();
        Assert.Equal((Verdict.Unknown, null), (check.Complete.Verdict, check.Limit));
        Assert.Contains("more than the work", check.Complete.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("expanding", false)]
    [InlineData("finding the monomial", true)]
    [InlineData("simulating, at time 5", true)]
    [InlineData("solving", true)]
    [InlineData("deciding", true)]
    public void CancellationStillGivesAPage(string stage, bool hasLaws)
    {
        using var source = new CancellationTokenSource();
        var report = HtmlReport.Of(Model.Parse(Enzyme), null, new CancelAt(stage, source), source.Token);
        Assert.StartsWith("Interrupted", report.Limit, StringComparison.Ordinal);
        Assert.Contains("This page is incomplete", report.ToHtml(), StringComparison.Ordinal);
        Assert.Equal(hasLaws, report.ToHtml().Contains("<ul class=\"laws\">", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(
        "-k*x^2/(1 + y)",
        "<mo form=\"prefix\">−</mo><mfrac><mrow><mi>k</mi><msup><mrow><mi>x</mi></mrow><mn>2</mn></msup></mrow><mrow><mi>y</mi><mo form=\"infix\">+</mo><mn>1</mn></mrow></mfrac>"
    )]
    [InlineData(
        "2*alpha_1*x - y",
        "<mn>2</mn><msub><mi>α</mi><mn>1</mn></msub><mi>x</mi>|<mo form=\"infix\">−</mo><mi>y</mi>"
    )]
    public void FormulasAreMathMLCutBeforeEachSign(string rate, string expected)
    {
        var field = VectorField.Of(Model.Parse($"x' = {rate}; y' = 0"), new());
        string[] names = MathMLNotation.Names([.. Enumerable.Range(0, field.Symbols.Count).Select(field.NameOf)]);
        string[] pieces = MathMLNotation
            .Finish(new PolynomialText(field.Symbols, new MathMLNotation(symbol => names[symbol])).Sum(field.Rates[0]))
            .ToString()
            .Split("<wbr>");
        Assert.Equal(
            expected,
            string.Join(
                    '|',
                    pieces.Select(piece =>
                        string.Concat(
                            XElement
                                .Parse(piece)
                                .Elements()
                                .Select(element => element.ToString(SaveOptions.DisableFormatting))
                        )
                    )
                )
                .Replace("<mo rspace=\".2em\">\u2062</mo>", "", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void DisplayNamesReplaceOpaqueIdsAndStayDistinct()
    {
        Dossier dossier = Analyse(
            "compartment a, b; species s1 in a, s2 in b, s3 in a, s4 in a, s5 in a, glc in a\n"
                + "s1 is \"ATP\"; s2 is \"ATP\"; s3 is \"cdc2-P\"; s4 is \"X\"; s5 is \"X\"; glc is \"glucose\""
        );
        Assert.Equal(
            ["[ATP, a]", "[ATP, b]", "[cdc2-P]", "s4", "s5", "glc"],
            dossier.Symbols.Variables.Select(new Labels(dossier).InFormula)
        );
    }

    [Fact]
    public void ThePolicyHoldsTheHashesOfTheStyleAndTheScript()
    {
        static string Hash(string text) =>
            $"sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}";
        Assert.True(Hash(StyleSheet.Text) == StyleSheet.Hash, $"StyleSheet.Hash should be {Hash(StyleSheet.Text)}");
        Assert.True(Hash(CopyScript.Text) == CopyScript.Hash, $"CopyScript.Hash should be {Hash(CopyScript.Text)}");
    }

    [Fact]
    public void TheCommandWritesTheSameBytesToAFileAndNamesNoFolder()
    {
        using var folder = new TemporaryFolder();
        string model = folder.Write("decay.ant", "x' = -k*x; y' = k*x");
        (ExitStatus status, string page, string errors) = CommandLine.Run("", "report", model, "--threads", "1");
        Assert.Equal((ExitStatus.Answered, ""), (status, errors));
        Assert.Equal(
            (ExitStatus.Answered, "", ""),
            CommandLine.Run("", "report", model, "-o", folder.PathOf("page.html"))
        );
        Assert.Equal(page, File.ReadAllText(folder.PathOf("page.html")));
        Assert.DoesNotContain(folder.Path, page, StringComparison.Ordinal);
        Assert.Equal(ExitStatus.BadInput, CommandLine.Run("", "report", model, "--tolerance", "5").Status);
        Assert.Equal(ExitStatus.BadInput, CommandLine.Run("", "report", model, "--set", "q=1").Status);
    }

    internal static string Html(string model, ReportOptions? options = null) => HtmlPage.Write(Analyse(model, options));

    internal static Dossier Analyse(string model, ReportOptions? options = null) =>
        Investigation.Run(
            Model.Parse(model),
            (options ?? new()) with
            {
                Solver = CheckOptions.NoSolver,
            },
            null,
            TestContext.Current.CancellationToken
        );
}
