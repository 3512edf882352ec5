using ConsLaw.Reports.Html;
using ConsLaw.Simulation;
using static ConsLaw.Tests.Reports.HtmlReportTests;

namespace ConsLaw.Tests.Reports;

public sealed class HtmlOtherLawTests
{
    private const string Predation = "x' = a*x - x*y; y' = x*y - c*y; a = 1; c = 2; x = 1; y = 3";
    private const string Epidemic = "S' = -b*S*I; I' = b*S*I - g*I; R' = g*I; b = 3; g = 1; S = 0.9; I = 0.1; R = 0";
    private const string Decays = "x' = -a*x; y' = -b*y; a = 0.1; b = 0.3; x = 1; y = 2";

    [Theory]
    [InlineData(Predation, 1)]
    [InlineData(Epidemic, 2)]
    [InlineData(Decays, 2)]
    [InlineData("q' = w; w' = -g*sin(q); g = 2; q = 1; w = 0", 1)]
    [InlineData("x' = y; y' = -x^n; n = 3; x = 0.01; y = 0.1", 1)]
    [InlineData("x' = y; y' = -exp(E/T)*x; E = 1; T = 2; x = 1; y = 0", 1)]
    public void EveryLawIsListedAndStaysFlat(string model, int laws)
    {
        Dossier dossier = Analyse(model, new() { TimeDependent = model == Decays, Duration = 2 });
        Assert.Equal(laws, dossier.Traces.Result!.Length);
        Assert.All(dossier.Traces.Result, trace => Assert.InRange(trace.Drift!.Value, 0, 1e-5));
        Assert.NotNull(dossier.Reduced.Result);
        Assert.Equal(laws, HtmlPage.Write(dossier).Split("aria-label=\"LaTeX: copy").Length - 1);
    }

    [Fact]
    public void ALawComesWithItsKindTotalDomainAndEvents()
    {
        string page = Html($"{Predation}\ncull: at time > 3.33: y = y/2");
        string[] parts = ["1 logarithmic", "≈", "<mi>x</mi><mo>&gt;</mo>", "cull can change it", @"\ln", "A diamond"];
        Assert.All(parts, part => Assert.Contains(part, page, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(Predation, "x and y")]
    [InlineData(Epidemic, "S and I")]
    [InlineData("u' = v; v' = -u; u = 1; v = 0", "u and v")]
    [InlineData("x' = a*y; y' = -a*x; z' = a*y - a*x; a = 1; x = 1; y = 0; z = 2", "x and y")]
    public void TheTrajectoryLiesOnTheCurveOfItsTotal(string model, string axes)
    {
        Dossier dossier = Analyse(model);
        PhasePortrait portrait = dossier.Portrait!;
        Assert.Contains($"in the plane of {axes}", HtmlPage.Write(dossier), StringComparison.Ordinal);
        Assert.All(dossier.Samples.Result!.Take(10), sample =>
        {
            double Share(PhaseAxis axis) => axis.ShareOf(sample.Values[axis.Variable]);
            (double x, double y) = (Share(portrait.Horizontal), Share(portrait.Vertical));
            Assert.Contains(portrait.Own, segment => double.Hypot(segment.From.X - x, segment.From.Y - y) < 0.02);
        });
    }

    [Theory]
    [InlineData("x' = -x; y' = x; x = 1; y = 0")]
    [InlineData("x' = y; y' = -x; z' = x*x - z; x = 1; y = 0; z = 0")]
    [InlineData($"{Epidemic}\nat time > 1.11: S = S + 1")]
    public void ThereIsNoPhasePlaneUnlessTwoVariablesAreLeft(string model) => Assert.Null(Analyse(model).Portrait);

    [Fact]
    public void TimesAreLeftOutAtWhichALogarithmHoldsOnlyTheIntegratorsError()
    {
        Dossier dossier = Analyse("x' = a*(1 - x); y' = b; a = 9; b = 2; x = 0; y = 0", new() { Duration = 10 });
        LawTrace trace = Assert.Single(dossier.Traces.Result!);
        Assert.True(trace.HasGaps);
        Assert.InRange(trace.Drift!.Value, 0, 1e-3);
        string page = HtmlPage.Write(dossier);
        Assert.Contains("Times are left out", page, StringComparison.Ordinal);
        Assert.DoesNotContain("NaN", page, StringComparison.Ordinal);
    }

    [Fact]
    public void TheJumpOfAnArctangentIsNoDrift()
    {
        LawTrace angle = Analyse("x' = -y; y' = x; x = 1; y = 1", new() { TimeDependent = true }).Traces.Result![^1];
        LawTrace spiral = Analyse("x' = -y - x/9; y' = x - y/9; x = 1; y = 1").Traces.Result![0];
        Assert.True(spiral.CrossesEdge);
        Assert.All([angle, spiral], trace => Assert.InRange(trace.Drift!.Value, 0, 1e-5));
    }

    [Fact]
    public void NoCurveFollowsAPoleOrAJump()
    {
        Func<(double X, double Y), double>[] functions =
        [
            point => (point.Y + 1) / (point.X - 0.503),
            point => Math.Atan((point.Y + 1) / (point.X - 0.503)),
        ];
        foreach (Func<(double X, double Y), double> function in functions)
        {
            var curves = new LevelCurves(function);
            Assert.Empty(curves.Segments(0));
            double level = function((0.8, 0.5));
            Assert.NotEmpty(curves.Segments(level));
            Assert.All(curves.Segments(level), segment => Assert.Equal(level, function(segment.From), 1e-4));
        }
    }

    [Fact]
    public void TheTimeIsNotCalledTBesideAVariableOfThatName() =>
        Assert.Contains("<mi>time</mi></mrow></mfrac>", Html("t' = 1 - t; t = 0"), StringComparison.Ordinal);
}
