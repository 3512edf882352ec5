using ConsLaw.Cli;
using ConsLaw.Laws.Elementary;
using ConsLaw.Laws.Elementary.Buffers;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.OtherLaws;

public sealed class BufferedLawTests
{
    private const string Cell = """
        ica := g*m^3*(V - ln(o/c))/(1 + exp(V)); ik := h*(V - ln(p/K)); pump := u*c^2/(1 + c^2)
        m' = exp(V) - m
        V' = -(ica + ik + pump)/C; K' = -ik/F; supply := -(ica + pump)/(2*F)

        """;

    [Theory]
    [InlineData("c' = supply/(1 + B*k/(c + k)^2)", "(c + B*c/(c + k))")]
    [InlineData("free := 1/(1 + bound); bound := B*k/(c + k)^2; c' = free*supply", "(c + B*c/(c + k))")]
    [InlineData("bind := a*c*(1 - T); T' = a*c - a*c*T; c' = (supply - bind)/(1 + B*k/(c + k)^2)", "2*F*T")]
    [InlineData("c' = supply*(1 + B*k/(c + k)^2)^-1", "(c + B*c/(c + k))")]
    [InlineData("c' = (c + k)^2*supply/((c + k)^2 + B*k)", "(c + B*c/(c + k))")]
    [InlineData("c' = supply/(1 + B*k/(c + k)^2 + D*j/(c + j)^2)", "D*c/(c + j)")]
    [InlineData("c' = supply/(1 + 2*B*k*c/(c^2 + k)^2)", "B*c^2/(c^2 + k)")]
    [InlineData("function f(x) 1/(1 + 3/(x + 1)^2) end; c' = f(c)*supply", "(c + 3*c/(c + 1))")]
    [InlineData("bind := a*c*(1 - T) - b*T; T' = bind; c' = (supply - pi*bind)/(1 + B*k/(c + k)^2)", "pi")]
    public void TheChargeHoldsTheTotal(string calcium, string part)
    {
        OtherLaw law = Assert.Single(Search(Cell + calcium, out VectorField field));
        Assert.Contains(part, law.Expression, StringComparison.Ordinal);
        Assert.Contains("C*V", law.Expression, StringComparison.Ordinal);
        Assert.NotNull(OtherFindings.Verified(law.Formula, field));
    }

    [Theory]
    [InlineData("c' = (supply + s)/(1 + B*k/(c + k)^2)")]
    [InlineData("c' = supply/(1 + B*K/(c + k)^2)")]
    [InlineData("c' = supply/(1 + B/(c + k)^2 + 1/(c + k))")]
    [InlineData("c' = supply/(1 + exp(c)/(c + k)^2)")]
    public void ANearMissHasNone(string calcium) => Assert.Empty(Search(Cell + calcium, out _));

    [Fact]
    public void AStimulusThatIsSwitchedOffBreaksNoLaw()
    {
        Model model = Model.Parse(Cell + "stim := piecewise(s, time > 1, 0); c' = (supply + stim)/(1 + B*k/(c + k)^2)");
        var options = new FindOptions { Values = new Dictionary<string, string> { ["s"] = "0" } };
        Assert.Empty(BufferedLaws.Of(model, VectorField.Of(model, new())));
        Assert.Single(BufferedLaws.Of(model, VectorField.Of(model, options)));
    }

    [Fact]
    public void ALawIsListedOnce() =>
        Assert.Single(Find.In("x' = (y - x)*z/(1 + B/(x + 1)^2); y' = (x - y)*z; z' = x - z^2").OtherLaws);

    [Fact]
    public void AHeartCellHasItsCharge()
    {
        string path = Outside.Models("cellml", "ten_tusscher*")[0];
        OtherLaw law = Assert.Single(Find.In(Model.Load(path)).OtherLaws);
        Assert.Equal(ExitStatus.Answered, CommandLine.Run("", "check", path, "--law", law.Expression).Status);
        Assert.All(["V", "Na_i", "K_i", "Ca_i", "Ca_SR", "Ca_ss"], name =>
            Assert.Matches($@"\b{name}\b", law.Expression)
        );
    }

    private static List<OtherLaw> Search(string text, out VectorField field)
    {
        Model model = Model.Parse(text);
        field = VectorField.Of(model, new());
        return BufferedLaws.Of(model, field);
    }
}
