using ConsLaw.Tests.Simulation;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Formats;

public sealed class AntimonyModuleTests
{
    private const string Step = "model step(S, P, k)\n J: S -> P; k*S\n S = 1; P = 0; k = 3\nend\n";
    private const string Decay = "model decay(x)\n x' = -k*x; x = 1; k = 2\nend\n";

    [Theory]
    [InlineData(Step + "A: step()", "A__S' = -3*A__S; A__P' = 3*A__S")]
    [InlineData(Step + "step(X, Y, 5)", "X' = -5*X; Y' = 5*X")]
    [InlineData(Step + "model m\n A: step(X, Y); B: step(Y, X); B.k = 4\nend", "X' = -3*X + 4*Y; Y' = 3*X - 4*Y")]
    [InlineData(Step + "A: step(X, Y); const X", "Y' = 3")]
    [InlineData(Step + "A: step(X, Y); A.J = A.k*X^2", "X' = -3*X^2; Y' = 3*X^2")]
    [InlineData(Step + "A: step(X, Y); A.J is v; z' = v", "X' = -3*X; Y' = 3*X; z' = 3*X")]
    [InlineData(Step + "A: step(X, Y); delete A.J; Y -> ; Y", "X' = 0; Y' = -Y")]
    [InlineData(Step + "A: step(X, Y), timeconv = 3, extentconv = f; f = 10", "X' = -10*X; Y' = 10*X")]
    [InlineData(Step + "A in c: step(X, Y); c = 3", "X' = -X; Y' = X")]
    [InlineData(Decay + "A: decay(); A.x' = 7", "A__x' = 7")]
    [InlineData(Decay + "A: decay(); A.x' = ; y' = A.x", "y' = 1")]
    [InlineData(Decay + "model m\n A: decay()\nend\nB: m(); B.A.k = 5", "B__A__x' = -5*B__A__x")]
    [InlineData("model *a\n x' = 1\nend\nmodel b\n y' = 2\nend", "x' = 1")]
    [InlineData("A -> B; A\nA is ABA", "ABA' = -ABA; B' = ABA")]
    [InlineData("function f(u) 2*u end\nmodel a\n x' = f(x)\nend\nA: a()", "A__x' = 2*A__x")]
    [InlineData("model x\n x' = 1\nend\nmodel y\n x' = 2; x(0) = 1\nend", "x' = 2")]
    public void ModulesGiveTheseEquations(string text, string equations) =>
        Assert.Equal(
            equations.Split("; ").Order(),
            Systems.Equations(Model.Parse(text), numeric: true).Split("; ").Order()
        );

    [Theory]
    [InlineData("A: decay(); A.x * 1000 is y", 1000)]
    [InlineData("A: decay(); A.x is y / f; f = 10", 10)]
    [InlineData("A: decay(y); y = 5", 5)]
    [InlineData("A: decay(y); A.x = 6", 6)]
    public void ASynonymTakesWhatItLacks(string statements, double start) =>
        Assert.Equal(start * Math.Exp(-2), Runs.ValueAt(Model.Parse(Decay + statements), "y", 1), 1e-6 * start);

    [Fact]
    public void AnImportBringsItsModules() =>
        Assert.Equal(
            "x' = -x; y' = -2*y",
            Systems.Equations(Bundle.Load(Bundle.Seed("modules/imports.txt")), numeric: true)
        );

    [Fact]
    public void NamesAreJoinedAsInSbml()
    {
        Model model = Model.Parse(Bundle.Seed("modules/nested.ant"));
        Assert.Equal(["K", "C__A__J", "last", "_sys1__J"], model.Reactions.Select(reaction => reaction.Name));
        Assert.Equal(["C__B__E", "_sys1__E"], model.Events.Select(change => change.Name));
    }

    [Fact]
    public void TheChoiceOfTheLastModelIsNoted() =>
        Assert.Contains(
            "the last one is taken: decay",
            Model.Parse(Step + Decay).Notes.Single(),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("A: step(); A.q = 1", "has no quantity, reaction or event 'q'")]
    [InlineData("A: step(a, b, c, d)", "takes 3 arguments")]
    [InlineData("A: step(); delete A.S", "'A.S' is")]
    [InlineData("A: step(); delete A.k", "'A.k' is deleted, and still used")]
    [InlineData("A: step(); delete k", "not part of a submodel")]
    [InlineData("A: step(); A: step()", "already taken")]
    [InlineData("A: step(X); compartment c; X is c", "both as a species and as a compartment")]
    [InlineData("A: step(), speed = 2", "'timeconv' or 'extentconv'")]
    [InlineData("model m\n A: m()\nend", "no model 'm'")]
    [InlineData("model m\n y := 1\nend\nA: m(); A.y = 2", "has an assignment rule")]
    [InlineData("model m\nend\nk = 1", "outside the model 'm'")]
    [InlineData("model step\nend", "already a model 'step'")]
    [InlineData("import \"parts/part\"\n---\nimport \"../main\"", "defined through itself")]
    public void FaultsHaveAPlaceAndACause(string statements, string cause)
    {
        ModelException fault = Assert.Throws<ModelException>(() => Bundle.Load(Step + statements));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.NotNull(fault.Column);
    }

    [Fact]
    public void ExplosiveNestingIsRefused()
    {
        string first = $"model m0\n x' = {string.Join(" + ", Enumerable.Repeat("x", 1000))}\nend\n";
        string doubling = string.Concat(
            Enumerable.Range(0, 40).Select(i => $"model m{i + 1}\n A: m{i}(); B: m{i}()\nend\n")
        );
        Assert.Contains("beyond the limit", Bundle.RefusalOf(first + doubling), StringComparison.Ordinal);
    }
}
